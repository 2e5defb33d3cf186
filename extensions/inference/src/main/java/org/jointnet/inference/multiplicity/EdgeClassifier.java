package org.jointnet.inference.multiplicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.result.Verdicts.Verdict;
import org.jointnet.engines.numeric.Median;
import org.jointnet.inference.SampledPair;
import org.jointnet.inference.estimation.DummyCoding;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * Classifies pairs as shared, specific or supported, from their posterior probabilities under an
 * {@link EdgeMixture}.
 */
public final class EdgeClassifier {

  /** The z-score by which a weight must pass a threshold to be seen four times in five. */
  private static final double POWER = Distributions.quantile(0.4);

  /** With fewer edges a group than this, how much two groups share is not told. */
  private static final double FEW_EDGES = 4;

  /**
   * Where edges are many and mostly unseen, the mixture is learnt from little and lists run over
   * their level. They are then held to this share of it.
   */
  private static final double CAUTION = 0.75;

  private final List<PairEvidence> pairs;
  private final Scale scale;
  private final DummyCoding coding;
  private final double level;
  private final double tests;
  private final double[] usualErrors;
  private final EdgeMixture mixture;
  private final EdgeMixture.Posterior[] posteriors;
  private final BitSet shared;
  private final BitSet specific;
  private final List<BitSet> supported;
  private final double[] differenceQ;

  /**
   * With more groups than this, each two get the whole mixture's figure, which costs nothing more
   * but has no interval.
   */
  private static final int MOST_PROFILED = 12;

  private final AnalysisRequest request;
  private final VarianceEstimator errors;

  /** Takes the number of pairs that those at hand were picked from. */
  public EdgeClassifier(
      List<PairEvidence> pairs,
      double tests,
      VarianceEstimator errors,
      Scale scale,
      DummyCoding coding,
      AnalysisRequest request) {
    this.errors = errors;
    this.request = request;
    this.coding = coding;
    this.pairs = pairs;
    this.scale = scale;
    level = request.settings().get(Verdicts.FDR);
    this.tests = tests;
    int groups = pairs.get(0).values().length;
    usualErrors =
        IntStream.range(0, groups).mapToDouble(k -> median(k, PairEvidence::errors)).toArray();
    double largest =
        pairs.stream()
            .flatMapToDouble(pair -> Arrays.stream(pair.values()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double least = Math.min(1, Arrays.stream(usualErrors).min().orElseThrow());
    double clear = Distributions.quantile(1 / (tests + 1) / groups);
    long edges =
        pairs.stream()
            .filter(
                pair ->
                    IntStream.range(0, groups)
                        .anyMatch(k -> Math.abs(pair.values()[k]) > clear * pair.errors()[k]))
            .count();
    mixture =
        new EdgeMixture(
            new MixtureComponents(groups, least, largest),
            pairs,
            2.0 * edges,
            request.solver(),
            request.runner());
    posteriors = new EdgeMixture.Posterior[pairs.size()];
    request.runner().forEach(posteriors.length, a -> posteriors[a] = mixture.posterior(a));
    IntToDoubleFunction everywhere =
        a -> IntStream.range(0, groups).allMatch(pairs.get(a)::has) ? posteriors[a].allSigned() : 0;
    BitSet probable = claims(everywhere, level, new BitSet());
    double bound = OwnEvidence.bound(pairs, posteriors, probable);
    double held = isMostlyUnseen() ? CAUTION * level : level;
    shared =
        claims(
            a ->
                IntStream.range(0, groups).allMatch(k -> shows(a, k, bound))
                    ? posteriors[a].allSigned()
                    : 0,
            held,
            new BitSet());
    specific =
        claims(
            a -> Double.isNaN(pairs.get(a).differenceP()) ? 0 : posteriors[a].some(),
            level,
            new BitSet());
    supported =
        IntStream.range(0, groups)
            .mapToObj(
                k -> claims(a -> shows(a, k, bound) ? posteriors[a].signed()[k] : 0, held, shared))
            .toList();

    differenceQ =
        FdrControl.adjusted(pairs.stream().mapToDouble(PairEvidence::differenceP).toArray(), tests);
  }

  private double median(int k, Function<PairEvidence, double[]> of) {
    return Median.high(
            pairs.stream().filter(pair -> pair.has(k)).mapToDouble(pair -> of.apply(pair)[k]))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the share of all pairs, listed or not, whose z-score in all groups together is under a
   * size.
   */
  public double shareUnder(double size) {
    return pairs.stream()
            .filter(
                pair ->
                    Math.abs(
                            IntStream.range(0, usualErrors.length)
                                .mapToDouble(k -> pair.values()[k] / pair.errors()[k])
                                .sum())
                        < size * Math.sqrt(usualErrors.length))
            .mapToDouble(pair -> pair.pick().weight())
            .sum()
        / pairs.stream().mapToDouble(pair -> pair.pick().weight()).sum();
  }

  private boolean isMostlyUnseen() {
    double edges =
        IntStream.range(0, pairs.size())
            .mapToDouble(
                a -> pairs.get(a).pick().weight() * (posteriors[a].all() + posteriors[a].some()))
            .sum();
    return edges > 0.1 * tests
        && edges
            > 3.0 * Arrays.stream(posteriors).filter(own -> own.all() + own.some() > 0.9).count();
  }

  private boolean shows(int a, int group, double bound) {
    return pairs.get(a).has(group) && pairs.get(a).score(group) >= bound;
  }

  /** A pair that was only sampled, to stand for others, is too far from a claim to be one. */
  private BitSet claims(IntToDoubleFunction probability, double share, BitSet made) {
    return FdrControl.probable(
        IntStream.range(0, pairs.size())
            .mapToDouble(a -> pairs.get(a).pick().weight() == 1 ? probability.applyAsDouble(a) : 0)
            .toArray(),
        share,
        made);
  }

  /**
   * Returns the verdicts.
   *
   * @param judged the fit's index of each group that has evidence
   * @param groups the number of the fit's groups
   * @param listed the pairs to list even without a claim
   */
  public Verdicts verdicts(List<Integer> judged, int groups, Predicate<SampledPair> listed) {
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
        IntStream.range(0, groups).mapToObj(k -> association(a, judged.indexOf(k))).toList(),
        groups == 2 ? difference(pair) : Verdicts.Difference.NONE);
  }

  /**
   * The interval is that of the test's scale, about the two values' mean, so it excludes 0 just
   * when the test does.
   */
  private Verdicts.Difference difference(PairEvidence pair) {
    if (Double.isNaN(pair.differenceMargin())
        || !coding.isSigned(pair.pick().i(), pair.pick().j())) {
      return Verdicts.Difference.NONE;
    }
    double mean = (pair.values()[0] + pair.values()[1]) / 2;
    double apart = pair.values()[0] - pair.values()[1];
    DoubleUnaryOperator inWeights =
        gap -> scale.weight(mean + gap / 2) - scale.weight(mean - gap / 2);
    return new Verdicts.Difference(
        inWeights.applyAsDouble(apart),
        inWeights.applyAsDouble(apart - pair.differenceMargin()),
        inWeights.applyAsDouble(apart + pair.differenceMargin()));
  }

  private Verdicts.Association association(int a, int k) {
    if (k < 0 || !pairs.get(a).has(k)) {
      return new Verdicts.Association(
          Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);
    }
    boolean signed = coding.isSigned(pairs.get(a).pick().i(), pairs.get(a).pick().j());
    double value = signed ? pairs.get(a).values()[k] : Math.abs(pairs.get(a).values()[k]);
    double error = pairs.get(a).errors()[k];
    double margin = pairs.get(a).margins()[k];
    return new Verdicts.Association(
        scale.weight(value),
        scale.weight(Math.max(signed ? Double.NEGATIVE_INFINITY : 0, value - margin)),
        scale.weight(value + margin),
        Distributions.twoSided(value / error),
        posteriors[a].groups()[k],
        supported.get(k).get(a));
  }

  /**
   * The threshold is the one that Benjamini and Hochberg's rule gives to this group's own p-values.
   */
  private double smallestVisible(int k) {
    double[] own =
        FdrControl.adjusted(
            pairs.stream()
                .mapToDouble(pair -> Distributions.twoSided(pair.values()[k] / pair.errors()[k]))
                .toArray(),
            tests);
    long found = Arrays.stream(own).filter(q -> q <= level).count();
    double freedom = errors.freedom(k);
    double error = median(k, PairEvidence::margins) / Distributions.quantile(0.05, freedom);
    return scale.weight(
        Math.min(
            100,
            (Distributions.quantile(level * Math.min(1, (found + 1) / tests), freedom) + POWER)
                * error));
  }

  private List<Verdicts.Overlap> overlaps(List<Integer> judged) {
    int groups = judged.size();
    double[][] both = groups > MOST_PROFILED ? mixture.commonEdges() : new double[0][];
    int[] cells =
        IntStream.range(0, groups * groups).filter(c -> c / groups < c % groups).toArray();
    Verdicts.Overlap[] overlaps = new Verdicts.Overlap[cells.length];
    request
        .runner()
        .forEach(
            cells.length,
            c -> {
              int k = cells[c] / groups;
              int l = cells[c] % groups;
              boolean told =
                  supported.get(k).cardinality() + supported.get(l).cardinality() >= 2 * FEW_EDGES
                      && usualErrors[k] + usualErrors[l] < Double.POSITIVE_INFINITY;
              overlaps[c] =
                  told && groups <= MOST_PROFILED
                      ? new OverlapLikelihood(pairs, k, l, usualErrors, request.solver())
                          .overlap(judged.get(k), judged.get(l))
                      : new Verdicts.Overlap(
                          judged.get(k),
                          judged.get(l),
                          told ? 2 * both[l][k] / (both[k][k] + both[l][l]) : Double.NaN);
            });
    return List.of(overlaps);
  }
}
