package org.jointnet.lab.scoring;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Verdicts;

/** A fit's verdicts beside the true networks. Without verdicts every share is NaN. */
public final class ClaimScores {
  /** True weights that are closer than this are equal. */
  private static final double EQUAL = 1e-9;

  private final Optional<Verdicts> verdicts;
  private final List<Integer> groups;
  private final Truth truth;

  /** Among them are all pairs that are a true edge anywhere. */
  private final List<Ends> candidates;

  private final boolean signed;
  private final boolean comparable;

  /** The true weights, by the fit's indices. */
  interface Truth {
    double weight(int group, int source, int target);
  }

  record Ends(int source, int target) {}

  /**
   * How many claims of a kind were made, how many of those were right, and how many there were to
   * make.
   */
  public record Tally(double made, double right, double possible) {
    public double wrongShare() {
      return (made - right) / Math.max(1, made);
    }

    public double foundShare() {
      return right / possible;
    }

    Tally plus(Tally other) {
      return new Tally(made + other.made, right + other.right, possible + other.possible);
    }
  }

  private static final Tally UNKNOWN = new Tally(Double.NaN, Double.NaN, Double.NaN);

  /** Takes a fit and a truth whose variables and groups match by name. */
  public ClaimScores(Fit fit, Fit truth) {
    // The measured networks of two-layer data are none of the true ones.
    this(
        fit.verdicts()
            .filter(
                given ->
                    truth.estimate().layers().isEmpty()
                        && fit.scalings().size() == truth.scalings().size()),
        weights(fit, truth),
        edges(fit, truth),
        model(truth) != Model.OTHER,
        model(truth) != Model.OTHER
            && (model(fit) == Model.ISING) == (model(truth) == Model.ISING));
  }

  ClaimScores(
      Optional<Verdicts> verdicts,
      Truth truth,
      List<Ends> candidates,
      boolean signed,
      boolean comparable) {
    this.verdicts = verdicts;
    this.truth = truth;
    this.candidates = candidates;
    this.signed = signed;
    this.comparable = comparable;
    groups = verdicts.map(Verdicts::judgedGroups).orElse(List.of());
  }

  private static Model model(Fit fit) {
    return fit.estimate().networks().get(0).model();
  }

  private static Truth weights(Fit fit, Fit truth) {
    int[] place = Matching.places(fit, truth);
    Map<Integer, Network> networks = new HashMap<>();
    return (k, i, j) ->
        networks
            .computeIfAbsent(k, own -> truth.network(fit.estimate().networks().get(own).name()))
            .weightOf(place[i], place[j]);
  }

  private static List<Ends> edges(Fit fit, Fit truth) {
    int[] place = Matching.places(/* fit= */ truth, /* truth= */ fit);
    return truth.estimate().matrices().stream()
        .flatMap(
            matrix ->
                IntStream.range(0, matrix.pairCount())
                    .mapToObj(e -> new Ends(place[matrix.row(e)], place[matrix.column(e)])))
        .distinct()
        .toList();
  }

  private double[] weights(int i, int j) {
    return groups.stream().mapToDouble(k -> truth.weight(k, i, j)).toArray();
  }

  private double[] weights(Verdicts.Pair pair) {
    return weights(pair.source(), pair.target());
  }

  private Tally tally(
      Function<Verdicts, List<Verdicts.Pair>> claimed,
      Predicate<double[]> isTrue,
      IntPredicate withSign) {
    return verdicts
        .map(claimed)
        .map(
            made ->
                new Tally(
                    made.size(),
                    (double)
                        made.stream()
                            .filter(
                                pair -> isTrue.test(weights(pair)) && hasTrueSigns(pair, withSign))
                            .count(),
                    (double)
                        candidates.stream()
                            .map(ends -> weights(ends.source(), ends.target()))
                            .filter(isTrue)
                            .count()))
        .orElse(UNKNOWN);
  }

  /** Returns whether the weights of some groups have the true sign, where edges have signs. */
  private boolean hasTrueSigns(Verdicts.Pair pair, IntPredicate group) {
    double[] weights = weights(pair);
    return !signed
        || IntStream.range(0, weights.length)
            .filter(group)
            .allMatch(g -> weights[g] * pair.associations().get(groups.get(g)).weight() > 0);
  }

  private static long holders(double[] weights) {
    return Arrays.stream(weights).filter(weight -> weight != 0).count();
  }

  public Tally shared() {
    return tally(
        all -> all.with(Verdicts.Verdict.SHARED),
        weights -> holders(weights) == weights.length,
        g -> true);
  }

  public Tally specific() {
    return tally(
        all -> all.with(Verdicts.Verdict.SPECIFIC),
        weights -> holders(weights) > 0 && holders(weights) < weights.length,
        g -> false);
  }

  public Tally supported() {
    return IntStream.range(0, groups.size())
        .mapToObj(
            g ->
                tally(
                    all -> all.supportedIn(groups.get(g)),
                    weights -> weights[g] != 0,
                    own -> own == g))
        .reduce(Tally::plus)
        .orElse(UNKNOWN);
  }

  public Tally different() {
    return tally(
        Verdicts::differing,
        weights -> Arrays.stream(weights).anyMatch(weight -> Math.abs(weight - weights[0]) > EQUAL),
        g -> false);
  }

  public double coverage() {
    double intervals = 0;
    double covering = 0;
    for (Verdicts.Pair pair :
        verdicts.filter(given -> comparable).map(Verdicts::pairs).orElse(List.of())) {
      double[] weights = weights(pair);
      for (int g = 0; g < weights.length && holders(weights) > 0; g++) {
        Verdicts.Association association = pair.associations().get(groups.get(g));
        intervals += Double.isNaN(association.weight()) ? 0 : 1;
        covering += association.lower() <= weights[g] && weights[g] <= association.upper() ? 1 : 0;
      }
    }
    return covering / intervals;
  }
}
