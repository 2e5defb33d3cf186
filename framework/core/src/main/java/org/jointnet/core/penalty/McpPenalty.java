package org.jointnet.core.penalty;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/**
 * The minimax concave penalty of Zhang (2010), applied to t = ‖θ‖₁. Its slope falls in a line from
 * λ at t = 0 to zero at t = aλ.
 */
public final class McpPenalty implements ReweightingPenalty {
  private static final Parameter<Double> CONCAVITY =
      Parameter.real("concavity", "sizes above this multiple of lambda are not shrunk")
          .above(1)
          .withDefault(3.0);

  @Override
  public String name() {
    return "mcp";
  }

  @Override
  public String description() {
    return "The minimax concave penalty on a pair's total size (Zhang 2010)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the minimax concave penalty (Zhang 2010)",
            "Zhang, C.-H. (2010). Nearly unbiased variable selection under minimax concave penalty."
                + " Annals of Statistics 38, 894-942."));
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
          return lambda * size - size * size / (2 * a);
        },
        t -> Math.max(0, lambda - t / a));
  }
}
