package org.jointnet.core.reweighting;

import java.util.List;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * Takes each tangent a little ahead of the estimates (Nesterov 1983).
 *
 * @deprecated It is a detail of jointnet's own solvers. It goes on working, and gains nothing new.
 */
@Deprecated
public final class Momentum {
  private final org.jointnet.engines.reweighting.Momentum delegate;

  /** Creates the state of a run that has taken no step. */
  public Momentum() {
    delegate = new org.jointnet.engines.reweighting.Momentum();
  }

  /** Returns a point ahead of a round's estimates by at most a share of their step. */
  public List<SymmetricMatrix> lead(List<SymmetricMatrix> estimates, double limit) {
    return delegate.lead(estimates, limit);
  }

  /** Starts the lead again from nothing. */
  public void reject() {
    delegate.reject();
  }
}
