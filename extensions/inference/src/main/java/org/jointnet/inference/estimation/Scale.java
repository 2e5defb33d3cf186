package org.jointnet.inference.estimation;

/** The scale on which a weight is estimated and tested, because it is about normal there. */
public enum Scale {
  /** Fisher's z = atanh r, of a correlation. */
  FISHER,
  /** The weight itself: a log odds ratio, or a regression coefficient. */
  LINEAR;

  /** Returns the weight that a value on this scale stands for. */
  public double weight(double value) {
    return this == FISHER ? Math.tanh(value) : value;
  }

  /** Returns the derivative of the {@link #weight} at a value. */
  public double slope(double value) {
    return this == FISHER ? 1 - Math.pow(Math.tanh(value), 2) : 1;
  }
}
