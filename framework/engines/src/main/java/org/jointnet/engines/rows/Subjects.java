package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;

/**
 * One group's rows by subject: each subject's mean, and each row's deviation from it. Gaps count
 * for neither. Immutable.
 */
public final class Subjects {
  private final int[] ofRow;
  private final int[] firstRows;
  private final double[] weights;

  /** Takes a group whose rows name their subjects. */
  public Subjects(Group group) {
    this(group.subjects(), group.design().weights());
  }

  /** Takes each row's label, and its weight. */
  public Subjects(List<String> labels, double[] weights) {
    Map<String, Integer> index = new HashMap<>();
    IntStream.Builder firsts = IntStream.builder();
    ofRow = new int[labels.size()];
    for (int i = 0; i < ofRow.length; i++) {
      Integer known = index.putIfAbsent(labels.get(i), index.size());
      ofRow[i] = known == null ? index.size() - 1 : known;
      if (known == null) {
        firsts.add(i);
      }
    }
    firstRows = firsts.build().toArray();
    this.weights = weights.clone();
  }

  /** Returns a group's subjects; or one who has all rows, if they name none. */
  public static Subjects orOne(Group group) {
    return new Subjects(
        group.subjects().isEmpty() ? Collections.nCopies(group.size(), "") : group.subjects(),
        group.design().weights());
  }

  /** Returns their number. They are numbered in the order of their first rows. */
  public int count() {
    return firstRows.length;
  }

  /** Returns a row's subject. */
  public int of(int row) {
    return ofRow[row];
  }

  /** Returns each row's place among its subject's, from 1. */
  public double[] places() {
    int[] counts = new int[count()];
    return Arrays.stream(ofRow).mapToDouble(own -> ++counts[own]).toArray();
  }

  /** Returns each subject's first row. */
  public int[] firstRows() {
    return firstRows.clone();
  }

  /** Returns each subject's plain sum of a column. */
  public double[] sums(double[] column) {
    double[] sums = new double[count()];
    for (int i = 0; i < column.length; i++) {
      sums[ofRow[i]] += Double.isNaN(column[i]) ? 0 : column[i];
    }
    return sums;
  }

  /**
   * Returns each subject's weighted mean of a column; NaN for one who has no value. That of equal
   * values is exact.
   */
  public double[] means(double[] column) {
    double[] origins = new double[count()];
    Arrays.fill(origins, Double.NaN);
    double[] sums = new double[count()];
    double[] totals = new double[count()];
    for (int i = 0; i < column.length; i++) {
      int own = ofRow[i];
      if (!Double.isNaN(column[i])) {
        origins[own] = totals[own] == 0 ? column[i] : origins[own];
        sums[own] += weights[i] * (column[i] - origins[own]);
        totals[own] += weights[i];
      }
    }
    Arrays.setAll(sums, s -> origins[s] + sums[s] / totals[s]);
    return sums;
  }

  /**
   * Returns a column with each gap filled by its subject's mean, or else by the mean of those. That
   * moves neither the means nor the deviations.
   */
  public double[] filled(double[] column) {
    double[] means = means(column);
    double overall = Moments.of(means).mean();
    return IntStream.range(0, column.length)
        .mapToDouble(
            i ->
                !Double.isNaN(column[i])
                    ? column[i]
                    : Double.isNaN(means[ofRow[i]]) ? overall : means[ofRow[i]])
        .toArray();
  }

  /** Returns a column less each subject's mean, with its gaps. */
  public double[] deviations(double[] column) {
    double[] means = means(column);
    return IntStream.range(0, column.length)
        .mapToDouble(i -> column[i] - means[ofRow[i]])
        .toArray();
  }

  /**
   * Returns a column with each subject's values divided by their standard deviation. Those of a
   * subject who does not vary are left as they are.
   */
  public double[] scaled(double[] column) {
    double[] deviations = deviations(column);
    double[] variances = means(Weighted.times(deviations.clone(), deviations));
    return IntStream.range(0, column.length)
        .mapToDouble(
            i -> variances[ofRow[i]] > 0 ? column[i] / Math.sqrt(variances[ofRow[i]]) : column[i])
        .toArray();
  }

  /** Returns a group with all its variables {@link #scaled(double[])}. */
  public static Group scaled(Group group) {
    return group.withColumns(
        Arrays.stream(group.columns()).map(orOne(group)::scaled).toArray(double[][]::new));
  }

  /**
   * Returns the subjects' centred means, scaled so that the inner product of two columns' is their
   * covariance. A subject with no value gets 0.
   */
  public double[] spread(double[] column) {
    double[] means = means(column);
    Moments moments = Moments.of(means);
    return Arrays.stream(means)
        .map(
            mean ->
                Double.isNaN(mean)
                    ? 0
                    : (mean - moments.mean()) / Math.sqrt(Math.max(1, moments.count() - 1)))
        .toArray();
  }

  /**
   * Returns the deviations, scaled so that the inner product of two columns' is the part of their
   * {@link #spread} that is only the rows' noise: the covariance within subjects, times the mean of
   * one over a subject's rows.
   */
  public double[] noise(double[] column) {
    double[] counts =
        Arrays.stream(
                sums(Arrays.stream(column).map(value -> Double.isNaN(value) ? 0 : 1).toArray()))
            .filter(count -> count > 0)
            .toArray();
    double freedom = Arrays.stream(counts).sum() - counts.length;
    double factor =
        freedom == 0
            ? 0
            : Math.sqrt(
                Arrays.stream(counts).map(count -> 1 / count).average().orElseThrow() / freedom);
    return Arrays.stream(deviations(column))
        .map(value -> Double.isNaN(value) ? 0 : factor * value)
        .toArray();
  }
}
