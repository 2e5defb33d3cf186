package org.jointnet.engines.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * Collects variables into connected components, and cuts the components' blocks out of matrices.
 */
final class Blocks {
  private final int[] parent;
  private int joins;

  /** Starts with every variable alone. */
  Blocks(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  void join(int i, int j) {
    int first = root(i);
    int second = root(j);
    parent[first] = second;
    joins += first == second ? 0 : 1;
  }

  boolean areAllJoined() {
    return joins == parent.length - 1;
  }

  int root(int variable) {
    int i = variable;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }

  /**
   * Returns the components of two or more variables. They and their members follow the given order.
   */
  List<int[]> components(int[] order) {
    int[] sizes = new int[parent.length];
    for (int i : order) {
      sizes[root(i)]++;
    }
    List<int[]> components = new ArrayList<>();
    int[][] byRoot = new int[parent.length][];
    int[] filled = new int[parent.length];
    for (int i : order) {
      int root = root(i);
      if (sizes[root] > 1) {
        if (filled[root] == 0) {
          byRoot[root] = new int[sizes[root]];
          components.add(byRoot[root]);
        }
        byRoot[root][filled[root]++] = i;
      }
    }
    return components;
  }

  /**
   * Orders variables by their sum of squared correlations. An unfinished sweep leaves a trace of
   * its order, and with a non-convex penalty that can decide an edge; this order ignores the
   * input's.
   */
  static int[] canonicalOrder(List<double[][]> covariances) {
    int size = covariances.get(0).length;
    double[] keys = new double[size];
    double[] inverse = new double[size];
    for (double[][] covariance : covariances) {
      Arrays.setAll(inverse, i -> 1 / covariance[i][i]);
      for (int i = 0; i < size; i++) {
        double[] row = covariance[i];
        double sum = 0;
        for (int j = 0; j < size; j++) {
          sum += row[j] * inverse[j] * row[j];
        }
        keys[i] += sum * inverse[i];
      }
    }
    // Compared as floats, so that rounding does not choose between variables that tie.
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparing(i -> (float) -keys[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  static double[][] gather(double[][] matrix, int[] members) {
    double[][] block = new double[members.length][];
    for (int a = 0; a < members.length; a++) {
      block[a] = gather(matrix[members[a]], members, new double[members.length]);
    }
    return block;
  }

  static double[] gather(double[] row, int[] members, double[] out) {
    for (int a = 0; a < members.length; a++) {
      out[a] = row[members[a]];
    }
    return out;
  }

  static SymmetricMatrix gather(SymmetricMatrix matrix, int[] members) {
    int[] positions = positions(members, matrix.size());
    SymmetricMatrix.Builder block = SymmetricMatrix.builder(members.length);
    for (int a = 0; a < members.length; a++) {
      block.add(a, a, matrix.diagonal(members[a]));
    }
    for (int e = 0; e < matrix.pairCount(); e++) {
      if (positions[matrix.row(e)] >= 0 && positions[matrix.column(e)] >= 0) {
        block.add(positions[matrix.row(e)], positions[matrix.column(e)], matrix.value(e));
      }
    }
    return block.build();
  }

  /** Returns each variable's place among the members, or −1. */
  static int[] positions(int[] members, int size) {
    int[] positions = new int[size];
    Arrays.fill(positions, -1);
    for (int a = 0; a < members.length; a++) {
      positions[members[a]] = a;
    }
    return positions;
  }

  /** Adds a block's entries to the matrix of all variables. */
  static void scatter(SymmetricMatrix block, int[] members, SymmetricMatrix.Builder whole) {
    for (int a = 0; a < members.length; a++) {
      whole.add(members[a], members[a], block.diagonal(a));
    }
    for (int e = 0; e < block.pairCount(); e++) {
      whole.add(members[block.row(e)], members[block.column(e)], block.value(e));
    }
  }
}
