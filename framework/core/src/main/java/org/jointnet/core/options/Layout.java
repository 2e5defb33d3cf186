package org.jointnet.core.options;

/** How the groups are put to the estimator. The last two are baselines, for any method. */
public enum Layout {
  /** All groups in one problem. */
  JOINT,
  /** Each group alone, tuned alone. */
  SEPARATE,
  /**
   * All rows as one group, after each group is centred and scaled; every group gets that network.
   */
  POOLED
}
