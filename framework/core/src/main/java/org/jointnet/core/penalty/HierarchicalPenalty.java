package org.jointnet.core.penalty;

import java.util.Optional;
import org.jointnet.api.Citation;
import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ReweightingPenalty;

/** The penalty λ‖θ‖₁^½ of Guo, Levina, Michailidis and Zhu (2011). */
public final class HierarchicalPenalty implements ReweightingPenalty {
  @Override
  public String name() {
    return "hierarchical";
  }

  @Override
  public String description() {
    return "The square root of a pair's total size over the groups (Guo et al. 2011)";
  }

  @Override
  public Optional<Citation> citation() {
    return Optional.of(
        new Citation(
            "the hierarchical penalty (Guo et al. 2011)",
            "Guo, J., Levina, E., Michailidis, G. and Zhu, J. (2011). Joint estimation of multiple"
                + " graphical models. Biometrika 98, 1-15."));
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    return new NormPenalty(
        t -> lambda * Math.sqrt(t), t -> lambda == 0 ? 0 : lambda / (2 * Math.sqrt(t)));
  }
}
