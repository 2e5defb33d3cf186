package org.jointnet.plugin.sns;

import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** Makes one undirected network of a group's regressions. */
final class Neighbourhoods {
  private Neighbourhoods() {}

  /**
   * An edge's estimate is the mean of its two coefficients. Each coefficient θ_lj gives the partial
   * correlation as θ_lj σ_l / σ_j, with σ the residual deviations; the weight is the mean of the
   * two, with the estimate's sign, and at most 1 in size.
   */
  static Network network(
      String name, Coefficients theta, double[] residualVariances, boolean needsBoth) {
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(residualVariances.length);
    for (int j = 0; j < residualVariances.length; j++) {
      builder.add(j, j, 1 / residualVariances[j]);
      for (int a = 0; a < theta.count(j); a++) {
        int l = theta.predictor(j, a);
        double reverse = theta.get(l, j);
        if (reverse == 0 ? !needsBoth : j < l) {
          double mean = (theta.value(j, a) + reverse) / 2;
          builder.add(j, l, mean == 0 ? reverse / 2 : mean);
        }
      }
    }
    SymmetricMatrix matrix = builder.build();
    return Network.of(
        name,
        Model.REGRESSION,
        matrix,
        e -> {
          int j = matrix.row(e);
          int l = matrix.column(e);
          double ratio = Math.sqrt(residualVariances[l] / residualVariances[j]);
          return Math.copySign(
              Math.min(1, Math.abs(theta.get(j, l) * ratio + theta.get(l, j) / ratio) / 2),
              matrix.value(e));
        });
  }
}
