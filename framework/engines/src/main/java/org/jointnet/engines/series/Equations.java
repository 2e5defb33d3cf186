package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.UnitColumns;

/**
 * The normal equations of every variable's regression. For lagged effects the targets are the next
 * row. Otherwise they are the predictors themselves, and no variable predicts itself.
 *
 * @param cross by predictor and target, their covariance
 * @param variances those of the targets
 * @param floors by predictor, a variance. One that has no more left, given the others, tells
 *     nothing.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Equations(
    double[][] predictors, double[][] cross, double[] variances, double[] floors, boolean lagged) {
  /** Keeps Fisher's transform finite. */
  private static final double PERFECT = 0.9999;

  /**
   * By source and target: the coefficient, given the target's other parents, or NaN if there is
   * none; and the variance that those leave of the source.
   *
   * @param left by target, the variance that its parents leave
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Solved(double[][] coefficients, double[][] spreads, double[] left, boolean all) {}

  static Equations of(double[][] covariance, double[] floors) {
    return new Equations(covariance, covariance, diagonal(covariance), floors, false);
  }

  static double[] diagonal(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(j -> matrix[j][j]).toArray();
  }

  int size() {
    return variances.length;
  }

  Solved solve(Parents parents, Solver solver) {
    return (parents.prefersAll() ? givenAll(solver) : Optional.<Solved>empty())
        .orElseGet(() -> given(parents, true, solver));
  }

  private boolean varies(int i) {
    return predictors[i][i] > floors[i];
  }

  Optional<Solved> givenAll(Solver solver) {
    int size = size();
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int l = 0; l < size; l++) {
        matrix[i][l] = varies(i) && varies(l) ? predictors[i][l] : i == l ? 1 : 0;
      }
    }
    double[][] inverse;
    try {
      inverse = solver.cholesky(matrix).inverse();
    } catch (NotPositiveDefiniteException e) {
      return Optional.empty();
    }
    double[][] coefficients = lagged ? solver.multiply(inverse, cross) : new double[size][size];
    double[][] spreads = new double[size][size];
    double[] left = variances.clone();
    for (int i = 0; i < size; i++) {
      if (varies(i) && inverse[i][i] * floors[i] > 1) {
        return Optional.empty();
      }
      Arrays.fill(spreads[i], 1 / inverse[i][i]);
      for (int j = 0; j < size; j++) {
        if (!varies(i) || !varies(j) || (!lagged && i == j)) {
          coefficients[i][j] = Double.NaN;
        } else {
          coefficients[i][j] = lagged ? coefficients[i][j] : -inverse[i][j] / inverse[j][j];
          left[j] -= coefficients[i][j] * cross[i][j];
        }
      }
    }
    return Optional.of(new Solved(coefficients, spreads, left, true));
  }

  /**
   * Regresses each target on its listed parents; and if {@code others}, on those with each other
   * variable in turn.
   */
  Solved given(Parents parents, boolean others, Solver solver) {
    int size = size();
    Solved solved =
        new Solved(new double[size][size], new double[size][size], new double[size], false);
    for (int j = 0; j < size; j++) {
      regress(j, varies(j) ? parents.listed(j) : new int[0], others, solved, solver);
    }
    return solved;
  }

  /**
   * Takes the parents out one by one. Each direction holds every variable's covariance with what is
   * new in a parent.
   */
  private void regress(int j, int[] parents, boolean others, Solved solved, Solver solver) {
    int size = size();
    double[] spreads = diagonal(predictors);
    double[] covariances = new double[size];
    Arrays.setAll(covariances, i -> cross[i][j]);
    double[][] directions = new double[parents.length][];
    int[] kept = new int[parents.length];
    double[] scores = new double[parents.length];
    double left = variances[j];
    int count = 0;
    for (int parent : parents) {
      if (spreads[parent] > floors[parent]) {
        double[] direction = predictors[parent].clone();
        for (int a = 0; a < count; a++) {
          solver.addScaled(-directions[a][parent], directions[a], direction, size);
        }
        double root = Math.sqrt(spreads[parent]);
        scores[count] = covariances[parent] / root;
        left -= scores[count] * scores[count];
        UnitColumns.scale(direction, 1 / root);
        for (int i = 0; i < size; i++) {
          spreads[i] -= direction[i] * direction[i];
          covariances[i] -= direction[i] * scores[count];
        }
        kept[count] = parent;
        directions[count++] = direction;
      }
    }
    for (int i = 0; i < size; i++) {
      boolean known = others && varies(j) && spreads[i] > floors[i] && (lagged || i != j);
      solved.coefficients()[i][j] = known ? covariances[i] / spreads[i] : Double.NaN;
      solved.spreads()[i][j] = spreads[i];
    }
    for (int a = 0; a < count; a++) {
      // This is a row of the factor's inverse.
      double[] row = new double[count];
      for (int b = a; b < count; b++) {
        double sum = b == a ? 1 : 0;
        for (int c = a; c < b; c++) {
          sum -= row[c] * directions[c][kept[b]];
        }
        row[b] = sum / directions[b][kept[b]];
      }
      solved.coefficients()[kept[a]][j] = solver.dot(row, scores, count);
      solved.spreads()[kept[a]][j] = 1 / solver.dot(row, row, count);
    }
    solved.left()[j] = left;
  }

  /** Returns the coefficients of the parents alone, with 0 for all others. */
  double[][] model(Parents parents, Solver solver) {
    double[][] coefficients =
        (parents.prefersAll() ? givenAll(solver) : Optional.<Solved>empty())
            .orElseGet(() -> given(parents, false, solver))
            .coefficients();
    for (double[] row : coefficients) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Double.isNaN(row[j]) ? 0 : row[j];
      }
    }
    return coefficients;
  }

  /** Returns each variable's standard deviation, by which lagged coefficients are standardised. */
  double[] deviations() {
    return IntStream.range(0, size())
        .mapToDouble(j -> Math.sqrt((predictors[j][j] + variances[j]) / 2))
        .toArray();
  }

  /** Returns standardised lagged coefficients, or Fisher's transform of partial correlations. */
  double[][] values(Solved solved) {
    int size = size();
    double[] scales =
        lagged
            ? deviations()
            : IntStream.range(0, size)
                .mapToDouble(
                    j -> solved.left()[j] > floors[j] ? Math.sqrt(solved.left()[j]) : Double.NaN)
                .toArray();
    double[][] values = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < (lagged ? size : i); j++) {
        values[i][j] = solved.coefficients()[i][j] * scales[i] / scales[j];
        if (!lagged) {
          double mean = (values[i][j] + solved.coefficients()[j][i] * scales[j] / scales[i]) / 2;
          double bounded = Math.max(-PERFECT, Math.min(PERFECT, mean));
          values[i][j] = FisherZ.of(bounded);
          values[j][i] = values[i][j];
        }
      }
      values[i][i] = lagged ? values[i][i] : Double.NaN;
    }
    return values;
  }
}
