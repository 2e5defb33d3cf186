package org.jointnet.engines.reweighting;

import org.jointnet.api.task.Progress;

/**
 * Decides when an iteration's true residual, which is dear, is worth computing, from a cheap guide
 * to it. It learns the ratio of the two as it goes, and reports progress on a logarithmic scale.
 */
public final class Checkpoints {
  /** A guide this small is rounding error: more steps will not help. */
  private static final double ROUNDING = 1e-14;

  private final double tolerance;
  private final Progress progress;
  private double gate;

  /** Creates the schedule for a run to the given residual. */
  public Checkpoints(double tolerance, Progress progress) {
    this.tolerance = tolerance;
    this.progress = progress;
    gate = Math.max(tolerance, ROUNDING);
  }

  /** Takes the guide after a step, and returns whether to compute the residual now. */
  public boolean isDue(double guide) {
    progress.report(
        "fitting", Math.max(0, Math.min(1, Math.log(guide) / Math.log(Math.min(gate, 0.5)))));
    return guide <= gate;
  }

  /**
   * Takes the residual, and returns whether to stop: it is small enough, or can fall no further.
   */
  public boolean isDone(double guide, double residual) {
    gate = Math.max(ROUNDING, guide * Math.max(0.1, Math.min(0.9, 0.9 * tolerance / residual)));
    return residual <= tolerance || guide <= ROUNDING;
  }
}
