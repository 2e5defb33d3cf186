package org.jointnet.inference.variance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Median;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;

/**
 * The errors of rows that count alike and are independent within each group. A subject who is in
 * several groups is left out of all at once, which gives the covariance between them.
 */
final class RowJackknife implements VarianceEstimator {

  /** By group and row, the index of its subject; none if no subject has several rows. */
  private final int[][] subjects;

  private final int subjectCount;
  private final Solver solver;

  /** By group, the usual ratio of the jackknife's variance to the model's, or 1 if that is less. */
  private final double[] inflation;

  private double usualCorrelation;

  /**
   * Takes the statistics of some random pairs. Under heavy tails one pair's jackknife is noisy, and
   * false claims are those where it fell short, so no pair's is taken to be under the usual.
   */
  RowJackknife(List<RowDesign> designs, List<List<Statistic>> pilot, Solver solver) {
    this.solver = solver;
    Map<String, Integer> index = new HashMap<>();
    int[][] named =
        designs.stream()
            .map(
                design ->
                    design.units().stream()
                        .mapToInt(name -> index.computeIfAbsent(name, key -> index.size()))
                        .toArray())
            .toArray(int[][]::new);
    subjectCount = index.size();
    boolean repeated =
        designs.stream().noneMatch(design -> design.units().isEmpty())
            && subjectCount < designs.stream().mapToInt(RowDesign::size).sum();
    subjects = repeated ? named : new int[0][];
    inflation =
        IntStream.range(0, designs.size())
            .mapToDouble(
                k ->
                    Math.max(
                        1,
                        median(
                            pilot.stream()
                                .map(pair -> pair.get(k))
                                .filter(Statistic::exists)
                                .mapToDouble(
                                    statistic ->
                                        variance(k, statistic) / statistic.modelVariance()))))
            .toArray();
    usualCorrelation =
        median(
            pilot.stream()
                .mapToDouble(pair -> evidence(new SampledPair(0, 0, 0), pair).correlation()));
  }

  private static double median(DoubleStream values) {
    return Median.high(values).orElse(0);
  }

  private double variance(int group, Statistic statistic) {
    if (!sharesUnits()) {
      return statistic.rowVariance();
    }
    double[] units = byUnit(group, statistic);
    return solver.dot(units, units, units.length);
  }

  @Override
  public double freedom(int group) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double critical(int group) {
    return PairEvidence.INTERVAL;
  }

  @Override
  public boolean sharesUnits() {
    return subjects.length > 0;
  }

  @Override
  public PairEvidence evidence(SampledPair pair, List<Statistic> statistics) {
    int groups = statistics.size();
    double[] values = new double[groups];
    double[] errors = new double[groups];
    double[][] parts = new double[sharesUnits() ? groups : 0][];
    for (int k = 0; k < groups; k++) {
      Statistic statistic = statistics.get(k);
      double variance = statistic.rowVariance();
      if (sharesUnits()) {
        parts[k] = byUnit(k, statistic);
        variance = solver.dot(parts[k], parts[k], subjectCount);
      }
      values[k] = statistic.value();
      errors[k] = Math.sqrt(Math.max(inflation[k] * statistic.modelVariance(), variance));
    }
    CochranQ q = new CochranQ(values, errors, parts, false, solver);
    return new PairEvidence(
        pair,
        values,
        errors,
        sharesUnits() && q.test().exists() ? Math.max(q.meanCorrelation(), usualCorrelation) : 0,
        q.test(),
        q.differenceError());
  }

  @Override
  public double[] byUnit(int group, Statistic statistic) {
    double[] influences = statistic.influences();
    int rows = influences.length;
    double sum = 0;
    for (double influence : influences) {
      sum += influence;
    }
    double scale = Math.sqrt(statistic.inflation() * (rows - 1) / rows);
    double mean = sum / rows;
    double[] byRow = new double[rows];
    for (int r = 0; r < rows; r++) {
      byRow[r] = scale * (influences[r] - mean);
    }
    if (!sharesUnits()) {
      return byRow;
    }
    double[] units = new double[subjectCount];
    for (int r = 0; r < rows; r++) {
      units[subjects[group][r]] += byRow[r];
    }
    return units;
  }

  @Override
  public String inWords(String method) {
    return method + (sharesUnits() ? " over subjects" : "");
  }
}
