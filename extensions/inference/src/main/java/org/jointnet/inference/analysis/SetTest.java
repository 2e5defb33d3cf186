package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.Sample;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.multiplicity.FdrControl;
import org.jointnet.inference.variance.EffectivePairs;
import org.jointnet.inference.variance.FTest;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * Tests that the groups are alike in all of some pairs. One test is of the pairs' mean. The other
 * is of the sum of their Cochran's Qs, as an F on the {@link EffectivePairs}: the ANOVA-type
 * statistic of Brunner, Dette and Munk (1997). The two are combined by the rule of Simes (1986).
 *
 * <p>One pair's jackknife is noisy, so each variance is the model's times the set's mean ratio of
 * the two. For a set of one pair, both tests are therefore that pair's own. For one thread.
 */
final class SetTest {
  /** Statistics are kept for the second pass while they hold no more than so many influences. */
  private static final int MOST_KEPT = 4_000_000;

  /** The 90% point of the normal distribution. */
  private static final double ONE_SIDED = 1.28;

  private final Inference inference;
  private final VarianceEstimator variance;
  private final List<SampledPair> pairs;
  private final Solver solver;
  private final List<List<Statistic>> kept = new ArrayList<>();
  private final List<Tally> groups;

  /**
   * What is known of some pairs together.
   *
   * @param connectivity each group's mean weight of them
   * @param connectedP the p-value of that mean being 0 in all groups together
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Result(int pairs, double p, double[] connectivity, double connectedP) {}

  /** One group's sums over the pairs on which it has evidence. */
  private final class Tally {
    final int group;
    final EffectivePairs effective = new EffectivePairs(solver);
    final double[] influences;
    int count;
    double weights;
    double dispersions;

    /** The rest are over the pairs that enter the mean. */
    int inMean;

    double values;
    double modelVariances;
    double jackknifeVariances;

    Tally(int group) {
      this.group = group;
      influences = new double[inference.samples().get(group).rows()];
    }

    void add(Statistic statistic) {
      double[] parts = variance.byUnit(group, statistic);
      effective.add(parts, 1 / Math.sqrt(statistic.modelVariance()));
      count++;
      weights += inference.scale().weight(statistic.value());
      dispersions += solver.dot(parts, parts, parts.length) / statistic.modelVariance();
    }

    /** Returns a statistic with its jackknife variance at the set's mean ratio to the model's. */
    Statistic pooled(Statistic statistic, double own) {
      return own == 0
          ? statistic
          : statistic.inflated(1, dispersions / count * statistic.modelVariance() / own);
    }

    void addToMean(Statistic statistic, double jackknife) {
      inMean++;
      values += statistic.value();
      modelVariances += statistic.modelVariance();
      jackknifeVariances += jackknife;
      solver.addScaled(
          Math.sqrt(statistic.inflation()), statistic.influences(), influences, influences.length);
    }

    /**
     * The model's variance of the mean is given the correlations that the jackknife finds among the
     * pairs, but those are noisy, and false findings are those where they fell short. So where they
     * lower it, they count at their upper confidence bound: a variance of n products of normal
     * values has a relative standard error of √(8 / n).
     */
    Statistic mean() {
      if (inMean == 0) {
        return Statistic.NONE;
      }
      Statistic mean =
          new Statistic(
              values / inMean,
              modelVariances / inMean / inMean,
              UnitColumns.scale(influences.clone(), 1.0 / inMean));
      double ratio =
          jackknifeVariances == 0 ? 1 : jackknife(mean) * inMean * inMean / jackknifeVariances;
      double upper =
          ratio * (1 + Math.sqrt(8.0 / inference.samples().get(group).effectiveRows()) * ONE_SIDED);
      return mean.inflated(Math.max(ratio, Math.min(1, upper)), 1);
    }

    private double jackknife(Statistic statistic) {
      double[] parts = variance.byUnit(group, statistic);
      return solver.dot(parts, parts, parts.length);
    }
  }

  SetTest(Inference inference, List<SampledPair> pairs, Solver solver) {
    this.inference = inference;
    this.pairs = pairs;
    this.solver = solver;
    variance = inference.variance();
    groups = IntStream.range(0, inference.groupCount()).mapToObj(Tally::new).toList();
    int room = MOST_KEPT / inference.samples().stream().mapToInt(Sample::rows).sum();
    for (SampledPair pair : pairs) {
      List<Statistic> statistics = inference.statistics(pair.i(), pair.j());
      groups.stream()
          .filter(tally -> statistics.get(tally.group).exists())
          .forEach(tally -> tally.add(statistics.get(tally.group)));
      if (kept.size() < room) {
        kept.add(statistics);
      }
    }
  }

  Result result() {
    List<Tally> informed = groups.stream().filter(tally -> tally.count > 0).toList();
    List<FTest> tests = new ArrayList<>();
    for (int e = 0; e < pairs.size(); e++) {
      SampledPair pair = pairs.get(e);
      List<Statistic> statistics =
          e < kept.size() ? kept.get(e) : inference.statistics(pair.i(), pair.j());
      double[] own = new double[groups.size()];
      Arrays.setAll(
          own, k -> statistics.get(k).exists() ? groups.get(k).jackknife(statistics.get(k)) : 0);
      tests.add(
          variance.difference(
              groups.stream()
                  .map(tally -> tally.pooled(statistics.get(tally.group), own[tally.group]))
                  .toList()));
      if (informed.stream().allMatch(tally -> statistics.get(tally.group).exists())) {
        informed.forEach(tally -> tally.addToMean(statistics.get(tally.group), own[tally.group]));
      }
    }
    PairEvidence mean =
        variance
            .evidence(pairs.get(0), groups.stream().map(Tally::mean).toList())
            .withCommonError(
                pairs.stream().mapToDouble(inference::commonVariance).average().orElseThrow());
    double effective =
        1 / informed.stream().mapToDouble(tally -> 1 / tally.effective.count()).average().orElse(1);
    return new Result(
        pairs.size(),
        FdrControl.simes(
            sum(tests.stream().filter(FTest::exists).toList(), effective).p(), mean.differenceP()),
        groups.stream().mapToDouble(tally -> tally.weights / tally.count).toArray(),
        mean.meanP());
  }

  private static FTest sum(List<FTest> tests, double effectivePairs) {
    if (tests.isEmpty()) {
      return FTest.NONE;
    }
    double effective = Math.min(effectivePairs, tests.size());
    double freedom = tests.stream().mapToDouble(FTest::numerator).sum();
    return new FTest(
        tests.stream().mapToDouble(test -> test.statistic() * test.numerator()).sum() / freedom,
        freedom * effective / tests.size(),
        effective * tests.stream().mapToDouble(FTest::denominator).average().orElseThrow());
  }
}
