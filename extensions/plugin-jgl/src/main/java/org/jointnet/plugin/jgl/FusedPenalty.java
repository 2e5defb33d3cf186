package org.jointnet.plugin.jgl;

import org.jointnet.api.Settings;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.engines.lasso.WeightedLasso;

/**
 * The penalty lambda1 ‖θ‖₁ + lambda2 Σ_{k&lt;k'} |θ_k − θ_k'|, which draws the groups towards equal
 * values.
 */
public final class FusedPenalty implements ProximalPenalty {
  @Override
  public String name() {
    return "fused";
  }

  @Override
  public String description() {
    return "The fused lasso: the groups tend to have equal values (Danaher et al. 2014)";
  }

  @Override
  public Convex convex(double lambda1, double lambda2, Settings shape) {
    return new Convex() {
      @Override
      public double value(double[] theta) {
        double sum = 0;
        for (int k = 0; k < theta.length; k++) {
          sum += lambda1 * Math.abs(theta[k]);
          for (int other = 0; other < k; other++) {
            sum += lambda2 * Math.abs(theta[k] - theta[other]);
          }
        }
        return sum;
      }

      /** Fuses the values, and then shrinks each. */
      @Override
      public void shrink(double[] theta, double step) {
        fuse(theta, step * lambda2);
        for (int k = 0; k < theta.length; k++) {
          theta[k] = WeightedLasso.softThreshold(theta[k], step * lambda1);
        }
      }
    };
  }

  /**
   * Fusing keeps the values' order, and in that order the penalty is linear: the r-th least is
   * pulled up by those above it and down by those below. So the step is an isotonic regression of
   * the pulled values, found by pooling adjacent violators.
   */
  private static void fuse(double[] theta, double pull) {
    int size = theta.length;
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      int r = k;
      for (; r > 0 && theta[order[r - 1]] > theta[k]; r--) {
        order[r] = order[r - 1];
      }
      order[r] = k;
    }
    double[] means = new double[size];
    int[] starts = new int[size + 1];
    int pools = 0;
    for (int r = 0; r < size; r++) {
      double mean = theta[order[r]] + pull * (size - 1 - 2 * r);
      while (pools > 0 && means[pools - 1] >= mean) {
        double own = r + 1 - starts[pools];
        pools--;
        mean = means[pools] + (mean - means[pools]) * own / (r + 1 - starts[pools]);
      }
      means[pools++] = mean;
      starts[pools] = r + 1;
    }
    for (int pool = 0; pool < pools; pool++) {
      for (int r = starts[pool]; r < starts[pool + 1]; r++) {
        theta[order[r]] = means[pool];
      }
    }
  }
}
