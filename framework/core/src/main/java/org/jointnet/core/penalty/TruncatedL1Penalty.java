package org.jointnet.core.penalty;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/** The truncated lasso λ min(‖θ‖₁, cap) of Shen, Pan and Zhu (2012). */
public final class TruncatedL1Penalty implements ReweightingPenalty {
  private static final Parameter<Double> CAP =
      Parameter.real("cap", "the total size above which a pair is not shrunk")
          .above(0)
          .withDefault(0.2);

  @Override
  public String name() {
    return "truncated-l1";
  }

  @Override
  public String description() {
    return "The lasso on a pair's total size, up to a cap (Shen et al. 2012)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the truncated lasso penalty (Shen et al. 2012)",
            "Shen, X., Pan, W. and Zhu, Y. (2012). Likelihood-based selection and sharp parameter"
                + " estimation. Journal of the American Statistical Association 107, 223-232."));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CAP);
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    double cap = shape.get(CAP);
    return new NormPenalty(t -> lambda * Math.min(t, cap), t -> t < cap ? lambda : 0);
  }
}
