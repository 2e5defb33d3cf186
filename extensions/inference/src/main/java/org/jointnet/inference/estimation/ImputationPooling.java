package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;

/**
 * Measures a pair in each imputation of a group's rows, and allows for the gaps in what it is
 * conditioned on. With λ the share of the rows' influences that changes from one imputation to the
 * next, the variance of the mean of m values is the usual one times 1 / (1 − λ) + λ / m (Louis
 * 1982).
 */
final class ImputationPooling implements PairEstimator {
  /** Gaps in under this share of a variable's rows do not matter to its neighbours. */
  private static final double SLIGHT = 0.05;

  /**
   * The largest λ, so that no variance is raised more than about tenfold on so noisy an estimate.
   */
  private static final double MOST_LOST = 0.9;

  /**
   * Where measuring is dear, a pair ends with so many imputations if those leave it within so many
   * standard errors of zero, which is far from any claim.
   */
  private static final int FIRST = 5;

  private static final double FAR = 1.5;

  private final boolean dear;
  private final Sample sample;
  private final List<PairEstimator> imputations;
  private final Solver solver;

  ImputationPooling(Sample sample, List<PairEstimator> imputations, boolean dear, Solver solver) {
    this.dear = dear;
    this.sample = sample;
    this.imputations = imputations;
    this.solver = solver;
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    return pooled(Arrays.stream(others), estimator -> estimator.given(i, j, others));
  }

  @Override
  public Statistic given(int i, int j, int[] others, WarmStart start) {
    return pooled(Arrays.stream(others), estimator -> estimator.given(i, j, others, start));
  }

  @Override
  public Statistic givenAll(int i, int j) {
    return pooled(
        IntStream.range(0, sample.size()).filter(l -> l != i && l != j),
        estimator -> estimator.givenAll(i, j));
  }

  private Statistic pooled(IntStream given, Function<PairEstimator, Statistic> measure) {
    if (imputations.size() == 1
        || given.allMatch(l -> sample.gaps(l).length <= SLIGHT * sample.rows())) {
      return measure.apply(imputations.get(0));
    }
    List<Statistic> first =
        imputations.stream().limit(dear ? FIRST : imputations.size()).map(measure).toList();
    Statistic early = pooled(first);
    return first.size() == imputations.size()
            || Math.abs(early.value()) < FAR * Math.sqrt(early.modelVariance())
            || !early.exists()
        ? early
        : pooled(
            Stream.concat(first.stream(), imputations.stream().skip(FIRST).map(measure)).toList());
  }

  private Statistic pooled(List<Statistic> all) {
    if (all.stream().anyMatch(one -> one.influences().length == 0)) {
      return Statistic.NONE;
    }
    int m = all.size();
    double[] mean = new double[sample.rows()];
    double within = Double.MIN_NORMAL;
    for (Statistic one : all) {
      solver.addScaled(1.0 / m, one.influences(), mean, mean.length);
      within += solver.dot(one.influences(), one.influences(), mean.length) / m;
    }
    double steady = solver.dot(mean, mean, mean.length) + Double.MIN_NORMAL;
    double lost = Math.min(MOST_LOST, (1 - steady / within) * m / (m - 1));
    double factor = 1 / (1 - lost) + lost / m;
    return new Statistic(
            all.stream().mapToDouble(Statistic::value).average().orElseThrow(),
            all.stream().mapToDouble(Statistic::modelVariance).average().orElseThrow(),
            mean)
        .inflated(factor, factor * within / steady);
  }
}
