package org.jointnet.core.gaussian;

import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.Gaussian}, which does the work.
 */
@Deprecated
public final class Gaussian {
  private Gaussian() {}

  public static double[][] covariance(Group centred, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.covariance(centred, solver);
  }

  public static double loss(double[][] covariance, SymmetricMatrix precision, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.loss(covariance, precision, solver);
  }

  public static double trace(double[][] covariance, SymmetricMatrix precision) {
    return org.jointnet.engines.gaussian.Gaussian.trace(covariance, precision);
  }

  public static double loss(Group rows, SymmetricMatrix precision, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.loss(rows, precision, solver);
  }

  public static double logDeterminant(SymmetricMatrix matrix, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.logDeterminant(matrix, solver);
  }

  public static double[][] inverse(SymmetricMatrix matrix, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.inverse(matrix, solver);
  }

  public static double[][] ridgeInverse(double[][] covariance, double nu, Solver solver) {
    return org.jointnet.engines.gaussian.Gaussian.ridgeInverse(covariance, nu, solver);
  }

  public static double memory(int variables, int matrices) {
    return org.jointnet.engines.gaussian.Gaussian.memory(variables, matrices);
  }

  public static NoSolutionException singular() {
    return org.jointnet.engines.gaussian.Gaussian.singular();
  }
}
