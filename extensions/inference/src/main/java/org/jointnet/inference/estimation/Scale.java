package org.jointnet.inference.estimation;

import org.jointnet.engines.numeric.FisherZ;

/** The scale on which a weight is estimated and tested, because it is about normal there. */
public enum Scale {
  /** Fisher's z = atanh r, of a correlation. */
  FISHER,
  /** A standardised regression coefficient itself. */
  LINEAR,
  /** A log odds ratio itself. */
  LOG_ODDS;

  /**
   * Returns the weight that is about as strong as a correlation of 1, near 0. For two variables
   * that are 1 half the time, the log odds ratio is about four times the correlation.
   */
  public double unit() {
    return this == LOG_ODDS ? 4 : 1;
  }

  /** Returns the value on this scale that stands for a weight. */
  public double value(double weight) {
    return this == FISHER ? FisherZ.of(weight) : weight;
  }

  /** Returns the weight that a value on this scale stands for. */
  public double weight(double value) {
    return this == FISHER ? Math.tanh(value) : value;
  }

  /** Returns the derivative of the {@link #weight} at a value. */
  public double slope(double value) {
    return this == FISHER ? 1 - Math.pow(Math.tanh(value), 2) : 1;
  }
}
