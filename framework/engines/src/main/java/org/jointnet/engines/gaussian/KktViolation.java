package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * A guess at each column's violation, from what its last step met and how far its weights have
 * moved since. Late in reweighting few pairs still move by much, and a loose sweep may pass over
 * the other columns.
 */
final class KktViolation {
  /** A step leaves about this share of its violation, once the other columns have answered. */
  private static final double LEFT = 0.3;

  /** A column rests while its guess is under this share of the largest. */
  private static final double SLIGHT = 0.05;

  /** The guess ignores what neighbours do, so no column rests in more sweeps than this in a row. */
  private static final int LONGEST_REST = 25;

  private final double[] guesses;
  private final int[] rested;
  private double least;

  KktViolation(int size) {
    guesses = new double[size];
    rested = new int[size];
    forget();
  }

  /** Takes a change whose effect is unknown, after which no column rests. */
  void forget() {
    Arrays.fill(guesses, Double.POSITIVE_INFINITY);
  }

  /** Takes a change of the weights, and each member's 1/√S_ii. */
  void reweigh(PairWeights before, PairWeights after, int[] members, double[] inverseScale) {
    boolean comparable = !before.isDense() && !after.isDense() && before.base() == after.base();
    for (int j = 0; j < members.length; j++) {
      guesses[j] +=
          comparable
              ? change(before, after, members[j]) * inverseScale[j] * inverseScale[j]
              : Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the largest change of any weight that a variable now lists. */
  private static double change(PairWeights before, PairWeights after, int variable) {
    double largest = 0;
    int known = before.listedCount(variable);
    for (int a = 0, b = 0, count = after.listedCount(variable); a < count; a++) {
      int other = after.listedVariable(variable, a);
      while (b < known && before.listedVariable(variable, b) < other) {
        b++;
      }
      double old =
          b < known && before.listedVariable(variable, b) == other
              ? before.listedWeight(variable, b)
              : before.base();
      double change = Math.abs(after.listedWeight(variable, a) - old);
      largest = change > largest ? change : largest;
    }
    return largest;
  }

  /** Starts a sweep, in which columns may rest or not. */
  void begin(boolean mayRest) {
    least = mayRest ? SLIGHT * Arrays.stream(guesses).max().orElseThrow() : 0;
  }

  /** Returns whether the sweep is to pass over a column, and counts that. */
  boolean rests(int j) {
    return guesses[j] < least && least < Double.POSITIVE_INFINITY && rested[j]++ < LONGEST_REST;
  }

  /** Takes the violation that a column's step met, or NaN if it was blocked. */
  void met(int j, double violation) {
    guesses[j] = Double.isNaN(violation) ? Double.POSITIVE_INFINITY : LEFT * violation;
    rested[j] = 0;
  }
}
