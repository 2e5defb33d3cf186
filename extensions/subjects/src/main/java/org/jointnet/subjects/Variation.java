package org.jointnet.subjects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.engines.rows.Subjects;

/**
 * How much subjects' true weights vary. The first and the second half of a subject's rows have
 * their truth in common and nothing else, so the covariance of the two halves' estimates is that
 * variance, whatever the noise. It is drawn towards that of the edges of its class.
 */
final class Variation {
  /** A subject with fewer rows is not halved. */
  static final int LEAST_ROWS = 4;

  /** Each edge's noise is drawn towards its class's as if by so many subjects. */
  private static final double POOLING = 3;

  /**
   * By edge: the subjects' mean estimate, the variance of their truths, and the variance of an
   * estimate times its rows.
   */
  final double[] means;

  final double[] variances;
  final double[] noises;
  private final List<Halves> subjects;
  private final double rows;

  /** A subject's estimates of every edge from each half of so many rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Halves(double[] first, double[] second, int rows) {
    double mean(int edge) {
      return (first[edge] + second[edge]) / 2;
    }
  }

  /**
   * Returns the number of subjects who have rows enough, after the one that centring or a lag
   * takes.
   */
  static long informative(Subjects subjects) {
    return Arrays.stream(subjects.places()).filter(place -> place == LEAST_ROWS + 1).count();
  }

  Variation(List<Halves> all, int edges, IntUnaryOperator classOf) {
    subjects = all.stream().filter(own -> own.rows() >= LEAST_ROWS).toList();
    rows = Math.max(1, subjects.stream().mapToDouble(Halves::rows).sum());
    means = new double[edges];
    variances = new double[edges];
    noises = new double[edges];
    IntStream.range(0, subjects.size() < 2 ? 0 : edges).forEach(this::measure);
    IntStream.range(0, edges)
        .boxed()
        .collect(Collectors.groupingBy(classOf::applyAsInt))
        .values()
        .forEach(this::pool);
  }

  private void measure(int edge) {
    double first = 0;
    double second = 0;
    for (Halves own : subjects) {
      first += own.rows() * own.first()[edge] / rows;
      second += own.rows() * own.second()[edge] / rows;
    }
    means[edge] = (first + second) / 2;
    for (Halves own : subjects) {
      double a = own.first()[edge] - first;
      double b = own.second()[edge] - second;
      variances[edge] += own.rows() * a * b / rows * subjects.size() / (subjects.size() - 1);
      noises[edge] += own.rows() * (a - b) * (a - b) / 4 / (subjects.size() - 1);
    }
  }

  private void pool(List<Integer> edges) {
    int count = Math.max(1, subjects.size());
    double noise = edges.stream().mapToDouble(e -> noises[e]).average().orElseThrow();
    double usual =
        Math.max(0, edges.stream().mapToDouble(e -> variances[e]).average().orElseThrow());
    edges.forEach(e -> noises[e] = (count * noises[e] + POOLING * noise) / (count + POOLING));
    IntToDoubleFunction error =
        e -> (Math.pow(usual + 2 * noises[e] * count / rows, 2) + usual * usual) / count;
    double spread =
        Math.max(
            usual * usual / 4,
            edges.stream()
                .mapToDouble(e -> Math.pow(variances[e] - usual, 2) - error.applyAsDouble(e))
                .average()
                .orElseThrow());
    edges.forEach(
        e ->
            variances[e] =
                Math.max(
                    0,
                    usual
                        + (variances[e] - usual)
                            * spread
                            / (spread + error.applyAsDouble(e) + Double.MIN_NORMAL)));
  }

  /** Returns the variance of the group's own mean estimate. */
  double ofMean(int edge) {
    return variances[edge] / Math.max(1, subjects.size()) + noises[edge] / rows;
  }

  /**
   * Returns the share of some differences between the group's unpenalised weights and its fit's
   * that is no noise (James and Stein 1961).
   */
  double signal(double[] differences) {
    double squares = Arrays.stream(differences).map(difference -> difference * difference).sum();
    return Math.max(
        0,
        1
            - IntStream.range(0, differences.length).mapToDouble(this::ofMean).sum()
                / (squares + Double.MIN_NORMAL));
  }

  /** Returns one half of some columns. */
  static double[][] half(double[][] columns, boolean first) {
    return Arrays.stream(columns)
        .map(
            column ->
                first
                    ? Arrays.copyOf(column, column.length / 2)
                    : Arrays.copyOfRange(column, column.length / 2, column.length))
        .toArray(double[][]::new);
  }
}
