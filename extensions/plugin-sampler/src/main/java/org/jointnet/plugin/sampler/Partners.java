package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Each variable's few strongest partners, of those that were offered. */
final class Partners implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int kept;

  /** By variable and rank, the strongest first. */
  private final int[] others;

  private final double[] strengths;

  /** By variable, the strength that a new partner must exceed. */
  private final double[] bars;

  Partners(int size, int kept) {
    this.kept = kept;
    others = new int[size * kept];
    strengths = new double[others.length];
    bars = new double[size];
  }

  /**
   * Offers a variable's pairs with so many successive others, of which only the later ones count.
   */
  void offer(int variable, int from, double[] row, int width) {
    for (int c = Math.max(0, variable + 1 - from); c < width; c++) {
      if (row[c] > bars[variable]) {
        insert(variable, from + c, row[c]);
      }
      if (row[c] > bars[from + c]) {
        insert(from + c, variable, row[c]);
      }
    }
  }

  void addAll(Partners more) {
    for (int at = 0; at < others.length; at++) {
      if (more.strengths[at] > bars[at / kept]) {
        insert(at / kept, more.others[at], more.strengths[at]);
      }
    }
  }

  private void insert(int variable, int other, double strength) {
    int first = variable * kept;
    int at = first + kept - 1;
    for (; at > first && strengths[at - 1] < strength; at--) {
      strengths[at] = strengths[at - 1];
      others[at] = others[at - 1];
    }
    strengths[at] = strength;
    others[at] = other;
    bars[variable] = strengths[first + kept - 1];
  }

  /** Returns the pairs' keys, some of them twice. */
  LongStream keys() {
    return IntStream.range(0, others.length)
        .filter(at -> strengths[at] > 0)
        .mapToLong(at -> CandidatePairs.key(at / kept, others[at]));
  }
}
