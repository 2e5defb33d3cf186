package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.result.Verdicts.Verdict;

/** Goes from the pairs' evidence to the verdicts. */
final class Judgement {
  private static final double INTERVAL = Tails.quantile(0.05);

  /** The z-score by which a weight must pass a threshold to be seen four times in five. */
  private static final double POWER = Tails.quantile(0.4);

  /** With fewer edges a group than this, how much two groups share is not told. */
  private static final double FEW_EDGES = 4;

  private final List<PairEvidence> pairs;
  private final DoubleUnaryOperator weight;
  private final Features features;
  private final double level;
  private final double tests;
  private final double[] usualErrors;
  private final Mixture mixture;
  private final Mixture.Posterior[] posteriors;
  private final BitSet shared;
  private final BitSet specific;
  private final List<BitSet> supported;
  private final double[] differenceQ;

  Judgement(
      List<PairEvidence> pairs,
      DoubleUnaryOperator weight,
      Features features,
      AnalysisRequest request) {
    this.features = features;
    this.pairs = pairs;
    this.weight = weight;
    level = request.settings().get(Verdicts.FDR);
    int size = request.fit().variables().size();
    tests = size * (size - 1.0) / 2;
    int groups = pairs.get(0).values().length;
    usualErrors = IntStream.range(0, groups).mapToDouble(this::medianError).toArray();
    double largest =
        pairs.stream()
            .flatMapToDouble(pair -> Arrays.stream(pair.values()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double least = Math.min(1, Arrays.stream(usualErrors).min().orElseThrow());
    double clear = Tails.quantile(1 / (tests + 1) / groups);
    long edges =
        pairs.stream()
            .filter(
                pair ->
                    IntStream.range(0, groups)
                        .anyMatch(k -> Math.abs(pair.values()[k]) > clear * pair.errors()[k]))
            .count();
    mixture =
        new Mixture(
            new Components(groups, least, largest),
            pairs,
            2.0 * edges,
            request.solver(),
            request.runner());
    posteriors = new Mixture.Posterior[pairs.size()];
    request.runner().forEach(posteriors.length, a -> posteriors[a] = mixture.posterior(a));
    shared =
        claims(
            a -> IntStream.range(0, groups).allMatch(pairs.get(a)::has) ? posteriors[a].all() : 0,
            new BitSet());
    specific =
        claims(
            a -> Double.isNaN(pairs.get(a).differenceP()) ? 0 : posteriors[a].some(), new BitSet());
    supported =
        IntStream.range(0, groups)
            .mapToObj(k -> claims(a -> pairs.get(a).has(k) ? posteriors[a].groups()[k] : 0, shared))
            .toList();

    differenceQ =
        Claims.adjusted(pairs.stream().mapToDouble(PairEvidence::differenceP).toArray(), tests);
  }

  private double medianError(int k) {
    double[] errors =
        pairs.stream()
            .filter(pair -> pair.has(k))
            .mapToDouble(pair -> pair.errors()[k])
            .sorted()
            .toArray();
    return errors.length == 0 ? Double.POSITIVE_INFINITY : errors[errors.length / 2];
  }

  /** A pair that was only sampled, to stand for others, is too far from a claim to be one. */
  private BitSet claims(IntToDoubleFunction probability, BitSet made) {
    return Claims.probable(
        IntStream.range(0, pairs.size())
            .mapToDouble(a -> pairs.get(a).pick().weight() == 1 ? probability.applyAsDouble(a) : 0)
            .toArray(),
        level,
        made);
  }

  /**
   * Returns the verdicts.
   *
   * @param judged the fit's index of each group that has evidence
   * @param groups the number of the fit's groups
   * @param listed the pairs to list even without a claim
   */
  Verdicts verdicts(List<Integer> judged, int groups, Predicate<Screen.Pick> listed) {
    List<Verdicts.Pair> rows =
        IntStream.range(0, pairs.size())
            .filter(
                a ->
                    listed.test(pairs.get(a).pick())
                        || differenceQ[a] <= level
                        || supported.stream().anyMatch(own -> own.get(a)))
            .mapToObj(a -> row(a, judged, groups))
            .toList();
    return new Verdicts(
        level,
        rows,
        IntStream.range(0, groups)
            .mapToObj(k -> judged.contains(k) ? smallestVisible(judged.indexOf(k)) : Double.NaN)
            .toList(),
        overlaps(judged));
  }

  private Verdicts.Pair row(int a, List<Integer> judged, int groups) {
    PairEvidence pair = pairs.get(a);
    return new Verdicts.Pair(
        pair.pick().i(),
        pair.pick().j(),
        shared.get(a) ? Verdict.SHARED : specific.get(a) ? Verdict.SPECIFIC : Verdict.UNDECIDED,
        posteriors[a].all(),
        posteriors[a].some(),
        pair.differenceP(),
        differenceQ[a],
        IntStream.range(0, groups).mapToObj(k -> association(a, judged.indexOf(k))).toList());
  }

  private Verdicts.Association association(int a, int k) {
    if (k < 0 || !pairs.get(a).has(k)) {
      return new Verdicts.Association(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);
    }
    boolean signed = features.isSigned(pairs.get(a).pick().i(), pairs.get(a).pick().j());
    double value = signed ? pairs.get(a).values()[k] : Math.abs(pairs.get(a).values()[k]);
    double error = pairs.get(a).errors()[k];
    return new Verdicts.Association(
        weight.applyAsDouble(value),
        weight.applyAsDouble(
            Math.max(signed ? Double.NEGATIVE_INFINITY : 0, value - INTERVAL * error)),
        weight.applyAsDouble(value + INTERVAL * error),
        Tails.twoSided(value / error),
        posteriors[a].groups()[k],
        supported.get(k).get(a));
  }

  /**
   * The threshold is the one that Benjamini and Hochberg's rule gives to this group's own p-values.
   */
  private double smallestVisible(int k) {
    double[] own =
        Claims.adjusted(
            pairs.stream()
                .mapToDouble(pair -> Tails.twoSided(pair.values()[k] / pair.errors()[k]))
                .toArray(),
            tests);
    long found = Arrays.stream(own).filter(q -> q <= level).count();
    return weight.applyAsDouble(
        Math.min(
            100,
            (Tails.quantile(level * Math.min(1, (found + 1) / tests)) + POWER) * usualErrors[k]));
  }

  private List<Verdicts.Overlap> overlaps(List<Integer> judged) {
    double[][] both = mixture.commonEdges();
    List<Verdicts.Overlap> overlaps = new ArrayList<>();
    for (int k = 0; k < both.length; k++) {
      for (int l = k + 1; l < both.length; l++) {
        boolean told =
            supported.get(k).cardinality() + supported.get(l).cardinality() >= 2 * FEW_EDGES;
        overlaps.add(
            new Verdicts.Overlap(
                judged.get(k),
                judged.get(l),
                told ? 2 * both[l][k] / (both[k][k] + both[l][l]) : Double.NaN));
      }
    }
    return overlaps;
  }
}
