package org.jointnet.plugin.temporal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.series.Parents;
import org.jointnet.engines.series.Replicates;

/**
 * Chooses all groups' edges of one kind. Every pair is measured given its target's parents, which
 * all groups have in common; then each target gains the strongest of the probable pairs and loses
 * the weakest of the improbable ones, until none changes. The errors are the jackknife's, so an
 * effect that only a few subjects have does not pass for the group's.
 */
final class Stepwise {
  private static final int MOST_PASSES = 14;

  /** A pair stays a parent while any group has it with this probability. */
  private static final double KEPT = 0.3;

  private static final int MOST_PARENTS = 24;
  private static final int ROWS_A_PARENT = 5;

  /** A pair's variance is drawn towards that of a usual pair, as if by so many units. */
  private static final double POOLING = 8;

  private final List<Replicates> groups;
  private final boolean directed;
  private final double threshold;
  private final Solver solver;
  private final int size;
  private final int room;

  /** Each pair's source times the size, plus its target. */
  private final int[] pairs;

  private final BitSet chosen = new BitSet();
  private EdgeOdds odds;
  private int passes;

  Stepwise(
      List<Replicates> groups,
      int size,
      boolean directed,
      double threshold,
      Parents start,
      Solver solver) {
    this.groups = groups;
    this.size = size;
    this.directed = directed;
    this.threshold = threshold;
    this.solver = solver;
    room =
        (int)
            Math.max(
                1,
                Math.min(
                    MOST_PARENTS,
                    groups.stream().mapToDouble(Replicates::rows).max().orElseThrow()
                        / ROWS_A_PARENT));
    pairs =
        IntStream.range(0, size * size)
            .filter(key -> directed ? key / size != key % size : key / size < key % size)
            .toArray();
    IntStream.range(0, pairs.length)
        .filter(a -> start.has(pairs[a] / size, pairs[a] % size))
        .forEach(chosen::set);
    odds = measured();
    while (++passes < MOST_PASSES && step()) {
      odds = measured();
    }
  }

  int passes() {
    return passes;
  }

  private int indexOf(int source, int target) {
    return Arrays.binarySearch(
        pairs,
        directed
            ? source * size + target
            : Math.min(source, target) * size + Math.max(source, target));
  }

  private Parents parents(IntPredicate pair) {
    return Parents.of(size, (i, j) -> i.equals(j) ? directed : pair.test(indexOf(i, j)));
  }

  /** Returns the parents of all groups together. */
  Parents parents() {
    return parents(chosen::get);
  }

  /** Returns a group's edges. */
  Parents edges(int k) {
    return parents(a -> chosen.get(a) && odds.probability(a, k) > threshold);
  }

  double probability(int source, int target, int k) {
    return odds.probability(indexOf(source, target), k);
  }

  private EdgeOdds measured() {
    double[][] values = new double[pairs.length][groups.size()];
    double[][] variances = new double[pairs.length][groups.size()];
    Parents parents = parents();
    for (int k = 0; k < groups.size(); k++) {
      Replicates.Measured measured = groups.get(k).measure(parents);
      int units = measured.shifts(0, 1).length;
      double[] ratios =
          Arrays.stream(pairs)
              .mapToDouble(
                  key ->
                      variance(measured.shifts(key / size, key % size))
                          / measured.plainVariance(key / size, key % size))
              .toArray();
      double usual =
          Math.max(1, Median.high(Arrays.stream(ratios).filter(Double::isFinite)).orElse(1));
      for (int a = 0; a < pairs.length; a++) {
        double value = measured.value(pairs[a] / size, pairs[a] % size);
        boolean known = Double.isFinite(value + ratios[a]);
        values[a][k] = known ? value : 0;
        variances[a][k] =
            known
                ? measured.plainVariance(pairs[a] / size, pairs[a] % size)
                    * ((units - 1) * ratios[a] + POOLING * usual)
                    / (units - 1 + POOLING)
                : Double.POSITIVE_INFINITY;
      }
    }
    return new EdgeOdds(values, variances, solver);
  }

  private double variance(double[] shifts) {
    double sum = 0;
    for (double shift : shifts) {
      sum += shift;
    }
    return (solver.dot(shifts, shifts, shifts.length) - sum * sum / shifts.length)
        * (shifts.length - 1)
        / shifts.length;
  }

  private int[] ends(int pair) {
    return directed
        ? new int[] {pairs[pair] % size}
        : new int[] {pairs[pair] / size, pairs[pair] % size};
  }

  /**
   * Returns whether anything changed. A variable gains few parents a pass, since its other
   * candidates may only follow from those.
   */
  private boolean step() {
    double[] best =
        IntStream.range(0, pairs.length)
            .mapToDouble(
                a ->
                    IntStream.range(0, groups.size())
                        .mapToDouble(k -> odds.probability(a, k))
                        .max()
                        .orElseThrow())
            .toArray();
    Comparator<Integer> weakestFirst = Comparator.comparingDouble(odds::strength);
    List<Integer> leaving =
        chosen.stream()
            .filter(a -> best[a] < Math.min(KEPT, threshold))
            .boxed()
            .sorted(weakestFirst)
            .toList();
    List<Integer> coming =
        IntStream.range(0, pairs.length)
            .filter(a -> !chosen.get(a) && best[a] > threshold)
            .boxed()
            .sorted(weakestFirst.reversed())
            .toList();
    BitSet before = (BitSet) chosen.clone();
    int[] losses = new int[size];
    Arrays.fill(losses, 1 + passes / 4);
    flip(leaving, losses);
    int[] gains = new int[size];
    Arrays.fill(gains, room);
    chosen.stream().flatMap(a -> Arrays.stream(ends(a))).forEach(j -> gains[j]--);
    flip(coming, Arrays.stream(gains).map(free -> Math.min(free, 1 + passes / 3)).toArray());
    return !chosen.equals(before);
  }

  private void flip(List<Integer> candidates, int[] allowed) {
    for (int pair : candidates) {
      if (Arrays.stream(ends(pair)).allMatch(j -> allowed[j] > 0)) {
        chosen.flip(pair);
        Arrays.stream(ends(pair)).forEach(j -> allowed[j]--);
      }
    }
  }
}
