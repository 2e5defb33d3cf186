package org.jointnet.core.penalty;

import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.engines.lasso.WeightedLasso;

/** The lasso penalty λ‖θ‖₁, under which each group is estimated alone. */
public final class L1Penalty implements ReweightingPenalty, ProximalPenalty {
  @Override
  public String name() {
    return "l1";
  }

  @Override
  public String description() {
    return "The lasso: each group is estimated separately";
  }

  @Override
  public boolean couplesGroups() {
    return false;
  }

  @Override
  public Concave concave(double lambda, Settings shape) {
    return new NormPenalty(t -> lambda * t, t -> lambda);
  }

  @Override
  public Convex convex(double lambda1, double lambda2, Settings shape) {
    return new Convex() {
      @Override
      public double value(double[] theta) {
        return lambda1 * NormPenalty.norm(theta);
      }

      @Override
      public void shrink(double[] theta, double step) {
        for (int k = 0; k < theta.length; k++) {
          theta[k] = WeightedLasso.softThreshold(theta[k], step * lambda1);
        }
      }
    };
  }
}
