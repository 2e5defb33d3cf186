package org.jointnet.engines.gaussian;

import java.util.Optional;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Weighted;

/** The Gaussian loss L(S, Ω) = tr(SΩ) − log det Ω, and what goes into it. */
public final class Gaussian {
  private Gaussian() {}

  /**
   * Returns S, with divisor n and under any weights of the rows, for a group whose columns are
   * centred. A constant variable gets variance 1, which isolates it and keeps the loss bounded.
   */
  public static double[][] covariance(Group centred, Solver solver) {
    double[][] covariance = solver.gram(Weighted.columns(centred));
    for (int i = 0; i < covariance.length; i++) {
      double[] row = covariance[i];
      for (int j = 0; j < row.length; j++) {
        row[j] /= centred.size();
      }
      row[i] = row[i] == 0 ? 1 : row[i];
    }
    return covariance;
  }

  /** Returns L(S, Ω), or infinity if Ω is not positive definite. */
  public static double loss(double[][] covariance, SymmetricMatrix precision, Solver solver) {
    return trace(covariance, precision) - logDeterminant(precision, solver);
  }

  /** Returns tr(SΩ). */
  public static double trace(double[][] covariance, SymmetricMatrix precision) {
    double trace = 0;
    for (int i = 0; i < precision.size(); i++) {
      trace += covariance[i][i] * precision.diagonal(i);
    }
    for (int e = 0; e < precision.pairCount(); e++) {
      trace += 2 * covariance[precision.row(e)][precision.column(e)] * precision.value(e);
    }
    return trace;
  }

  /** Returns L for the second moments of some rows, without forming them. */
  public static double loss(Group rows, SymmetricMatrix precision, Solver solver) {
    double[][] columns = Weighted.columns(rows);
    int n = rows.size();
    double trace = 0;
    for (int i = 0; i < precision.size(); i++) {
      trace += solver.dot(columns[i], columns[i], n) * precision.diagonal(i);
    }
    for (int e = 0; e < precision.pairCount(); e++) {
      trace +=
          2
              * solver.dot(columns[precision.row(e)], columns[precision.column(e)], n)
              * precision.value(e);
    }
    return trace / n - logDeterminant(precision, solver);
  }

  /** Returns the log-determinant of a sparse matrix, or −∞ if it is not positive definite. */
  public static double logDeterminant(SymmetricMatrix matrix, Solver solver) {
    try {
      return new SparseFactor(matrix, solver).logDeterminant();
    } catch (NotPositiveDefiniteException e) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Returns the inverse of a sparse matrix.
   *
   * @throws NotPositiveDefiniteException if it is not positive definite
   */
  public static double[][] inverse(SymmetricMatrix matrix, Solver solver) {
    return new SparseFactor(matrix, solver).inverse();
  }

  /** Returns (S + ν diag S)⁻¹, a dense start that exists for any ν above 0. */
  public static double[][] ridgeInverse(double[][] covariance, double nu, Solver solver) {
    Optional<LowRank> few = nu > 0 ? LowRank.of(covariance, solver) : Optional.empty();
    if (few.isPresent()) {
      return few.get().ridgeInverse(nu, solver);
    }
    double[][] shifted = new double[covariance.length][];
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = covariance[i].clone();
      shifted[i][i] *= 1 + nu;
    }
    return solver.cholesky(shifted).inverse();
  }

  /** Returns the bytes of so many dense p × p matrices. */
  public static double memory(int variables, int matrices) {
    return (double) Double.BYTES * variables * variables * matrices;
  }

  /** Returns the exception for a likelihood that the penalty does not bound. */
  public static NoSolutionException singular() {
    return new NoSolutionException(
        "There is no estimate at these parameters: some variables are exact combinations of others"
            + " (as they always are with fewer rows than variables), and the penalty leaves them"
            + " free. Use a larger lambda, or a penalty that keeps growing, such as l1 or"
            + " hierarchical.");
  }
}
