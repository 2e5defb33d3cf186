package org.jointnet.core.lasso;

/**
 * Keeps the worst of the variables that break their first-order conditions.
 *
 * @deprecated It is a detail of jointnet's own solvers. It goes on working, and gains nothing new.
 */
@Deprecated
public final class Violators {
  private final org.jointnet.engines.lasso.Violators delegate;

  /** Creates an empty collection with room for so many variables. */
  public Violators(int capacity) {
    delegate = new org.jointnet.engines.lasso.Violators(capacity);
  }

  /** Empties the collection. */
  public void clear() {
    delegate.clear();
  }

  /** Adds a variable with the size of its violation. */
  public void add(int variable, double excess) {
    delegate.add(variable, excess);
  }

  /** Drops all but the worst, and returns the largest violation. */
  public double keepWorst(int limit) {
    return delegate.keepWorst(limit);
  }

  /** Returns the number of variables held. */
  public int count() {
    return delegate.count();
  }

  /** Returns the v-th variable held. */
  public int variable(int v) {
    return delegate.variable(v);
  }
}
