package org.jointnet.core.lasso;

import org.jointnet.api.solver.Solver;

/**
 * Extrapolates the limit of a sequence of vectors (Anderson 1965).
 *
 * @deprecated It is a detail of jointnet's own solvers. It goes on working, and gains nothing new.
 */
@Deprecated
public final class Anderson {
  private final org.jointnet.engines.lasso.Anderson delegate;

  /** Creates a workspace that extrapolates from so many steps. */
  public Anderson(int depth, Solver solver) {
    delegate = new org.jointnet.engines.lasso.Anderson(depth, solver);
  }

  /** Forgets the sequence so far. */
  public void reset() {
    delegate.reset();
  }

  /** Takes the next vector, and returns whether it was overwritten with a guess at the limit. */
  public boolean extrapolate(double[] point, int length) {
    return delegate.extrapolate(point, length);
  }
}
