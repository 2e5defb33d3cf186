package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * Centralities that are sums of unpenalised weights, with each sampled unit's part in them.
 *
 * <p>A sum of absolute weights is too large, the more so the fewer the rows. So strength adds s(x)
 * w − s′(x) cov(x, w) for each weight w, where s is a smooth sign of the pair's z-score x in all
 * groups together. By the lemma of Stein (1981) that has the mean E[s(x)] times the true weight: 0
 * for no edge, the absolute weight for a clear one, and the same in all groups that are alike.
 */
final class CentralitySums {
  /** A pair whose groups differ at this p-value takes each group's own sign. */
  private static final double DIFFERS = 0.001;

  /**
   * The smooth sign is tanh x + c x exp(−x² / 2w²). This c makes its bias average 0 over all sizes
   * of edge: ∫ x (1 − s) dx = −1/2.
   */
  private static final double OVERSHOOT = 0.215;

  private static final double WIDTH = 1.5;

  /**
   * An edge of under two standard errors is counted too low, by up to a third of one, and cannot be
   * told from none. Half of that is added to the upper limit for each such pair, which {@code
   * bench/run equivalence} shows to serve sparse and dense networks alike.
   */
  private static final double FAINT = 1.0 / 6;

  /** As many pairs are estimated at once as have so many influences. */
  private static final int MOST_HELD = 4_000_000;

  private final PairInference inference;
  private final Solver solver;
  private final List<Measure> measures;

  /** By measure, group and variable. */
  private final Sum[][][] sums;

  /**
   * A centrality.
   *
   * @param absolute whether it adds the weights' sizes
   * @param ends the variables to whose centrality a pair adds
   */
  record Measure(String name, boolean absolute, Function<SampledPair, IntStream> ends) {}

  /** One variable's centrality in one group. */
  static final class Sum {
    double value;

    /**
     * The number of pairs on which the group has evidence. Sums over different pairs are not
     * compared.
     */
    int pairs;

    /** By sampled unit; none if the group has no evidence on any of its pairs. */
    double[] parts = new double[0];

    /** The variance that the signs add, which is the same error in all groups. */
    double ofSigns;

    /** How much edges that are too faint to have a sign may add. */
    double unseen;
  }

  /**
   * What a pair adds in one group: a value, a multiple of its weight's parts, and the variance of
   * its sign.
   */
  private record Term(double value, double multiple, double ofSign) {}

  CentralitySums(PairInference inference, List<Measure> measures, Solver solver) {
    this.inference = inference;
    this.measures = measures;
    this.solver = solver;
    sums = new Sum[measures.size()][inference.groupCount()][inference.coding().variables()];
    Arrays.stream(sums).flatMap(Arrays::stream).forEach(own -> Arrays.setAll(own, j -> new Sum()));
  }

  List<Measure> measures() {
    return measures;
  }

  VarianceEstimator variance() {
    return inference.variance();
  }

  Sum of(int measure, int group, int variable) {
    return sums[measure][group][variable];
  }

  /**
   * Estimates some pairs and adds them, in their order whatever the threads. Returns the evidence
   * on each.
   */
  List<PairEvidence> add(List<SampledPair> pairs, TaskRunner runner) {
    PairEvidence[] evidence = new PairEvidence[pairs.size()];
    int groups = inference.groupCount();
    int units =
        1
            + IntStream.range(0, groups)
                .map(k -> inference.variance().byUnit(k, Statistic.NONE).length)
                .sum()
            + inference.statistics(pairs.get(0).i(), pairs.get(0).j()).stream()
                .mapToInt(own -> own.influences().length)
                .sum();
    int step = Math.max(2, MOST_HELD / units);
    for (int start = 0; start < evidence.length; start += step) {
      int from = start;
      double[][][] parts = new double[Math.min(step, evidence.length - from)][groups][];
      runner.forEach(
          parts.length,
          a -> {
            SampledPair pair = pairs.get(from + a);
            List<Statistic> statistics = inference.statistics(pair.i(), pair.j());
            evidence[from + a] = inference.evidence(pair, statistics);
            Arrays.setAll(
                parts[a], k -> inference.weightParts(evidence[from + a], statistics.get(k), k));
          });
      runner.forEach(
          measures.size() * groups,
          c ->
              IntStream.range(0, parts.length)
                  .forEach(
                      a -> add(c / groups, c % groups, evidence[from + a], parts[a][c % groups])));
    }
    return List.of(evidence);
  }

  private void add(int measure, int group, PairEvidence pair, double[] parts) {
    if (!pair.has(group)) {
      return;
    }
    Term term =
        measures.get(measure).absolute()
            ? size(pair, group)
            : new Term(inference.scale().weight(pair.values()[group]), 1, 0);
    measures
        .get(measure)
        .ends()
        .apply(pair.pick())
        .forEach(
            variable -> {
              Sum sum = sums[measure][group][variable];
              sum.parts = sum.parts.length == 0 ? new double[parts.length] : sum.parts;
              sum.value += term.value();
              sum.pairs++;
              sum.ofSigns += term.ofSign();
              sum.unseen += FAINT * Math.sqrt(term.ofSign());
              solver.addScaled(term.multiple(), parts, sum.parts, parts.length);
            });
  }

  private Term size(PairEvidence pair, int group) {
    double value = pair.values()[group];
    boolean own = pair.differenceP() < DIFFERS;
    double x = own ? value / pair.errors()[group] : pair.meanScore();
    double covariance =
        inference.scale().slope(value)
            * (own ? pair.errors()[group] : pair.covarianceWithMean(group));
    double bump = OVERSHOOT * Math.exp(-x * x / (2 * WIDTH * WIDTH));
    double sign = Math.tanh(x) + x * bump;
    double slope = 1 - Math.pow(Math.tanh(x), 2) + (1 - x * x / (WIDTH * WIDTH)) * bump;
    double size = sign * inference.scale().weight(value) - slope * covariance;
    return own
        ? new Term(size, Math.copySign(Math.hypot(sign, slope), sign), 0)
        : new Term(size, sign, Math.pow(slope * covariance, 2));
  }
}
