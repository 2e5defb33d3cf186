package org.jointnet.engines.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * A covariance of far fewer rows than variables, as S = FᵀF. What follows from it costs the square
 * of the variables times its rank, and not their cube.
 */
final class LowRank {
  /** The rank may be one for so many variables. */
  private static final int VARIABLES_A_RANK = 5;

  /** The share of a variance that is rounding error. */
  private static final double ROUNDING = 1e-13;

  private final double[][] covariance;
  private final double[][] factor;

  /** The variables with no covariance, which F leaves out: a constant is given a variance. */
  private final boolean[] alone;

  private LowRank(double[][] covariance, double[][] factor, boolean[] alone) {
    this.covariance = covariance;
    this.factor = factor;
    this.alone = alone;
  }

  /** Finds F by Cholesky's method with pivoting, if the rank is low. */
  static Optional<LowRank> of(double[][] covariance, Solver solver) {
    int size = covariance.length;
    boolean[] alone = new boolean[size];
    double[] left = new double[size];
    for (int i = 0; i < size; i++) {
      alone[i] = Arrays.stream(covariance[i]).filter(value -> value != 0).limit(2).count() < 2;
      left[i] = alone[i] ? 0 : 1;
    }
    List<double[]> rows = new ArrayList<>();
    while (rows.size() <= size / VARIABLES_A_RANK) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = left[i] > left[pivot] ? i : pivot;
      }
      if (left[pivot] <= ROUNDING) {
        // What is left below zero shows a matrix that is not positive semidefinite.
        return rows.isEmpty() || Arrays.stream(left).anyMatch(share -> share < -ROUNDING)
            ? Optional.empty()
            : Optional.of(new LowRank(covariance, rows.toArray(double[][]::new), alone));
      }
      double[] row = covariance[pivot].clone();
      for (double[] earlier : rows) {
        solver.addScaled(-earlier[pivot], earlier, row, size);
      }
      double scale = 1 / Math.sqrt(left[pivot] * covariance[pivot][pivot]);
      for (int i = 0; i < size; i++) {
        row[i] *= scale;
        left[i] -= row[i] * row[i] / covariance[i][i];
      }
      rows.add(row);
    }
    return Optional.empty();
  }

  /** Returns (S + D)⁻¹ = D⁻¹ − D⁻¹Fᵀ (I + F D⁻¹Fᵀ)⁻¹ F D⁻¹, with D = ν diag S (Woodbury). */
  double[][] ridgeInverse(double nu, Solver solver) {
    int size = covariance.length;
    double[] ridge = IntStream.range(0, size).mapToDouble(i -> nu * covariance[i][i]).toArray();
    double[][] scaled = new double[factor.length][size];
    for (int a = 0; a < factor.length; a++) {
      for (int i = 0; i < size; i++) {
        scaled[a][i] = factor[a][i] / ridge[i];
      }
    }
    double[][] inner = solver.multiplyTransposed(scaled, factor);
    IntStream.range(0, inner.length).forEach(a -> inner[a][a]++);
    double[][] lower = solver.cholesky(inner).lower();
    double[][] solved = new double[size][factor.length];
    for (int i = 0; i < size; i++) {
      for (int a = 0; a < factor.length; a++) {
        solved[i][a] = (scaled[a][i] - solver.dot(lower[a], solved[i], a)) / lower[a][a];
      }
    }
    double[][] inverse = solver.gram(solved);
    for (int i = 0; i < size; i++) {
      double[] row = inverse[i];
      for (int j = 0; j < size; j++) {
        row[j] = 0 - row[j];
      }
      row[i] += 1 / (ridge[i] + (alone[i] ? covariance[i][i] : 0));
    }
    return inverse;
  }
}
