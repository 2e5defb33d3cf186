package org.jointnet.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * The errors of rows that count alike and are independent within each group. A subject who is in
 * several groups is left out of all at once, which gives the covariance between them.
 */
final class Jackknife implements Errors {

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
                                .filter(Measurement::exists)
                                .mapToDouble(
                                    measurement ->
                                        variance(measurement, byUnit(k, measurement.influences()))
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

  private double variance(Measurement measurement, double[] units) {
    return isPaired() ? solver.dot(units, units, units.length) : measurement.rowVariance();
  }

  @Override
  public double freedom(int group) {
    return Double.POSITIVE_INFINITY;
  }

  private boolean isPaired() {
    return subjects.length > 0;
  }

  @Override
  public PairEvidence evidence(Screen.Pick pick, List<Measurement> measurements) {
    int groups = measurements.size();
    double[] values = new double[groups];
    double[] errors = new double[groups];
    double[][] influences = new double[groups][];
    for (int k = 0; k < groups; k++) {
      Measurement measurement = measurements.get(k);
      influences[k] = byUnit(k, measurement.influences());
      values[k] = measurement.value();
      errors[k] =
          Math.sqrt(
              Math.max(
                  inflation[k] * measurement.leastVariance(),
                  variance(measurement, influences[k])));
    }
    Agreement agreement =
        new Agreement(values, errors, isPaired() ? influences : new double[0][], false, solver);
    return new PairEvidence(
        pick,
        values,
        errors,
        isPaired() && !Double.isNaN(agreement.p())
            ? Math.max(agreement.meanCorrelation(), usualCorrelation)
            : 0,
        agreement.p(),
        agreement.differenceError());
  }

  /**
   * Returns the influences centred and scaled as the jackknife's variance has them, summed by
   * subject.
   */
  private double[] byUnit(int group, double[] influences) {
    if (!isPaired()) {
      return influences;
    }
    int rows = influences.length;
    double sum = 0;
    for (double influence : influences) {
      sum += influence;
    }
    double[] units = new double[subjectCount];
    double scale = Math.sqrt((rows - 1.0) / rows);
    for (int r = 0; r < rows; r++) {
      units[subjects[group][r]] += scale * (influences[r] - sum / rows);
    }
    return units;
  }
}
