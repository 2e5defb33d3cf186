package org.jointnet.core.analysis;

/**
 * One edge's weights, or one centrality's values, over the draws: how often it was non-zero, and
 * the two tails, which are all that the 95% percentile interval needs. Of m draws, its ends are the
 * r-th smallest and largest, for r = max(1, ⌊(m + 1) / 40⌋).
 */
final class WeightTally {
  /** The smallest weights, and the smallest of their negatives, ascending. */
  private final double[] low;

  private final double[] high;
  private int count;
  private int selected;

  WeightTally(int draws) {
    low = new double[rank(draws)];
    high = new double[low.length];
  }

  private static int rank(int draws) {
    return Math.max(1, (draws + 1) / 40);
  }

  /** Adds a weight; NaN is no evidence, and is not counted. */
  void add(double weight) {
    if (!Double.isNaN(weight)) {
      insert(low, weight);
      insert(high, -weight);
      selected += weight == 0 ? 0 : 1;
      count++;
    }
  }

  private void insert(double[] smallest, double value) {
    int at = Math.min(count, smallest.length - 1);
    if (count < smallest.length || value < smallest[at]) {
      for (; at > 0 && smallest[at - 1] > value; at--) {
        smallest[at] = smallest[at - 1];
      }
      smallest[at] = value;
    }
  }

  double selectedShare() {
    return (double) selected / count;
  }

  double lower() {
    return count == 0 ? Double.NaN : low[rank(count) - 1];
  }

  double upper() {
    return count == 0 ? Double.NaN : -high[rank(count) - 1];
  }

  int count() {
    return count;
  }
}
