package org.jointnet.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * Turns a pair's measurements into standard errors and a test of their being equal. Whole subjects
 * are left out, which also gives the covariance between groups that have the same ones.
 */
final class Jackknife {
  private static final double MOST_CORRELATION = 0.95;

  /** By group and row, the index of its subject; none if no subject has several rows. */
  private final int[][] subjects;

  private final int subjectCount;
  private final Solver solver;

  /** By group, the usual ratio of the jackknife's variance to the model's, or 1 if that is less. */
  private final double[] inflation;

  private double usualCorrelation;

  /**
   * Takes the measurements of some random pairs. Under heavy tails one pair's jackknife is noisy,
   * and false claims are those where it fell short, so no pair's is taken to be under the usual.
   */
  Jackknife(List<Sample> samples, List<List<Measurement>> pilot, Solver solver) {
    this.solver = solver;
    Map<String, Integer> index = new HashMap<>();
    int[][] named =
        samples.stream()
            .map(
                sample ->
                    sample.subjects().stream()
                        .mapToInt(name -> index.computeIfAbsent(name, key -> index.size()))
                        .toArray())
            .toArray(int[][]::new);
    subjectCount = index.size();
    boolean repeated =
        samples.stream().noneMatch(sample -> sample.subjects().isEmpty())
            && subjectCount < samples.stream().mapToInt(Sample::rows).sum();
    subjects = repeated ? named : new int[0][];
    inflation =
        IntStream.range(0, samples.size())
            .mapToDouble(
                k ->
                    Math.max(
                        1,
                        median(
                            pilot.stream()
                                .map(pair -> pair.get(k))
                                .filter(measurement -> measurement.influences().length > 0)
                                .mapToDouble(
                                    measurement ->
                                        variance(byUnit(k, measurement.influences()))
                                            / measurement.leastVariance()))))
            .toArray();
    usualCorrelation =
        median(
            pilot.stream()
                .mapToDouble(pair -> evidence(new Screen.Pick(0, 0, 0), pair).correlation()));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private double variance(double[] units) {
    return solver.dot(units, units, units.length);
  }

  boolean isPaired() {
    return subjects.length > 0;
  }

  PairEvidence evidence(Screen.Pick pick, List<Measurement> measurements) {
    int groups = measurements.size();
    double[] values = new double[groups];
    double[] errors = new double[groups];
    double[][] influences = new double[groups][];
    for (int k = 0; k < groups; k++) {
      Measurement measurement = measurements.get(k);
      influences[k] = byUnit(k, measurement.influences());
      values[k] = measurement.value();
      errors[k] =
          Math.sqrt(Math.max(inflation[k] * measurement.leastVariance(), variance(influences[k])));
    }
    int[] known =
        IntStream.range(0, groups).filter(k -> errors[k] < Double.POSITIVE_INFINITY).toArray();
    if (known.length < 2) {
      return new PairEvidence(pick, values, errors, 0, Double.NaN);
    }
    double[] scores = Arrays.stream(known).mapToDouble(k -> values[k] / errors[k]).toArray();
    double[] ones = Arrays.stream(known).mapToDouble(k -> 1 / errors[k]).toArray();
    if (!isPaired()) {
      return new PairEvidence(
          pick, values, errors, 0, differenceP(scores, ones, UnaryOperator.identity()));
    }
    double[][] correlations = new double[known.length][known.length];
    double mean = correlate(influences, known, correlations);
    return new PairEvidence(
        pick,
        values,
        errors,
        Math.max(mean, usualCorrelation),
        differenceP(scores, ones, solver.cholesky(correlations)::solve));
  }

  /**
   * Returns the influences centred and scaled as the jackknife's variance has them, summed by
   * subject.
   */
  private double[] byUnit(int group, double[] influences) {
    int rows = influences.length;
    double sum = 0;
    for (double influence : influences) {
      sum += influence;
    }
    double[] units = new double[isPaired() ? subjectCount : rows];
    double scale = Math.sqrt((rows - 1.0) / rows);
    for (int r = 0; r < rows; r++) {
      units[isPaired() ? subjects[group][r] : r] += scale * (influences[r] - sum / rows);
    }
    return units;
  }

  /**
   * Fills in the groups' correlations, and returns their mean. With few subjects for so many groups
   * they are drawn towards that mean, or their noise would pass for a difference.
   */
  private double correlate(double[][] influences, int[] known, double[][] out) {
    int count = known.length;
    double[] lengths =
        Arrays.stream(known)
            .mapToDouble(
                k ->
                    Math.sqrt(solver.dot(influences[k], influences[k], subjectCount))
                        + Double.MIN_NORMAL)
            .toArray();
    double sum = 0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        out[a][b] =
            solver.dot(influences[known[a]], influences[known[b]], subjectCount)
                / lengths[a]
                / lengths[b];
        sum += out[a][b];
      }
    }
    double mean = Math.max(0, Math.min(MOST_CORRELATION, 2 * sum / count / (count - 1)));
    double drawn = Math.max(0.01, Math.min(1, 5.0 * count / subjectCount));
    for (int a = 0; a < count; a++) {
      out[a][a] = 1;
      for (int b = 0; b < a; b++) {
        out[a][b] += drawn * (mean - out[a][b]);
        out[b][a] = out[a][b];
      }
    }
    return mean;
  }

  /** Cochran's Q: the squared distance of the z-scores from their best common value. */
  private double differenceP(double[] scores, double[] ones, UnaryOperator<double[]> decorrelate) {
    int count = scores.length;
    double[] weights = decorrelate.apply(ones);
    double[] rest = scores.clone();
    solver.addScaled(
        -solver.dot(weights, scores, count) / solver.dot(weights, ones, count), ones, rest, count);
    return Tails.chiSquared(solver.dot(rest, decorrelate.apply(rest), count), count - 1);
  }
}
