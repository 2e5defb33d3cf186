package org.jointnet.core.penalty;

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
  public Concave concave(double lambda, Settings shape) {
    return new NormPenalty(
        t -> lambda * Math.sqrt(t), t -> lambda == 0 ? 0 : lambda / (2 * Math.sqrt(t)));
  }
}
