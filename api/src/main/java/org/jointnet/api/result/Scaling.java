package org.jointnet.api.result;

import java.io.Serializable;

/** How one group's values were brought to the fitted scale: (value − mean) / scale. Immutable. */
public final class Scaling implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final double[] means;
  private final double[] scales;

  /** Copies the means and scales that were learnt from the given number of rows. */
  public Scaling(int rows, double[] means, double[] scales) {
    this.rows = rows;
    this.means = means.clone();
    this.scales = scales.clone();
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
}
