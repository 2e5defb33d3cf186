package org.jointnet.correlation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * Correlations that are estimated pair by pair need not be those of any data. Their least
 * eigenvalues are then raised to a floor, and the diagonal is brought back to 1.
 */
final class Repair {
  private static final double SINGULAR = 1e-4;

  /**
   * The floor is the size of the most negative eigenvalue, which shows how noisy the matrix is,
   * within these. A floor near 0 would make huge partial correlations of that noise.
   */
  private static final double LOWEST = 0.02;

  private static final double HIGHEST = 0.1;

  private Repair() {}

  static Correlations.Repaired of(double[][] matrix, Solver solver) {
    int size = matrix.length;
    if (isDefinite(matrix, solver)) {
      return new Correlations.Repaired(matrix, 0);
    }
    Eigensystem system = solver.eigen(matrix);
    double floor = Math.max(LOWEST, Math.min(HIGHEST, -system.value(0)));
    double[][] factor = new double[size][size];
    for (int a = 0; a < size; a++) {
      double[] vector = system.vector(a);
      double root = Math.sqrt(Math.max(floor, system.value(a)));
      for (int i = 0; i < size; i++) {
        factor[i][a] = root * vector[i];
      }
    }
    for (double[] row : factor) {
      double length = Math.sqrt(solver.dot(row, row, size));
      Arrays.setAll(row, a -> row[a] / length);
    }
    double[][] repaired = solver.gram(factor);
    double moved = Double.MIN_VALUE;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        moved = Math.max(moved, Math.abs(repaired[i][j] - matrix[i][j]));
      }
    }
    return new Correlations.Repaired(repaired, moved);
  }

  private static boolean isDefinite(double[][] matrix, Solver solver) {
    double[][] lowered = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, lowered.length).forEach(i -> lowered[i][i] -= SINGULAR);
    try {
      return Double.isFinite(solver.cholesky(lowered).logDeterminant());
    } catch (NotPositiveDefiniteException e) {
      return false;
    }
  }
}
