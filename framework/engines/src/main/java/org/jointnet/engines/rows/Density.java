package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;

/** How much of the rows a graph uses up. */
public final class Density {
  private Density() {}

  /** Returns so many rows, less 1 and less the mean degree of the ends of some graphs' edges. */
  public static double rowsThatCount(int rows, List<SymmetricMatrix> graphs) {
    double squares =
        graphs.stream()
            .flatMapToInt(graph -> Arrays.stream(degrees(graph, new BitSet())))
            .mapToDouble(d -> (double) d * d)
            .sum();
    double ends = 2.0 * graphs.stream().mapToInt(SymmetricMatrix::pairCount).sum();
    return Math.max(1, rows - 1 - squares / Math.max(1, ends));
  }

  /**
   * A refit exists if variables can be removed one by one, each with fewer than n − 1 neighbours
   * left (Gross and Sullivant 2018). Long before that it fits noise, so half as many are allowed.
   */
  public static boolean isTooDense(SymmetricMatrix graph, int rows) {
    BitSet removed = new BitSet();
    for (int before = -1; removed.cardinality() > before; ) {
      before = removed.cardinality();
      int[] degrees = degrees(graph, removed);
      IntStream.range(0, degrees.length).filter(j -> 2 * degrees[j] < rows).forEach(removed::set);
    }
    return removed.cardinality() < graph.size();
  }

  private static int[] degrees(SymmetricMatrix graph, BitSet removed) {
    int[] degrees = new int[graph.size()];
    for (int e = 0; e < graph.pairCount(); e++) {
      if (!removed.get(graph.row(e)) && !removed.get(graph.column(e))) {
        degrees[graph.row(e)]++;
        degrees[graph.column(e)]++;
      }
    }
    return degrees;
  }
}
