package org.jointnet.engines.reweighting;

import java.util.List;
import org.jointnet.api.result.SymmetricMatrix;

/** The pairs that are non-zero in any of K matrices, each with its K values. */
final class PairTable {
  private final int size;
  private final int groups;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private int count;

  PairTable(List<SymmetricMatrix> matrices) {
    size = matrices.get(0).size();
    groups = matrices.size();
    SymmetricMatrix[] all = matrices.toArray(SymmetricMatrix[]::new);
    long total = matrices.stream().mapToLong(SymmetricMatrix::pairCount).sum();
    int capacity = (int) Math.min(total, (long) size * (size - 1) / 2);
    rows = new int[capacity];
    columns = new int[capacity];
    values = new double[Math.multiplyExact(capacity, groups)];
    int[] next = new int[groups];
    for (long key = leastKey(all, next); key != Long.MAX_VALUE; key = leastKey(all, next)) {
      rows[count] = (int) (key >>> 32);
      columns[count] = (int) key;
      for (int k = 0; k < groups; k++) {
        if (key(all[k], next[k]) == key) {
          values[count * groups + k] = all[k].value(next[k]++);
        }
      }
      count++;
    }
  }

  private static long leastKey(SymmetricMatrix[] matrices, int[] next) {
    long least = Long.MAX_VALUE;
    for (int k = 0; k < matrices.length; k++) {
      least = Math.min(least, key(matrices[k], next[k]));
    }
    return least;
  }

  /** Returns a number that orders a matrix's pairs, and is greatest past the last. */
  private static long key(SymmetricMatrix matrix, int pair) {
    return pair < matrix.pairCount()
        ? ((long) matrix.row(pair) << 32) | matrix.column(pair)
        : Long.MAX_VALUE;
  }

  int pairCount() {
    return count;
  }

  int row(int pair) {
    return rows[pair];
  }

  int column(int pair) {
    return columns[pair];
  }

  /** Overwrites theta with a pair's K values, and returns it. */
  double[] values(int pair, double[] theta) {
    System.arraycopy(values, pair * groups, theta, 0, groups);
    return theta;
  }

  /** Returns the weights that are {@code perPair} on these pairs and {@code base} on all others. */
  PairWeights weights(double base, double[] perPair) {
    int[] degree = new int[size];
    for (int e = 0; e < count; e++) {
      degree[rows[e]]++;
      degree[columns[e]]++;
    }
    int[][] neighbours = new int[size][];
    double[][] weights = new double[size][];
    for (int i = 0; i < size; i++) {
      neighbours[i] = new int[degree[i]];
      weights[i] = new double[degree[i]];
      degree[i] = 0;
    }
    for (int e = 0; e < count; e++) {
      int i = rows[e];
      int j = columns[e];
      neighbours[i][degree[i]] = j;
      weights[i][degree[i]++] = perPair[e];
      neighbours[j][degree[j]] = i;
      weights[j][degree[j]++] = perPair[e];
    }
    return new PairWeights(base, neighbours, weights, 1);
  }
}
