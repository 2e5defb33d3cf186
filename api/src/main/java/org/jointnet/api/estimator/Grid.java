package org.jointnet.api.estimator;

import java.util.List;

/**
 * An estimator's candidates: every combination of the values of some axes. The first axis is the
 * one that governs sparsity most. Immutable.
 */
public final class Grid {
  private final List<Axis> axes;
  private final boolean warmStarts;

  private final List<Axis> refitAxes;

  private Grid(List<Axis> axes, boolean warmStarts, List<Axis> refitAxes) {
    this.refitAxes = List.copyOf(refitAxes);
    this.axes = List.copyOf(axes);
    this.warmStarts = warmStarts;
  }

  /** Returns the grid of some axes, on which every candidate starts afresh. */
  public static Grid of(List<Axis> axes) {
    return new Grid(axes, false, List.of());
  }

  /** Returns this grid, with each fit offered the one before it on the first axis as a start. */
  public Grid withWarmStarts() {
    return new Grid(axes, true, refitAxes);
  }

  /**
   * Returns this grid with further axes that only a tuner that refits can judge, in an open run
   * (see {@link Estimator#strengths()}). Otherwise their parameters keep their defaults.
   */
  public Grid withRefitAxes(List<Axis> more) {
    return new Grid(axes, warmStarts, more);
  }

  /** Returns the axes that only a tuner that refits searches. */
  public List<Axis> refitAxes() {
    return refitAxes;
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
