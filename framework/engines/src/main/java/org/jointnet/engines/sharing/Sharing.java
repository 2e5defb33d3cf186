package org.jointnet.engines.sharing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * How much each group counts, and how far a penalty P ties the groups together. With c_k = n_k over
 * the mean size, balanced weights multiply each group's loss by c_k, and penalise
 *
 * <pre>coupling · P(c_1 θ_1, …, c_K θ_K) + (1 − coupling) Σ_k P(√c_k θ_k)</pre>
 *
 * The first term follows the pooled evidence, and the second each group's own standard error. Under
 * other weights the factors inside P are 1.
 */
public record Sharing(List<Member> groups, Sharing.Weighting weighting) implements Serializable {
  private static final String WEIGHTS = "weights";
  private static final String MEANING = "how much each group's likelihood counts";

  /** The weights of a method whose objective counts all groups alike. */
  public static final Parameter<String> EQUALLY = weights(Weighting.values());

  /** The weights of a method whose objective already counts each row alike. */
  public static final Parameter<String> BY_SIZE =
      weights(Weighting.SAMPLE_SIZE, Weighting.BALANCED);

  public static final Parameter<Double> COUPLING =
      Parameter.real("coupling", "the share of the penalty that ties the groups together")
          .atLeast(0)
          .atMost(1)
          .withDefault(1.0);

  /** The tuner that can judge a coupling, by a name that is its own whatever else is installed. */
  public static final String TUNER = "jointnet:refit";

  /** The defaults of an open run. */
  public static final Settings BALANCED =
      Settings.none().with(WEIGHTS, EnumWords.of(Weighting.BALANCED));

  /** Under equal weights, a group this many times smaller than another fills with false edges. */
  private static final int UNEQUAL = 3;

  /** The ways to weight the groups. */
  public enum Weighting {
    EQUAL,
    SAMPLE_SIZE,
    BALANCED
  }

  /** Returns a new parameter of the weights, whose default is the first of some ways. */
  public static Parameter<String> weights(Weighting... ways) {
    return Parameter.choice(
        WEIGHTS, MEANING, Stream.of(ways).map(EnumWords::of).toArray(String[]::new));
  }

  public static Sharing of(Setup setup, Parameter<String> weights) {
    return new Sharing(
        Member.allOf(setup.data()),
        EnumWords.parse(Weighting.class, WEIGHTS, setup.settings().get(weights)));
  }

  private double relativeSize(Member group) {
    return group.rows() / groups.stream().mapToInt(Member::rows).average().orElseThrow();
  }

  /** Returns each group's weight in the loss, to go with {@link #penalty}. */
  public double[] lossWeights() {
    return groups.stream()
        .mapToDouble(group -> weighting == Weighting.EQUAL ? 1 : relativeSize(group))
        .toArray();
  }

  /** Returns each group's lasso weights over its weight in the loss. */
  public List<PairWeights> perUnitLoss(List<PairWeights> weights) {
    double[] loss = lossWeights();
    return IntStream.range(0, loss.length)
        .mapToObj(k -> weights.get(k).times(1 / loss[k]))
        .toList();
  }

  /** Returns the weights for a method that leaves its penalty as it is, which balances by √c_k. */
  public double[] plainLossWeights() {
    return Arrays.stream(lossWeights())
        .map(c -> weighting == Weighting.BALANCED ? Math.sqrt(c) : c)
        .toArray();
  }

  /** Returns a penalty at a strength, and at the coupling and the shape that the settings give. */
  public ReweightingPenalty.Concave penalty(
      ReweightingPenalty penalty, double lambda, Settings settings) {
    return blended(
        penalty.concave(lambda, settings),
        penalty.couplesGroups() ? settings.get(COUPLING) : 0,
        penalty.couplesGroups());
  }

  /**
   * Returns a penalty that does not couple the groups, with each group's value on its own scale.
   */
  public ReweightingPenalty.Concave separately(ReweightingPenalty.Concave penalty) {
    return blended(penalty, 0, false);
  }

  private ReweightingPenalty.Concave blended(
      ReweightingPenalty.Concave plain, double coupling, boolean couples) {
    double[] sizes =
        groups.stream()
            .mapToDouble(group -> weighting == Weighting.BALANCED ? relativeSize(group) : 1)
            .toArray();
    return (coupling == 1 || !couples) && Arrays.stream(sizes).allMatch(size -> size == 1)
        ? plain
        : new BlendedPenalty(plain, coupling, sizes, groups);
  }

  /** Returns a grid with the axis of the coupling, if there is anything to couple. */
  public Grid withCoupling(Grid grid, Penalty penalty) {
    return groups.size() > 1 && penalty.couplesGroups()
        ? grid.withRefitAxes(List.of(Axis.of(COUPLING.name(), List.of(1.0, 0.85, 0.5))))
        : grid;
  }

  /** Returns the warning for equal weights on very unequal groups, or nothing. */
  public List<Notice> warnings() {
    Member smallest = Collections.min(groups, Comparator.comparingInt(Member::rows));
    Member largest = Collections.max(groups, Comparator.comparingInt(Member::rows));
    if (weighting != Weighting.EQUAL || largest.rows() < UNEQUAL * smallest.rows()) {
      return List.of();
    }
    return List.of(
        Notice.warning(
                "groups-unequal",
                "The groups are very unequal: '{smallest}' counts as {least:row} and '{largest}' as"
                    + " {most}. With equal weights the small one gets many false edges.")
            .with("smallest", smallest.name())
            .with("least", smallest.rows())
            .with("largest", largest.name())
            .with("most", largest.rows())
            .withRemedy("Try --set weights=balanced.", "Try the parameter weights = balanced."));
  }
}
