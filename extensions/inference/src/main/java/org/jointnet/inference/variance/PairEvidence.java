package org.jointnet.inference.variance;

import java.util.Arrays;
import org.jointnet.inference.SampledPair;

/**
 * One pair's statistics in all groups.
 *
 * @param errors what each value is divided by to give a normal z; infinite where a group has no
 *     evidence
 * @param margins half the width of each value's 95% interval
 * @param correlation the mean correlation between two groups' values, which only common subjects
 *     cause
 * @param difference the test that the values are equal, which needs two groups with evidence
 * @param differenceMargin half the width of the 95% interval of the difference of two groups'
 *     values; NaN unless there are just two
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PairEvidence(
    SampledPair pick,
    double[] values,
    double[] errors,
    double[] margins,
    double correlation,
    FTest difference,
    double differenceMargin) {
  public static final double INTERVAL = Distributions.quantile(0.05);

  /** Takes values whose errors are normal. */
  PairEvidence(
      SampledPair pick,
      double[] values,
      double[] errors,
      double correlation,
      FTest difference,
      double differenceError) {
    this(
        pick,
        values,
        errors,
        Arrays.stream(errors).map(error -> INTERVAL * error).toArray(),
        correlation,
        difference,
        INTERVAL * differenceError);
  }

  public boolean has(int group) {
    return errors[group] < Double.POSITIVE_INFINITY;
  }

  /** Returns the size of a group's z-score. */
  public double score(int group) {
    return Math.abs(values[group]) / errors[group];
  }

  public double differenceP() {
    return difference.p();
  }

  /** Returns this evidence with another test of the difference. */
  public PairEvidence withDifference(FTest other) {
    return new PairEvidence(pick, values, errors, margins, correlation, other, differenceMargin);
  }

  /**
   * Returns this evidence with one more error, of some variance, that all groups have in common.
   */
  public PairEvidence withCommonError(double variance) {
    if (variance == 0) {
      return this;
    }
    double[] wider =
        Arrays.stream(errors).map(error -> Math.sqrt(error * error + variance)).toArray();
    double common =
        Arrays.stream(wider)
            .filter(Double::isFinite)
            .map(error -> variance / (error * error))
            .average()
            .orElse(0);
    return new PairEvidence(
        pick,
        values,
        wider,
        Arrays.stream(margins)
            .map(margin -> Math.hypot(margin, INTERVAL * Math.sqrt(variance)))
            .toArray(),
        Math.min(CochranQ.MOST_CORRELATION, common + (1 - common) * correlation),
        difference,
        differenceMargin);
  }

  /**
   * Returns the p-value of the groups' mean value being 0, with each weighted by one over its
   * variance.
   */
  public double meanP() {
    double sum = 0;
    double precision = 0;
    double roots = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] / (errors[k] * errors[k]);
      precision += 1 / (errors[k] * errors[k]);
      roots += 1 / errors[k];
    }
    return precision == 0
        ? Double.NaN
        : Distributions.twoSided(
            sum / Math.sqrt(precision + correlation * (roots * roots - precision)));
  }
}
