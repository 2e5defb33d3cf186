package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Arrays;
import org.jointnet.api.data.Transform;

/**
 * How one group's values were brought to the fitted scale: (transform(value) − mean) / scale. For
 * binary data the mean is the value that became 0, and the mean plus the scale is the one that
 * became 1. Immutable.
 */
public final class Scaling implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final double[] means;
  private final double[] scales;
  private final Transform transform;
  private final double[][] learnt;

  /** Copies the means and scales that were learnt from the given number of rows. */
  public Scaling(int rows, double[] means, double[] scales) {
    this(rows, means, scales, Transform.NONE, new double[means.length][0]);
  }

  private Scaling(
      int rows, double[] means, double[] scales, Transform transform, double[][] learnt) {
    this.rows = rows;
    this.means = means.clone();
    this.scales = scales.clone();
    this.transform = transform;
    this.learnt = learnt;
  }

  /**
   * Returns this scaling after a transform, with a copy of what it {@link #learnt} of each
   * variable.
   */
  public Scaling after(Transform first, double[][] values) {
    return new Scaling(
        rows,
        means,
        scales,
        first,
        Arrays.stream(values).map(double[]::clone).toArray(double[][]::new));
  }

  /** Returns this scaling for another number of rows. */
  public Scaling withRows(int count) {
    return new Scaling(count, means, scales, transform, learnt);
  }

  /** Returns the number of the group's rows that were fitted. */
  public int rows() {
    return rows;
  }

  /** Returns what was subtracted from a variable. */
  public double mean(int variable) {
    return means[variable];
  }

  /** Returns what a variable was then divided by. */
  public double scale(int variable) {
    return scales[variable];
  }

  /** Returns the transform. */
  public Transform transform() {
    return transform;
  }

  /**
   * Returns what the transform learnt of a variable: its sorted values for normal scores, its
   * weight for log-entropy.
   */
  public double[] learnt(int variable) {
    return learnt[variable].clone();
  }
}
