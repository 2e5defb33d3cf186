package org.jointnet.communities;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.result.SymmetricMatrix;

class LeidenTest {
  private static double modularity(double[][] weights, int[] labels) {
    double[] strengths =
        Arrays.stream(weights).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double total = Arrays.stream(strengths).sum();
    double sum = 0;
    for (int i = 0; i < labels.length; i++) {
      for (int j = 0; j < labels.length; j++) {
        sum += labels[i] == labels[j] ? weights[i][j] - strengths[i] * strengths[j] / total : 0;
      }
    }
    return sum / total;
  }

  private static double best(double[][] weights, int[] labels, int next, int used) {
    if (next == labels.length) {
      return modularity(weights, labels);
    }
    double best = -1;
    for (int label = 0; label <= used; label++) {
      labels[next] = label;
      best = Math.max(best, best(weights, labels, next + 1, Math.max(used, label + 1)));
    }
    return best;
  }

  /** The algorithm is a heuristic, so only a graph with clear blocks must reach the optimum. */
  @Property(tries = 40, seed = "1")
  void noPartitionOfPlantedBlocksHasMoreModularity(@ForAll long seed) {
    Random random = new Random(seed);
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(8).add(0, 1, 0.1);
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < i; j++) {
        builder.add(
            i, j, i % 3 == j % 3 ? 0.2 + 0.1 * random.nextDouble() : 0.05 * random.nextDouble());
      }
    }
    SymmetricMatrix graph = builder.build();
    int[] found = new Leiden().communities(graph, 10, seed);
    assertEquals(
        best(graph.toDense(), new int[8], 0, 0), modularity(graph.toDense(), found), 1e-12);
    assertArrayEquals(found, new Leiden().communities(graph, 10, seed));
  }
}
