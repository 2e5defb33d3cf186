package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jointnet.api.Parameter;

/**
 * What the rows support of each pair, at a known error rate. The fit has no part in it: a joint
 * penalty copies edges between groups, so its zeros do not say what is shared.
 *
 * @param level the share of each kind of claim that is expected to be wrong
 * @param pairs those that are an edge of the fit, or of which something is claimed
 * @param smallestVisible for each group, the least weight that its own rows would show four times
 *     in five; NaN for a group that is too small to be judged
 * @param overlaps how much each two groups share
 * @param equivalence how many pairs are absent, and how many are equal
 */
public record Verdicts(
    double level,
    List<Verdicts.Pair> pairs,
    List<Double> smallestVisible,
    List<Verdicts.Overlap> overlaps,
    Verdicts.Equivalence equivalence)
    implements Serializable {
  /** The name of the analysis that gives verdicts. */
  public static final String ANALYSIS = "verdicts";

  /** The parameter of that analysis that sets the {@link #level()}. */
  public static final Parameter<Double> FDR =
      Parameter.real("fdr", "the share of each kind of claim that may be wrong")
          .above(0)
          .atMost(0.5)
          .withDefault(0.05);

  /** The parameter of that analysis that sets the {@link Equivalence#bound()}. */
  public static final Parameter<Double> NEGLIGIBLE =
      Parameter.real(
              "negligible",
              "the largest weight, and difference of weights, that counts as none; by default 0.1,"
                  + " or 0.4 for a log odds ratio")
          .above(0);

  /**
   * The fact of a notice that says, in a phrase, why the {@link #level()} does not hold for its
   * fit.
   */
  public static final String DOUBT = "doubt";

  /** The fewest subjects or clusters of several rows from which a group is judged. */
  public static final int LEAST_SUBJECTS = 5;

  private static final Comparator<Pair> ORDER =
      Comparator.comparingInt(Pair::source).thenComparingInt(Pair::target);

  /** Copies the lists, with the pairs in the order of their variables. */
  public Verdicts {
    pairs = pairs.stream().sorted(ORDER).toList();
    smallestVisible = List.copyOf(smallestVisible);
    overlaps = List.copyOf(overlaps);
  }

  /** Creates verdicts that call no pair absent or equal. */
  public Verdicts(
      double level, List<Pair> pairs, List<Double> smallestVisible, List<Overlap> overlaps) {
    this(level, pairs, smallestVisible, overlaps, Equivalence.NONE);
  }

  /**
   * Returns the verdict on two variables, in either order, if they are among the {@link #pairs()}.
   */
  public Optional<Pair> find(int i, int j) {
    return from(Math.min(i, j), Math.max(i, j));
  }

  /**
   * Returns the verdict on one variable's lagged effect on another, if it is among the {@link
   * #pairs()}.
   */
  public Optional<Pair> from(int source, int target) {
    int at =
        Collections.binarySearch(
            pairs, new Pair(source, target, Verdict.UNDECIDED, 0, 0, 0, 0, List.of()), ORDER);
    return at < 0 ? Optional.empty() : Optional.of(pairs.get(at));
  }

  /** Returns these verdicts with only the pairs that pass a test. */
  public Verdicts keeping(Predicate<Pair> kept) {
    return new Verdicts(
        level, pairs.stream().filter(kept).toList(), smallestVisible, overlaps, equivalence);
  }

  /** Returns the pairs that have a verdict. */
  public List<Pair> with(Verdict verdict) {
    return pairs.stream().filter(pair -> pair.verdict() == verdict).toList();
  }

  /** Returns the pairs whose weights differ between the groups. */
  public List<Pair> differing() {
    return pairs.stream().filter(pair -> pair.differenceQ() <= level).toList();
  }

  /**
   * Returns the p-value of the networks being equal in every pair, by the rule of Simes (1986). It
   * is within the level just when some pair differs, and NaN with one group.
   */
  public double differenceP() {
    return pairs.stream()
        .mapToDouble(Pair::differenceQ)
        .filter(q -> !Double.isNaN(q))
        .min()
        .orElse(judgedGroups().size() > 1 ? 1 : Double.NaN);
  }

  /** Returns the pairs whose sign is not the same in all groups. */
  public List<Pair> reversed() {
    return pairs.stream().filter(Pair::reversed).toList();
  }

  /** Returns the pairs that are supported in a group. */
  public List<Pair> supportedIn(int group) {
    return pairs.stream().filter(pair -> pair.associations().get(group).supported()).toList();
  }

  /**
   * Returns the indices of the groups that are large enough to be judged, of which verdicts speak.
   */
  public List<Integer> judgedGroups() {
    return IntStream.range(0, smallestVisible.size())
        .filter(k -> !smallestVisible.get(k).isNaN())
        .boxed()
        .toList();
  }

  /** Which groups have an edge. */
  public enum Verdict {
    /** All of them, though perhaps with different weights. */
    SHARED,
    /** Some of them. In the others it is absent, or too small for their rows to show. */
    SPECIFIC,
    /** The rows cannot tell. */
    UNDECIDED
  }

  /**
   * What is known of one pair.
   *
   * @param source the lesser variable's index; or of a lagged effect, the earlier value's
   * @param target the other's
   * @param verdict which groups have it
   * @param probabilityShared the posterior probability that all do
   * @param probabilitySpecific the posterior probability that some do, and not all
   * @param differenceP the p-value of its weight being equal in all groups; NaN with one group
   * @param differenceQ that, adjusted over all pairs by the method of Benjamini and Hochberg (1995)
   * @param associations one for each group of the fit
   * @param difference the first group's weight less the second's, in a fit of two groups
   * @param reversed whether it differs, and is supported as positive in one group and as negative
   *     in another
   * @param equal whether every difference between two groups' weights is shown to be negligible
   */
  public record Pair(
      int source,
      int target,
      Verdict verdict,
      double probabilityShared,
      double probabilitySpecific,
      double differenceP,
      double differenceQ,
      List<Association> associations,
      Difference difference,
      boolean reversed,
      boolean equal)
      implements Serializable {
    /**
     * Creates a pair that is not called equal, and is reversed if its signs differ at a level of
     * 0.05.
     */
    public Pair(
        int source,
        int target,
        Verdict verdict,
        double probabilityShared,
        double probabilitySpecific,
        double differenceP,
        double differenceQ,
        List<Association> associations,
        Difference difference) {
      this(
          source,
          target,
          verdict,
          probabilityShared,
          probabilitySpecific,
          differenceP,
          differenceQ,
          associations,
          difference,
          differenceQ <= 0.05
              && associations.stream()
                      .filter(Association::supported)
                      .map(own -> own.weight() > 0)
                      .distinct()
                      .count()
                  > 1,
          false);
    }

    /** Creates a pair whose difference has no interval. */
    public Pair(
        int source,
        int target,
        Verdict verdict,
        double probabilityShared,
        double probabilitySpecific,
        double differenceP,
        double differenceQ,
        List<Association> associations) {
      this(
          source,
          target,
          verdict,
          probabilityShared,
          probabilitySpecific,
          differenceP,
          differenceQ,
          associations,
          Difference.NONE);
    }

    /** Copies the associations. */
    public Pair {
      associations = List.copyOf(associations);
    }

    /** Returns the mean weight in the groups that have evidence on the pair. */
    public double meanWeight() {
      return associations.stream()
          .mapToDouble(Association::weight)
          .filter(weight -> !Double.isNaN(weight))
          .average()
          .orElse(Double.NaN);
    }
  }

  /**
   * One pair in one group. The numbers are NaN if the group has no evidence on it.
   *
   * @param weight the unpenalised partial correlation or log odds ratio
   * @param lower the lower end of its 95% confidence interval
   * @param upper the upper end
   * @param p the p-value of its being 0, from this group's rows alone
   * @param probability the posterior probability that the group has the edge; NaN where it is low
   *     only because the rows could not show one
   * @param supported whether it is claimed to have it
   * @param absent whether its weight is shown to be negligible
   * @param standardError that of Fisher's z of a partial correlation, and else of the weight
   * @param freedom the degrees of freedom of that; infinite where the normal distribution is used
   */
  public record Association(
      double weight,
      double lower,
      double upper,
      double p,
      double probability,
      boolean supported,
      boolean absent,
      double standardError,
      double freedom)
      implements Serializable {
    /** That of a group without evidence on the pair. */
    public static final Association NONE =
        new Association(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false);

    /** Creates an association that is not called absent, and has no standard error. */
    public Association(
        double weight,
        double lower,
        double upper,
        double p,
        double probability,
        boolean supported) {
      this(weight, lower, upper, p, probability, supported, false, Double.NaN, Double.NaN);
    }
  }

  /**
   * The outcome of the equivalence tests, over all pairs whether they are listed or not.
   *
   * @param bound the largest weight, and difference of weights, that counts as none
   * @param pairs the number of all pairs
   * @param absent for each group, the number that are absent
   * @param equal the number that are equal in all groups
   * @param estimated whether those numbers are estimated from a sample of the pairs
   * @param rowsNeeded about how many rows a group needs to show four in five true zeros to be
   *     absent
   */
  public record Equivalence(
      double bound, long pairs, List<Long> absent, long equal, boolean estimated, long rowsNeeded)
      implements Serializable {
    /** That of verdicts without such tests. */
    public static final Equivalence NONE = new Equivalence(Double.NaN, 0, List.of(), 0, false, 0);

    /** Copies the counts. */
    public Equivalence {
      absent = List.copyOf(absent);
    }

    /** Returns whether the tests were made. */
    public boolean exists() {
      return !absent.isEmpty();
    }
  }

  /**
   * How far two groups' weights of a pair are apart. The numbers are NaN where that is not known.
   *
   * @param weight the first group's less the second's
   * @param lower the lower end of its 95% confidence interval
   * @param upper the upper end
   */
  public record Difference(double weight, double lower, double upper) implements Serializable {
    /**
     * That of a fit that has not two groups, or of a pair without a sign or without evidence in
     * both.
     */
    public static final Difference NONE = new Difference(Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * How much two groups share.
   *
   * @param first one group's index
   * @param second a later one's
   * @param share the edges that both have, over the mean of their numbers of edges; NaN if the rows
   *     show too few edges to tell
   * @param lower the lower end of its 95% interval; NaN if it has none
   * @param upper the upper end
   */
  public record Overlap(int first, int second, double share, double lower, double upper)
      implements Serializable {
    /** Creates an overlap without an interval. */
    public Overlap(int first, int second, double share) {
      this(first, second, share, Double.NaN, Double.NaN);
    }
  }
}
