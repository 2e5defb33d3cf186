package org.jointnet.core.penalty;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/**
 * The smoothly clipped absolute deviation of Fan and Li (2001), applied to t = ‖θ‖₁. Its slope is λ
 * up to t = λ, and falls in a line to zero at t = aλ.
 */
public final class ScadPenalty implements ReweightingPenalty {
  private static final Parameter<Double> CONCAVITY =
      Parameter.real("concavity", "sizes above this multiple of lambda are not shrunk")
          .above(2)
          .withDefault(3.7);

  @Override
  public String name() {
    return "scad";
  }

  @Override
  public String description() {
    return "SCAD on a pair's total size: strong edges are not shrunk (Fan and Li 2001)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the SCAD penalty (Fan and Li 2001)",
            "Fan, J. and Li, R. (2001). Variable selection via nonconcave penalized likelihood and"
                + " its oracle properties. Journal of the American Statistical Association 96,"
                + " 1348-1360."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CONCAVITY);
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    double a = shape.get(CONCAVITY);
    return new NormPenalty(
        t -> {
          double size = Math.min(t, a * lambda);
          double excess = Math.max(0, size - lambda);
          return lambda * size - excess * excess / (2 * (a - 1));
        },
        t -> t <= lambda ? lambda : Math.max(0, a * lambda - t) / (a - 1));
  }
}
