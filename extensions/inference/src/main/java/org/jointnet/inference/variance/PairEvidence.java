package org.jointnet.inference.variance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.inference.estimation.SampledPair;

/**
 * One pair's statistics in all groups.
 *
 * @param errors what each value is divided by to give a normal z; infinite where a group has no
 *     evidence
 * @param margins half the width of each value's 95% interval
 * @param correlation the mean correlation between two groups' values, which only common subjects
 *     cause
 * @param difference the test that the values are equal, which needs two groups with evidence
 * @param differenceError the standard error of the difference of two groups' values; NaN unless
 *     there are just two
 * @param columns if either variable has several columns, the evidence on each two of those; else
 *     none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record PairEvidence(
    SampledPair pick,
    double[] values,
    double[] errors,
    double[] margins,
    double correlation,
    FTest difference,
    double differenceError,
    List<PairEvidence> columns) {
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
        differenceError,
        List.of());
  }

  /** Returns this evidence as that of several pairs of columns together. */
  PairEvidence withColumns(List<PairEvidence> parts) {
    return new PairEvidence(
        pick, values, errors, margins, correlation, difference, differenceError, parts);
  }

  /** Returns half the width of the 95% interval of the difference of two groups' values. */
  public double differenceMargin() {
    return Double.isNaN(differenceError)
        ? differenceError
        : differenceError * Distributions.quantile(0.05, difference.denominator());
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
    return new PairEvidence(
        pick, values, errors, margins, correlation, other, differenceError, columns);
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
        differenceError,
        columns);
  }

  /**
   * Returns the p-value of the groups' mean value being 0, with each weighted by one over its
   * variance.
   */
  public double meanP() {
    return meanError() == 0 ? Double.NaN : Distributions.twoSided(meanScore());
  }

  /** Returns the z-score of that mean. */
  public double meanScore() {
    return IntStream.range(0, values.length)
            .mapToDouble(k -> values[k] / (errors[k] * errors[k]))
            .sum()
        / meanError();
  }

  /** Returns the covariance of that z-score with one group's value. */
  public double covarianceWithMean(int group) {
    return (1
            - correlation
            + correlation * errors[group] * Arrays.stream(errors).map(error -> 1 / error).sum())
        / meanError();
  }

  /** Returns the standard error of the sum of the values over their variances. */
  private double meanError() {
    double precision = Arrays.stream(errors).map(error -> 1 / (error * error)).sum();
    double roots = Arrays.stream(errors).map(error -> 1 / error).sum();
    return Math.sqrt(precision + correlation * (roots * roots - precision));
  }
}
