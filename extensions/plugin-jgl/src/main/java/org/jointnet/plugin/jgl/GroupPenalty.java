package org.jointnet.plugin.jgl;

import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.engines.lasso.WeightedLasso;

/** The penalty lambda1 ‖θ‖₁ + lambda2 ‖θ‖₂, which draws the groups towards the same edges. */
public final class GroupPenalty implements ProximalPenalty {
  @Override
  public String name() {
    return "group";
  }

  @Override
  public String description() {
    return "The group lasso: the groups tend to have the same edges (Danaher et al. 2014)";
  }

  @Override
  public Convex convex(double lambda1, double lambda2, Settings shape) {
    return new Convex() {
      @Override
      public double value(double[] theta) {
        double sum = 0;
        double squares = 0;
        for (double value : theta) {
          sum += Math.abs(value);
          squares += value * value;
        }
        return lambda1 * sum + lambda2 * Math.sqrt(squares);
      }

      /** Shrinks each value, and then their length. */
      @Override
      public void shrink(double[] theta, double step) {
        double squares = 0;
        for (int k = 0; k < theta.length; k++) {
          theta[k] = WeightedLasso.softThreshold(theta[k], step * lambda1);
          squares += theta[k] * theta[k];
        }
        double length = Math.sqrt(squares);
        double kept = length > step * lambda2 ? 1 - step * lambda2 / length : 0;
        for (int k = 0; k < theta.length; k++) {
          theta[k] *= kept;
        }
      }
    };
  }
}
