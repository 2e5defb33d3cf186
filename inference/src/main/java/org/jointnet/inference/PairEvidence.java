package org.jointnet.inference;

import java.util.Arrays;

/**
 * One pair's measurements in all groups.
 *
 * @param errors what each value is divided by to give a normal z; infinite where a group has no
 *     evidence
 * @param margins half the width of each value's 95% interval
 * @param correlation the mean correlation between two groups' values, which only common subjects
 *     cause
 * @param differenceP the p-value of the values being equal; NaN if fewer than two groups have
 *     evidence
 * @param differenceMargin half the width of the 95% interval of the difference of two groups'
 *     values; NaN unless there are just two
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record PairEvidence(
    Screen.Pick pick,
    double[] values,
    double[] errors,
    double[] margins,
    double correlation,
    double differenceP,
    double differenceMargin) {
  static final double INTERVAL = Tails.quantile(0.05);

  /** Takes values whose errors are normal. */
  PairEvidence(
      Screen.Pick pick,
      double[] values,
      double[] errors,
      double correlation,
      double differenceP,
      double differenceError) {
    this(
        pick,
        values,
        errors,
        Arrays.stream(errors).map(error -> INTERVAL * error).toArray(),
        correlation,
        differenceP,
        INTERVAL * differenceError);
  }

  boolean has(int group) {
    return errors[group] < Double.POSITIVE_INFINITY;
  }

  /** Returns the size of a group's z-score. */
  double score(int group) {
    return Math.abs(values[group]) / errors[group];
  }
}
