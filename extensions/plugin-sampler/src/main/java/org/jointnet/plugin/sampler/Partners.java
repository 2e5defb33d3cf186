package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Each variable's few strongest partners, of those that were offered. Several threads may offer at
 * once: ties go to the earlier variable, so the order of the offers has no effect.
 */
final class Partners {
  private final int kept;

  /** By variable and rank, the strongest first. */
  private final int[] others;

  private final float[] strengths;

  /**
   * By variable, the strength that a new partner must reach. A bar only rises, so a thread that
   * reads an old one loses nothing.
   */
  private final float[] bars;

  Partners(int size, int kept) {
    this.kept = kept;
    others = new int[size * kept];
    strengths = new float[others.length];
    bars = new float[size];
    Arrays.fill(bars, Float.MIN_NORMAL);
  }

  /**
   * Offers a variable's pairs with so many successive others, of which only the later ones count.
   */
  void offer(int variable, int from, float[] row, int width) {
    int c = next(row, Math.max(0, variable + 1 - from), width, bars[variable], from);
    for (; c < width; c = next(row, c + 1, width, bars[variable], from)) {
      insert(variable, from + c, row[c]);
      insert(from + c, variable, row[c]);
    }
  }

  private int next(float[] row, int start, int width, float ownBar, int from) {
    for (int c = start; c < width; c++) {
      if (row[c] >= ownBar || row[c] >= bars[from + c]) {
        return c;
      }
    }
    return width;
  }

  private void insert(int variable, int other, float strength) {
    if (strength < bars[variable]) {
      return;
    }
    synchronized (this) {
      int first = variable * kept;
      int at = first + kept - 1;
      if (beats(other, strength, at)) {
        for (; at > first && beats(other, strength, at - 1); at--) {
          strengths[at] = strengths[at - 1];
          others[at] = others[at - 1];
        }
        strengths[at] = strength;
        others[at] = other;
        bars[variable] = Math.max(Float.MIN_NORMAL, strengths[first + kept - 1]);
      }
    }
  }

  private boolean beats(int other, float strength, int at) {
    return strength > strengths[at] || (strength == strengths[at] && other < others[at]);
  }

  /** Returns the pairs' keys, some of them twice. */
  LongStream keys() {
    return IntStream.range(0, others.length)
        .filter(at -> strengths[at] > 0)
        .mapToLong(at -> CandidatePairs.key(at / kept, others[at]));
  }
}
