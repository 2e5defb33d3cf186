package org.jointnet.core.gaussian;

import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.GaussianConditional}, which does the work.
 */
@Deprecated
public final class GaussianConditional implements Conditional {
  private final org.jointnet.engines.gaussian.GaussianConditional delegate;

  public GaussianConditional(SymmetricMatrix precision, Solver solver) {
    delegate = new org.jointnet.engines.gaussian.GaussianConditional(precision, solver);
  }

  @Override
  public void fill(double[] row) {
    delegate.fill(row);
  }
}
