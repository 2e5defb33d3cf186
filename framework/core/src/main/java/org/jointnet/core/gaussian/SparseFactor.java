package org.jointnet.core.gaussian;

import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.SparseFactor}, which does the work.
 */
@Deprecated
public final class SparseFactor {
  private final org.jointnet.engines.gaussian.SparseFactor delegate;

  public SparseFactor(SymmetricMatrix matrix, Solver solver) {
    delegate = new org.jointnet.engines.gaussian.SparseFactor(matrix, solver);
  }

  public double logDeterminant() {
    return delegate.logDeterminant();
  }

  public double[][] inverse() {
    return delegate.inverse();
  }
}
