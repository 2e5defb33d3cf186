package org.jointnet.api.estimator;

import org.jointnet.api.data.Domain;

/** What an estimator takes. Prepared data have no missing value, and two or more rows a group. */
public enum DataKind {
  /**
   * Independent rows of numbers. Each variable is centred within its group and, unless the user
   * declines, scaled to unit variance with divisor n. One that is constant there becomes all zeros.
   */
  CONTINUOUS,

  /** Independent rows of zeros and ones, however the user coded them. */
  BINARY,

  /**
   * The same subjects in each of two or more groups, with row i the same subject in all. Each
   * variable is centred within its group and, unless the user declines, divided by one scale for
   * all groups.
   */
  PAIRED,

  /**
   * Independent rows of numbers, prepared as {@link #CONTINUOUS} ones are, and of categories, which
   * keep the values of their {@link Domain}s. An ordinal variable counts as a number.
   */
  MIXED
}
