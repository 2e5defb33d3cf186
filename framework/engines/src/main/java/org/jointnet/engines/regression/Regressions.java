package org.jointnet.engines.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Weighted;

/** What follows from all of a group's regressions: a network, a loss, and predictions. */
public final class Regressions {
  private Regressions() {}

  /** Collects one regression for each variable. */
  public static Coefficients coefficients(List<Regression> each) {
    return new Coefficients(
        each.stream().map(Regression::predictors).toArray(int[][]::new),
        each.stream().map(Regression::values).toArray(double[][]::new));
  }

  /**
   * Returns the undirected network, whose edges need either or both of their two coefficients. An
   * edge's estimate is their mean. Each coefficient θ_lj gives the partial correlation as θ_lj σ_l
   * / σ_j, with σ the residual deviations; the weight is the mean of the two, with the estimate's
   * sign, and at most 1 in size.
   */
  public static Network network(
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

  /** Returns the mean over some prepared rows of all variables' squared errors. */
  public static double loss(Coefficients theta, Group rows, Solver solver) {
    double[][] columns = Weighted.columns(rows);
    return IntStream.range(0, columns.length)
            .mapToDouble(j -> Regression.of(theta, j).squaredError(columns, j, solver))
            .sum()
        / rows.size();
  }

  /**
   * Solves the regressions of a row's missing variables together, by least squares in case they
   * conflict.
   */
  public static Conditional conditional(Coefficients theta, Solver solver) {
    return row -> {
      int[] gaps = IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
      if (gaps.length == 0) {
        return;
      }
      double[] known = Arrays.stream(gaps).mapToDouble(j -> knownPart(theta, j, row)).toArray();
      double[][] columns =
          Arrays.stream(gaps)
              .mapToObj(
                  l ->
                      Arrays.stream(gaps).mapToDouble(j -> j == l ? 1 : -theta.get(j, l)).toArray())
              .toArray(double[][]::new);
      double[][] normal = solver.gram(columns);
      IntStream.range(0, gaps.length).forEach(m -> normal[m][m] *= 1 + 1e-10);
      double[] means =
          solver
              .cholesky(normal)
              .solve(
                  Arrays.stream(columns)
                      .mapToDouble(column -> solver.dot(column, known, known.length))
                      .toArray());
      IntStream.range(0, gaps.length).forEach(m -> row[gaps[m]] = means[m]);
    };
  }

  private static double knownPart(Coefficients theta, int response, double[] row) {
    return IntStream.range(0, theta.count(response))
        .mapToDouble(a -> theta.value(response, a) * row[theta.predictor(response, a)])
        .filter(term -> !Double.isNaN(term))
        .sum();
  }
}
