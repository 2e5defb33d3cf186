package org.jointnet.lab.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;

/** A fit's verdicts beside the true networks. Without verdicts every share is NaN. */
public final class ClaimScores {
  /** True weights that are closer than this are equal. */
  private static final double EQUAL = 1e-9;

  private final Optional<Verdicts> verdicts;
  private final List<Integer> groups;
  private final List<Network> truth;
  private final int[] place;
  private final boolean comparable;
  private final SymmetricMatrix anyEdge;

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
    verdicts =
        fit.verdicts()
            .filter(
                given ->
                    truth.estimate().layers().isEmpty()
                        && fit.scalings().size() == truth.scalings().size());
    groups = verdicts.map(Verdicts::judgedGroups).orElse(List.of());
    this.truth =
        groups.stream().map(k -> truth.network(fit.estimate().networks().get(k).name())).toList();
    place = Matching.places(fit, truth);
    comparable =
        truth.estimate().networks().get(0).model() != Model.OTHER
            && (fit.estimate().networks().get(0).model() == Model.ISING)
                == (truth.estimate().networks().get(0).model() == Model.ISING);
    SymmetricMatrix.Builder union = SymmetricMatrix.builder(place.length);
    this.truth.forEach(network -> union.add(network.matrix().map(j -> 0, e -> 1), 1));
    anyEdge = union.build();
  }

  private double[] weights(int i, int j) {
    return truth.stream().mapToDouble(network -> network.weightOf(i, j)).toArray();
  }

  private double[] weights(Verdicts.Pair pair) {
    return weights(place[pair.source()], place[pair.target()]);
  }

  private Tally tally(Function<Verdicts, List<Verdicts.Pair>> claimed, Predicate<double[]> isTrue) {
    return verdicts
        .map(claimed)
        .map(
            made ->
                new Tally(
                    made.size(),
                    (double) made.stream().map(this::weights).filter(isTrue).count(),
                    (double)
                        IntStream.range(0, anyEdge.pairCount())
                            .mapToObj(e -> weights(anyEdge.row(e), anyEdge.column(e)))
                            .filter(isTrue)
                            .count()))
        .orElse(UNKNOWN);
  }

  private static long holders(double[] weights) {
    return Arrays.stream(weights).filter(weight -> weight != 0).count();
  }

  public Tally shared() {
    return tally(
        all -> all.with(Verdicts.Verdict.SHARED), weights -> holders(weights) == weights.length);
  }

  public Tally specific() {
    return tally(
        all -> all.with(Verdicts.Verdict.SPECIFIC),
        weights -> holders(weights) > 0 && holders(weights) < weights.length);
  }

  public Tally supported() {
    return IntStream.range(0, groups.size())
        .mapToObj(g -> tally(all -> all.supportedIn(groups.get(g)), weights -> weights[g] != 0))
        .reduce(Tally::plus)
        .orElse(UNKNOWN);
  }

  public Tally different() {
    return tally(
        Verdicts::differing,
        weights ->
            Arrays.stream(weights).anyMatch(weight -> Math.abs(weight - weights[0]) > EQUAL));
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
