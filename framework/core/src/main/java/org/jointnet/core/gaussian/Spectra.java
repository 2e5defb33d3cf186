package org.jointnet.core.gaussian;

import org.jointnet.api.solver.Solver;

/**
 * Functions of a symmetric matrix's eigenvalues.
 *
 * @deprecated It is a detail of jointnet's own solvers. It goes on working, and gains nothing new.
 */
@Deprecated
public final class Spectra {
  private Spectra() {}

  /** Returns the nearest positive semidefinite matrix in the Frobenius norm. */
  public static double[][] positivePart(double[][] matrix, Solver solver) {
    return org.jointnet.engines.spectral.Spectra.positivePart(matrix, solver);
  }
}
