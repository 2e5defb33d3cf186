package org.jointnet.inference;

/**
 * One pair's association in one group, on a scale where it is about normal.
 *
 * @param value Fisher's transform of a partial correlation, or a log odds ratio
 * @param leastVariance its variance if the model holds
 * @param influences by row, how far leaving that row out moves it; none if there are no real rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Measurement(double value, double leastVariance, double[] influences) {
  /** That of a pair on which the group has no evidence. */
  static final Measurement NONE = new Measurement(0, Double.POSITIVE_INFINITY, new double[0]);
}
