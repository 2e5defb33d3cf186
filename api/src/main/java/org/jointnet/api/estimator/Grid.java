package org.jointnet.api.estimator;

import java.util.List;

/**
 * An estimator's candidates: every combination of the values of some axes. The first axis is the
 * one that governs sparsity most. Immutable.
 */
public final class Grid {
  private final List<Axis> axes;
  private final boolean warmStarts;

  private Grid(List<Axis> axes, boolean warmStarts) {
    this.axes = List.copyOf(axes);
    this.warmStarts = warmStarts;
  }

  /** Returns the grid of some axes, on which every candidate starts afresh. */
  public static Grid of(List<Axis> axes) {
    return new Grid(axes, false);
  }

  /** Returns this grid, with each fit offered the one before it on the first axis as a start. */
  public Grid withWarmStarts() {
    return new Grid(axes, true);
  }

  /** Returns the axes. */
  public List<Axis> axes() {
    return axes;
  }

  /** Returns whether fits are chained along the first axis. */
  public boolean warmStarts() {
    return warmStarts;
  }
}
