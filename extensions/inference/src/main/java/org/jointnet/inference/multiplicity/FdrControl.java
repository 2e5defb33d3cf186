package org.jointnet.inference.multiplicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The ways in which a list of claims is held to a false discovery rate. */
public final class FdrControl {

  /**
   * A claim's own chance of being wrong may be so many times the level, but is always allowed the
   * first of these bounds and never the second.
   */
  private static final double OWN_RISK = 4;

  private static final double LEAST_RISK = 0.2;
  private static final double MOST_RISK = 0.5;

  private FdrControl() {}

  /**
   * Returns the longest list, from the most probable down, whose mean probability of being wrong is
   * at most the level. Many sure claims would leave room for some hopeless ones, so each must also
   * be likely itself. The list starts from some claims that are already made.
   */
  static BitSet probable(double[] probabilities, double level, BitSet made) {
    List<Integer> order =
        IntStream.range(0, probabilities.length)
            .filter(
                a ->
                    probabilities[a]
                            > 1 - Math.max(LEAST_RISK, Math.min(MOST_RISK, OWN_RISK * level))
                        && !made.get(a))
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -probabilities[a]))
            .toList();
    BitSet claimed = (BitSet) made.clone();
    double excess = made.stream().mapToDouble(a -> 1 - probabilities[a] - level).sum();
    for (int a : order) {
      double cost = 1 - probabilities[a] - level;
      excess += cost;
      if (excess > 0 && cost > 0) {
        break;
      }
      claimed.set(a);
    }
    return claimed;
  }

  /**
   * Adjusts some of so many p-values by the rule of Benjamini and Hochberg (1995). The others count
   * as 1, and NaN stays.
   */
  public static double[] adjusted(double[] p, double tests) {
    List<Integer> order =
        IntStream.range(0, p.length)
            .filter(a -> !Double.isNaN(p[a]))
            .boxed()
            .sorted(Comparator.comparingDouble(a -> p[a]))
            .toList();
    double[] q = p.clone();
    double least = 1;
    for (int rank = order.size() - 1; rank >= 0; rank--) {
      least = Math.min(least, p[order.get(rank)] * tests / (rank + 1));
      q[order.get(rank)] = least;
    }
    return q;
  }

  /**
   * Returns the largest p-value that the same rule rejects among so many, of which each given one
   * stands for some number; or −1.
   */
  static double threshold(double[] p, double[] multiples, double tests, double level) {
    double threshold = -1;
    double rank = 0;
    for (int a :
        IntStream.range(0, p.length)
            .filter(own -> p[own] <= level && multiples[own] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(own -> p[own]))
            .toList()) {
      rank += multiples[a];
      threshold = p[a] * tests <= level * rank ? p[a] : threshold;
    }
    return threshold;
  }

  /**
   * Returns one p-value for the hypothesis that several tests share (Simes 1986). Those that are
   * NaN do not count.
   */
  public static double simes(double... p) {
    double[] known = Arrays.stream(p).filter(value -> !Double.isNaN(value)).toArray();
    return Arrays.stream(adjusted(known, known.length)).min().orElse(Double.NaN);
  }
}
