package org.jointnet.engines.lasso;

/**
 * Collects the variables outside a working set that break their first-order condition, and keeps
 * the worst. Among correlated variables most violators vanish once the worst few are let in. A
 * workspace for one thread.
 */
public final class Violators {
  private final int[] variables;
  private final double[] excesses;
  private final double[] sorted;
  private int count;

  /** Creates an empty collection with room for all of so many variables. */
  public Violators(int capacity) {
    variables = new int[capacity];
    excesses = new double[capacity];
    sorted = new double[capacity];
  }

  /** Empties the collection. */
  public void clear() {
    count = 0;
  }

  /** Adds a variable with the size of its violation. */
  public void add(int variable, double excess) {
    variables[count] = variable;
    excesses[count++] = excess;
  }

  /**
   * Drops all but the worst {@code limit}, keeping their order, and returns the largest violation.
   */
  public double keepWorst(int limit) {
    double largest = 0;
    for (int v = 0; v < count; v++) {
      largest = Math.max(largest, excesses[v]);
    }
    if (count > limit) {
      double cut = largestAt(limit - 1);
      int ties = limit;
      for (int v = 0; v < count; v++) {
        ties -= excesses[v] > cut ? 1 : 0;
      }
      int kept = 0;
      for (int v = 0; v < count; v++) {
        if (excesses[v] > cut || (excesses[v] == cut && ties-- > 0)) {
          variables[kept] = variables[v];
          excesses[kept++] = excesses[v];
        }
      }
      count = kept;
    }
    return largest;
  }

  // Quickselect: sorting thousands of violators would cost more than the product that found them.
  private double largestAt(int rank) {
    System.arraycopy(excesses, 0, sorted, 0, count);
    int low = 0;
    int high = count - 1;
    while (low < high) {
      double pivot = sorted[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (sorted[i] > pivot) {
          i++;
        }
        while (sorted[j] < pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = sorted[i];
          sorted[i++] = sorted[j];
          sorted[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return sorted[rank];
  }

  /** Returns the number of variables held. */
  public int count() {
    return count;
  }

  /** Returns the v-th variable held. */
  public int variable(int v) {
    return variables[v];
  }
}
