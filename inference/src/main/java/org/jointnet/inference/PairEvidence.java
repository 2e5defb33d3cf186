package org.jointnet.inference;

/**
 * One pair's measurements in all groups.
 *
 * @param errors each value's standard error; infinite where a group has no evidence
 * @param correlation the mean correlation between two groups' values, which only common subjects
 *     cause
 * @param differenceP the p-value of the values being equal; NaN if fewer than two groups have
 *     evidence
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record PairEvidence(
    Screen.Pick pick, double[] values, double[] errors, double correlation, double differenceP) {
  boolean has(int group) {
    return errors[group] < Double.POSITIVE_INFINITY;
  }
}
