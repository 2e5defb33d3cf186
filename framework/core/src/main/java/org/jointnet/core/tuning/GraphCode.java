package org.jointnet.core.tuning;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The logarithm of the number of families of graphs like a given one, under the shortest of three
 * descriptions: each group's edges apart; or the pairs that are an edge anywhere, and then either
 * which of those each group has, or how many and which groups have each. A shared edge is thus paid
 * for once, and an edge that a penalty copied into unrelated groups is not free.
 */
final class GraphCode {
  private GraphCode() {}

  static double of(List<SymmetricMatrix> graphs) {
    int size = graphs.get(0).size();
    int groups = graphs.size();
    SymmetricMatrix.Builder tally = SymmetricMatrix.builder(size);
    graphs.forEach(graph -> tally.add(graph.map(j -> 0, e -> 1), 1));
    SymmetricMatrix holders = tally.build();
    int union = holders.pairCount();
    int[] heldBy = new int[groups + 1];
    IntStream.range(0, union).forEach(e -> heldBy[(int) holders.value(e)]++);
    double byPair = logFactorial(union);
    for (int m = 1; m <= groups; m++) {
      byPair += heldBy[m] * logChoose(groups, m) - logFactorial(heldBy[m]);
    }
    double byGroup =
        graphs.stream().mapToDouble(graph -> logChoose(union, graph.pairCount())).sum();
    double apart = graphs.stream().mapToDouble(graph -> ofOne(size, graph.pairCount())).sum();
    return Math.min(apart, ofOne(size, union) + Math.min(byPair, byGroup));
  }

  /**
   * The count falls again past half of the pairs, which would draw a dense graph to the complete
   * one.
   */
  private static double ofOne(int size, int edges) {
    double pairs = size * (size - 1.0) / 2;
    return logChoose(pairs, Math.min(edges, Math.floor(pairs / 2)));
  }

  private static double logChoose(double n, double k) {
    return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
  }

  private static double logFactorial(double n) {
    return LogGamma.value(n + 1);
  }
}
