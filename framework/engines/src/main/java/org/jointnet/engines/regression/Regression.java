package org.jointnet.engines.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.solver.Solver;

/**
 * One variable's regression in one group. The arrays are not copied, and must not be changed.
 *
 * @param predictors the variables that it is regressed on, ascending
 * @param values their coefficients
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; millions of values must stay unboxed.
public record Regression(int[] predictors, double[] values) implements Serializable {
  /** The regression on nothing. */
  public static final Regression EMPTY = new Regression(new int[0], new double[0]);

  /** Returns one response's regression. */
  public static Regression of(Coefficients all, int response) {
    int count = all.count(response);
    return new Regression(
        IntStream.range(0, count).map(a -> all.predictor(response, a)).toArray(),
        IntStream.range(0, count).mapToDouble(a -> all.value(response, a)).toArray());
  }

  /**
   * Returns the least squares regression of a column on others. A trace of ridge lets them be
   * collinear.
   */
  public static Regression fitted(
      double[][] columns, int response, int[] predictors, Solver solver) {
    if (predictors.length == 0) {
      return EMPTY;
    }
    double[][] chosen =
        Arrays.stream(predictors).mapToObj(l -> columns[l]).toArray(double[][]::new);
    double[][] gram = solver.gram(chosen);
    double[] target = new double[chosen.length];
    for (int a = 0; a < chosen.length; a++) {
      gram[a][a] *= 1 + 1e-9;
      target[a] = solver.dot(chosen[a], columns[response], chosen[a].length);
    }
    return new Regression(predictors, solver.cholesky(gram).solve(target));
  }

  /** Returns any variable's coefficient. */
  public double get(int predictor) {
    int a = Arrays.binarySearch(predictors, predictor);
    return a < 0 ? 0 : values[a];
  }

  /** Returns a new array of the response less its fitted values. */
  public double[] residuals(double[][] columns, int response, Solver solver) {
    double[] residuals = new double[columns[response].length];
    solver.combine(columns, predictors, values, predictors.length, residuals, residuals.length);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = columns[response][i] - residuals[i];
    }
    return residuals;
  }

  /** Returns the residuals' sum of squares. */
  public double squaredError(double[][] columns, int response, Solver solver) {
    double[] residuals = residuals(columns, response, solver);
    return solver.dot(residuals, residuals, residuals.length);
  }
}
