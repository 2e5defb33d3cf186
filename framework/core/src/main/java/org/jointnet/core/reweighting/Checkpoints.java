package org.jointnet.core.reweighting;

import org.jointnet.api.task.Progress;

/**
 * Decides when an iteration's true residual is worth computing.
 *
 * @deprecated It is a detail of jointnet's own solvers. It goes on working, and gains nothing new.
 */
@Deprecated
public final class Checkpoints {
  private final org.jointnet.engines.reweighting.Checkpoints delegate;

  /** Creates the schedule for a run to the given residual. */
  public Checkpoints(double tolerance, Progress progress) {
    delegate = new org.jointnet.engines.reweighting.Checkpoints(tolerance, progress);
  }

  /** Takes a cheap guide to the residual, and returns whether to compute it now. */
  public boolean isDue(double guide) {
    return delegate.isDue(guide);
  }

  /** Takes the residual, and returns whether to stop. */
  public boolean isDone(double guide, double residual) {
    return delegate.isDone(guide, residual);
  }
}
