package org.jointnet.api.data;

/** What a Gaussian method starts from. */
public enum Correlation {
  /** The covariance of the values. */
  PEARSON,

  /** 2 sin(πρ / 6) of Spearman's ρ, which no monotone distortion of a variable changes. */
  SPEARMAN,

  /**
   * The correlation of the normal variables that lie behind ordered answers: polychoric for two
   * items, polyserial for an item and a number, and Pearson's for two numbers.
   */
  POLYCHORIC
}
