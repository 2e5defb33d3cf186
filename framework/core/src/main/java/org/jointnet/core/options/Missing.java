package org.jointnet.core.options;

/** What to do with missing values. Whatever is done is counted in the fit's notes. */
public enum Missing {
  /** {@link #EM}. */
  AUTO,
  /** Refuse them. */
  ERROR,
  /** Leave out each row that has one. */
  DROP,
  /** The variable's mean in its group; for binary data, its commoner value there. */
  MEAN,
  /**
   * For continuous data: the mean given the row's other values, under the group's shrunken
   * covariance.
   */
  CONDITIONAL,
  /**
   * For binary data: the majority, in that row, of the five variables that most often agree with
   * it.
   */
  SIMILAR,
  /**
   * For binary data: the majority, in that row, of the variable's block, such as a senator's party.
   */
  BLOCK,
  /** For binary data: the majority of the variables outside its block. A check of robustness. */
  OPPOSITE_BLOCK,
  /** For binary data: a seeded toss of a fair coin. A check of robustness. */
  RANDOM,

  /**
   * By the likelihood, which allows for what is not known of each gap; criteria and verdicts count
   * only the rows that were seen. The other ways take a filled value for a measured one, which
   * invents edges.
   */
  EM
}
