package org.jointnet.inference.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.result.Verdicts;
import org.jointnet.engines.numeric.Median;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.multiplicity.EdgeClassifier;
import org.jointnet.inference.multiplicity.EquivalenceTests;
import org.jointnet.inference.multiplicity.FdrControl;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Estimates the pairs of one kind of network, makes every kind of claim on them, and gives those as
 * {@link Verdicts}.
 */
final class PairClaims {
  /** The z-score by which a weight must pass a threshold to be seen four times in five. */
  private static final double POWER = Distributions.quantile(0.4);

  /**
   * Up to so many pairs, those of 100 variables, each is tested for absence and listed if it is
   * absent or equal. Beyond, they are counted in a sample.
   */
  private static final int MOST_LISTED = 4950;

  private final PairInference inference;
  private final AnalysisRequest request;
  private final double level;
  private final List<PairEvidence> pairs;
  private final EdgeClassifier edges;
  private final EquivalenceTests equivalence;
  private final double bound;
  private final List<BitSet> absent;
  private final BitSet equal;

  /**
   * Takes some more pairs to estimate. Those that the inference did not choose stand for none, and
   * so change no claim.
   */
  PairClaims(
      PairInference inference,
      Stream<SampledPair> more,
      Optional<CentralitySums> centralities,
      AnalysisRequest request) {
    this.inference = inference;
    this.request = request;
    level = request.settings().get(Verdicts.FDR);
    bound = EquivalenceTests.bound(inference, request.settings());
    int groups = inference.groupCount();
    IntPredicate valid = k -> EquivalenceTests.areValid(inference, k, request.settings());
    boolean all =
        centralities.isPresent()
            || (inference.pairCount() <= MOST_LISTED && IntStream.range(0, groups).anyMatch(valid));
    Map<Long, SampledPair> wanted = new TreeMap<>();
    Stream.concat(
            inference.pairs().stream(),
            (all ? inference.allPairs() : more).map(pair -> new SampledPair(pair.i(), pair.j(), 0)))
        .forEach(pair -> wanted.putIfAbsent((long) pair.i() << 32 | pair.j(), pair));
    List<SampledPair> chosen = List.copyOf(wanted.values());
    pairs =
        centralities
            .map(sums -> sums.add(chosen, request.runner()))
            .orElseGet(() -> evidence(chosen));
    edges = new EdgeClassifier(inference, pairs, request);
    equivalence = new EquivalenceTests(inference, pairs, request.settings());
    absent =
        IntStream.range(0, groups)
            .mapToObj(
                k ->
                    valid.test(k)
                        ? equivalence.absent(k, a -> edges.isSupported(a, k))
                        : new BitSet())
            .toList();
    equal =
        IntStream.range(0, groups).allMatch(valid)
            ? equivalence.equal(
                a -> edges.differenceQ(a) <= level || edges.verdict(a) == Verdicts.Verdict.SPECIFIC)
            : new BitSet();
  }

  private List<PairEvidence> evidence(List<SampledPair> chosen) {
    PairEvidence[] evidence = new PairEvidence[chosen.size()];
    request.runner().forEach(evidence.length, a -> evidence[a] = inference.evidence(chosen.get(a)));
    return List.of(evidence);
  }

  EdgeClassifier edges() {
    return edges;
  }

  /**
   * Returns the verdicts.
   *
   * @param judged the fit's index of each group that has evidence
   * @param groups the number of the fit's groups
   * @param wanted the pairs to list even without a claim
   */
  Verdicts verdicts(List<Integer> judged, int groups, Predicate<SampledPair> wanted) {
    return listed(
        new Verdicts(
            level,
            IntStream.range(0, pairs.size()).mapToObj(a -> row(a, judged, groups)).toList(),
            IntStream.range(0, groups)
                .mapToObj(k -> judged.contains(k) ? smallestVisible(judged.indexOf(k)) : Double.NaN)
                .toList(),
            edges.overlaps(judged, inference.conditionsOnAll(), request),
            new Verdicts.Equivalence(
                bound,
                Math.round(inference.pairCount()),
                IntStream.range(0, groups)
                    .mapToObj(
                        k ->
                            judged.contains(k)
                                ? equivalence.count(absent.get(judged.indexOf(k)))
                                : 0)
                    .toList(),
                equivalence.count(equal),
                equivalence.isSampled(),
                rowsNeeded(judged))),
        wanted);
  }

  /**
   * Returns some verdicts with only the pairs that are wanted or have a claim, and the one that
   * gives the test of the whole.
   */
  static Verdicts listed(Verdicts all, Predicate<SampledPair> wanted) {
    Optional<Verdicts.Pair> clearest =
        all.pairs().stream()
            .filter(pair -> pair.differenceQ() < 1)
            .min(
                Comparator.comparingDouble(Verdicts.Pair::differenceQ)
                    .thenComparingDouble(Verdicts.Pair::differenceP));
    boolean few = all.equivalence().pairs() <= MOST_LISTED;
    return all.keeping(
        pair ->
            wanted.test(new SampledPair(pair.source(), pair.target()))
                || pair.differenceQ() <= all.level()
                || clearest.equals(Optional.of(pair))
                || (few && pair.equal())
                || pair.associations().stream()
                    .anyMatch(own -> own.supported() || (few && own.absent())));
  }

  private Verdicts.Pair row(int a, List<Integer> judged, int groups) {
    PairEvidence pair = pairs.get(a);
    List<Verdicts.Association> associations =
        IntStream.range(0, groups).mapToObj(k -> association(a, judged.indexOf(k))).toList();
    boolean unseen = associations.stream().allMatch(own -> Double.isNaN(own.probability()));
    return new Verdicts.Pair(
        pair.pick().i(),
        pair.pick().j(),
        edges.verdict(a),
        unseen ? Double.NaN : edges.posterior(a).all(),
        unseen ? Double.NaN : edges.posterior(a).some(),
        pair.differenceP(),
        edges.differenceQ(a),
        associations,
        groups == 2 ? difference(pair) : Verdicts.Difference.NONE,
        edges.differenceQ(a) <= level
            && associations.stream()
                    .filter(Verdicts.Association::supported)
                    .map(own -> own.weight() > 0)
                    .distinct()
                    .count()
                > 1,
        equal.get(a));
  }

  private boolean isSigned(PairEvidence pair) {
    return inference.coding().isSigned(pair.pick().i(), pair.pick().j());
  }

  /**
   * The interval is that of the test's scale, about the two values' mean, so it excludes 0 just
   * when the test does.
   */
  private Verdicts.Difference difference(PairEvidence pair) {
    double margin = pair.differenceMargin();
    if (Double.isNaN(margin) || !isSigned(pair)) {
      return Verdicts.Difference.NONE;
    }
    double mean = (pair.values()[0] + pair.values()[1]) / 2;
    double apart = pair.values()[0] - pair.values()[1];
    DoubleUnaryOperator inWeights =
        gap -> inference.scale().weight(mean + gap / 2) - inference.scale().weight(mean - gap / 2);
    return new Verdicts.Difference(
        inWeights.applyAsDouble(apart),
        inWeights.applyAsDouble(apart - margin),
        inWeights.applyAsDouble(apart + margin));
  }

  /**
   * The mixture's "no edge" takes in every edge that is too small to see. So a low probability is
   * given only where the rows rule out an edge that matters.
   */
  private Verdicts.Association association(int a, int k) {
    PairEvidence pair = pairs.get(a);
    if (k < 0 || !pair.has(k)) {
      return Verdicts.Association.NONE;
    }
    Scale scale = inference.scale();
    double value = isSigned(pair) ? pair.values()[k] : Math.abs(pair.values()[k]);
    double margin = pair.margins()[k];
    double probability = edges.posterior(a).groups()[k];
    boolean unseen =
        probability < 0.5
            && !absent.get(k).get(a)
            && scale.weight(Math.abs(value) + margin) >= bound;
    return new Verdicts.Association(
        scale.weight(value),
        scale.weight(Math.max(isSigned(pair) ? Double.NEGATIVE_INFINITY : 0, value - margin)),
        scale.weight(value + margin),
        Distributions.twoSided(value / pair.errors()[k]),
        unseen ? Double.NaN : probability,
        edges.isSupported(a, k),
        absent.get(k).get(a),
        inference.standardError(pair, k),
        inference.variance().freedom(k));
  }

  private Stream<PairEvidence> chosen() {
    return pairs.stream().filter(pair -> pair.pick().weight() > 0);
  }

  private double usualError(int k) {
    return Median.high(
            chosen()
                .filter(pair -> pair.has(k))
                .mapToDouble(pair -> inference.standardError(pair, k)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The threshold is the one that Benjamini and Hochberg's rule gives to this group's own p-values.
   */
  private double smallestVisible(int k) {
    double tests = inference.pairCount();
    double[] own =
        FdrControl.adjusted(
            chosen()
                .mapToDouble(pair -> Distributions.twoSided(pair.values()[k] / pair.errors()[k]))
                .toArray(),
            tests);
    long found = Arrays.stream(own).filter(q -> q <= level).count();
    return inference
        .scale()
        .weight(
            Math.min(
                100,
                (Distributions.quantile(
                            level * Math.min(1, (found + 1) / tests),
                            inference.variance().freedom(k))
                        + POWER)
                    * usualError(k)));
  }

  /**
   * A variance falls as one over the rows. It also takes four rows for each variable to condition
   * on all. Returns two significant digits, or 0 if it cannot be told.
   */
  private long rowsNeeded(List<Integer> judged) {
    int size = inference.coding().variables();
    double used = inference.conditionsOnAll() ? size : 0;
    double rows =
        Median.of(
            IntStream.range(0, judged.size())
                .mapToDouble(
                    k ->
                        size
                            + Math.max(1, request.fit().scalings().get(judged.get(k)).rows() - used)
                                * Math.pow(usualError(k) / equivalence.errorNeeded(), 2)));
    return Double.isFinite(rows)
        ? new BigDecimal(Math.max(rows, 4.0 * size)).round(new MathContext(2)).longValue()
        : 0;
  }
}
