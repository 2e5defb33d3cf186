package org.jointnet.inference.multiplicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.result.Verdicts.Verdict;
import org.jointnet.engines.numeric.Median;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Classifies pairs as shared, specific or supported, from their posterior probabilities under an
 * {@link EdgeMixture}.
 */
public final class EdgeClassifier {

  /**
   * Where edges are many and mostly unseen, the mixture is learnt from little and lists run over
   * their level. They are then held to this share of it.
   */
  private static final double CAUTION = 0.75;

  /** With fewer edges a group than this, how much two groups share is not told. */
  private static final double FEW_EDGES = 4;

  /**
   * With more groups than this, each two get the whole mixture's figure, which costs nothing more
   * but has no interval.
   */
  private static final int MOST_PROFILED = 12;

  private final List<PairEvidence> pairs;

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
   * Takes the evidence on the pairs that an inference chose, and on any others that stand for none.
   */
  public EdgeClassifier(
      PairInference inference, List<PairEvidence> pairs, AnalysisRequest request) {
    this.pairs = pairs;
    level = request.settings().get(Verdicts.FDR);
    tests = inference.pairCount();
    int groups = pairs.get(0).values().length;
    usualErrors =
        IntStream.range(0, groups)
            .mapToDouble(
                k ->
                    Median.high(
                            pairs.stream()
                                .filter(pair -> pair.has(k) && pair.pick().weight() > 0)
                                .mapToDouble(pair -> pair.errors()[k]))
                        .orElse(Double.POSITIVE_INFINITY))
            .toArray();
    List<PairEvidence> chosen = pairs.stream().filter(pair -> pair.pick().weight() > 0).toList();
    double largest =
        chosen.stream()
            .flatMapToDouble(pair -> Arrays.stream(pair.values()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double least = Math.min(1, Arrays.stream(usualErrors).min().orElseThrow());
    double clear = Distributions.quantile(1 / (tests + 1) / groups);
    long edges =
        chosen.stream()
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
    double[] bound =
        OwnEvidence.bounds(
            pairs,
            posteriors,
            probable,
            Arrays.stream(usualErrors).map(error -> error / inference.scale().unit()).toArray());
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

    if (inference.hasWeakEdges()) {
      addSignificant(groups);
    }
    differenceQ =
        FdrControl.adjusted(
            pairs.stream()
                .mapToDouble(
                    pair ->
                        pair.pick().weight() > 0 || !pair.difference().exists()
                            ? pair.differenceP()
                            : 1)
                .toArray(),
            tests);
  }

  /**
   * Adds the edges that pass Benjamini and Hochberg's rule over all groups' own tests, if the
   * mixture finds them likelier than not. {@code bench/run temporal-claims} measures the error rate
   * that follows.
   */
  private void addSignificant(int groups) {
    double[] q =
        FdrControl.adjusted(
            pairs.stream()
                .flatMapToDouble(
                    pair ->
                        IntStream.range(0, groups)
                            .mapToDouble(
                                k -> pair.has(k) ? Distributions.twoSided(pair.score(k)) : 1))
                .toArray(),
            tests * groups);
    for (int a = 0; a < pairs.size(); a++) {
      boolean everywhere = !specific.get(a);
      for (int k = 0; k < groups; k++) {
        boolean passes = q[a * groups + k] <= level && posteriors[a].signed()[k] > 0.5;
        everywhere &= passes;
        if (passes) {
          supported.get(k).set(a);
        }
      }
      if (everywhere) {
        shared.set(a);
      }
    }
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
            > 3.0
                * IntStream.range(0, pairs.size())
                    .filter(
                        a ->
                            pairs.get(a).pick().weight() > 0
                                && posteriors[a].all() + posteriors[a].some() > 0.9)
                    .count();
  }

  private boolean shows(int a, int group, double[] bounds) {
    return pairs.get(a).has(group) && pairs.get(a).score(group) >= bounds[group];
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

  public Verdict verdict(int pair) {
    return shared.get(pair)
        ? Verdict.SHARED
        : specific.get(pair) ? Verdict.SPECIFIC : Verdict.UNDECIDED;
  }

  public boolean isSupported(int pair, int group) {
    return supported.get(group).get(pair);
  }

  public double differenceQ(int pair) {
    return differenceQ[pair];
  }

  public EdgeMixture.Posterior posterior(int pair) {
    return posteriors[pair];
  }

  /**
   * Returns how much each two groups share, given their indices in the fit. Simulation shows its
   * interval to cover only where pairs are conditioned on all other variables and most edges can be
   * seen ({@code bench/run sharing}), so it is NaN elsewhere.
   */
  public List<Verdicts.Overlap> overlaps(
      List<Integer> judged, boolean givenAll, AnalysisRequest request) {
    int groups = judged.size();
    boolean covered = givenAll && !isMostlyUnseen();
    double[][] both = covered && groups > MOST_PROFILED ? mixture.commonEdges() : new double[0][];
    List<PairEvidence> chosen = pairs.stream().filter(pair -> pair.pick().weight() > 0).toList();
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
                  covered
                      && supported.get(k).cardinality() + supported.get(l).cardinality()
                          >= 2 * FEW_EDGES
                      && usualErrors[k] + usualErrors[l] < Double.POSITIVE_INFINITY;
              overlaps[c] =
                  told && groups <= MOST_PROFILED
                      ? new OverlapLikelihood(chosen, k, l, usualErrors, request.solver())
                          .overlap(judged.get(k), judged.get(l))
                      : new Verdicts.Overlap(
                          judged.get(k),
                          judged.get(l),
                          told ? 2 * both[l][k] / (both[k][k] + both[l][l]) : Double.NaN);
            });
    return List.of(overlaps);
  }
}
