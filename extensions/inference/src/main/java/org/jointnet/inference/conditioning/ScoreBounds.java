package org.jointnet.inference.conditioning;

import java.util.Arrays;

/** Bounds from above the scores that {@link ForwardSelection} gives to a tile of candidates. */
final class ScoreBounds {
  private final float[] z;
  private final float[] pooled;
  private final float[] largest;

  /** The sum of the most by which each group's z-score is wrong. */
  private final float[] slack;

  private int groups;

  ScoreBounds(int width) {
    z = new float[width];
    pooled = new float[width];
    largest = new float[width];
    slack = new float[width];
  }

  void clear() {
    groups = 0;
    Arrays.fill(pooled, 0);
    Arrays.fill(largest, 0);
    Arrays.fill(slack, 0);
  }

  /** Adds a group with some of all groups' degrees of freedom. */
  void add(StepwiseRegression regression, int tile, double freedom, double total) {
    groups++;
    regression.rough(tile, Math.sqrt(freedom), z, slack);
    tally(z, (float) Math.sqrt(freedom / total), pooled, largest);
  }

  /** Returns bounds on the scores' roots, given what a group's own z² loses for being picked. */
  float[] roots(double picking) {
    // One group's own score never beats the pooled one.
    if (groups > 1) {
      ownRoots(largest, slack, (float) picking);
    }
    joinRoots(pooled, slack, largest);
    return largest;
  }

  // The loops are short and have no branch, so that they are vectorised.
  private static void tally(float[] z, float weight, float[] pooled, float[] largest) {
    for (int c = 0; c < z.length; c++) {
      pooled[c] += weight * z[c];
      largest[c] = Math.max(largest[c], Math.abs(z[c]));
    }
  }

  private static void ownRoots(float[] largest, float[] slack, float picking) {
    for (int c = 0; c < largest.length; c++) {
      float most = largest[c] + slack[c];
      largest[c] = (float) Math.sqrt(Math.max(0f, most * most - picking));
    }
  }

  private static void joinRoots(float[] pooled, float[] slack, float[] own) {
    for (int c = 0; c < own.length; c++) {
      own[c] = Math.max(own[c], Math.abs(pooled[c]) + slack[c]);
    }
  }
}
