package org.jointnet.core.tuning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.junit.jupiter.api.Test;

class GraphCodeTest {
  /** Returns the graph of 10 variables, and so 45 pairs, with the links i to i + 1 of a range. */
  private static SymmetricMatrix links(int from, int to) {
    SymmetricMatrix.Builder graph = SymmetricMatrix.builder(10);
    IntStream.range(from, to).forEach(i -> graph.add(i, i + 1, 1));
    return graph.build();
  }

  @Test
  void sharedEdgesArePaidForOnce() {
    assertEquals(Math.log(14_190), GraphCode.of(List.of(links(0, 3))), 1e-9);
    assertEquals(Math.log(14_190), GraphCode.of(Collections.nCopies(5, links(0, 3))), 1e-9);
  }

  @Test
  void unrelatedGroupsPayForTheirOwn() {
    // Each group has one edge of 45.
    assertEquals(Math.log(45 * 45), GraphCode.of(List.of(links(0, 1), links(1, 2))), 1e-9);
  }

  @Test
  void theCompleteGraphIsNoCheaperThanHalfOfIt() {
    double[][] full = new double[4][4];
    Arrays.stream(full).forEach(row -> Arrays.fill(row, 1));
    assertEquals(Math.log(20), GraphCode.of(List.of(SymmetricMatrix.of(full))), 1e-9);
  }
}
