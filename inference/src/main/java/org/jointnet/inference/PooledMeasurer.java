package org.jointnet.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Measures a pair in each completion of a group's rows, and allows for the gaps in what it is
 * conditioned on. With λ the share of the rows' influences that changes from one completion to the
 * next, the variance of the mean of m values is the usual one times 1 / (1 − λ) + λ / m (Louis
 * 1982).
 */
final class PooledMeasurer implements Measurer {
  /** Gaps in under this share of a variable's rows do not matter to its neighbours. */
  private static final double SLIGHT = 0.05;

  private static final double MOST_LOST = 0.9;

  /**
   * Where measuring is dear, a pair ends with so many completions if those leave it within so many
   * standard errors of zero, which is far from any claim.
   */
  private static final int FIRST = 5;

  private static final double FAR = 1.5;

  private final boolean dear;
  private final Sample sample;
  private final List<Measurer> completions;
  private final Solver solver;

  PooledMeasurer(Sample sample, List<Measurer> completions, boolean dear, Solver solver) {
    this.dear = dear;
    this.sample = sample;
    this.completions = completions;
    this.solver = solver;
  }

  @Override
  public Measurement given(int i, int j, int[] others) {
    return pooled(Arrays.stream(others), measurer -> measurer.given(i, j, others));
  }

  @Override
  public Measurement givenAll(int i, int j) {
    return pooled(
        IntStream.range(0, sample.size()).filter(l -> l != i && l != j),
        measurer -> measurer.givenAll(i, j));
  }

  @Override
  public double weight(double value) {
    return completions.get(0).weight(value);
  }

  private Measurement pooled(IntStream given, Function<Measurer, Measurement> measure) {
    if (completions.size() == 1
        || given.allMatch(l -> sample.gaps(l).length <= SLIGHT * sample.rows())) {
      return measure.apply(completions.get(0));
    }
    List<Measurement> first =
        completions.stream().limit(dear ? FIRST : completions.size()).map(measure).toList();
    Measurement early = pooled(first);
    return first.size() == completions.size()
            || Math.abs(early.value()) < FAR * Math.sqrt(early.leastVariance())
            || !early.exists()
        ? early
        : pooled(
            Stream.concat(first.stream(), completions.stream().skip(FIRST).map(measure)).toList());
  }

  private Measurement pooled(List<Measurement> all) {
    if (all.stream().anyMatch(one -> one.influences().length == 0)) {
      return Measurement.NONE;
    }
    int m = all.size();
    double[] mean = new double[sample.rows()];
    double within = Double.MIN_NORMAL;
    for (Measurement one : all) {
      solver.addScaled(1.0 / m, one.influences(), mean, mean.length);
      within += solver.dot(one.influences(), one.influences(), mean.length) / m;
    }
    double steady = solver.dot(mean, mean, mean.length) + Double.MIN_NORMAL;
    double lost = Math.min(MOST_LOST, (1 - steady / within) * m / (m - 1));
    double factor = 1 / (1 - lost) + lost / m;
    UnitColumns.scale(mean, Math.sqrt(factor * within / steady));
    return new Measurement(
        all.stream().mapToDouble(Measurement::value).average().orElseThrow(),
        factor * all.stream().mapToDouble(Measurement::leastVariance).average().orElseThrow(),
        mean);
  }
}
