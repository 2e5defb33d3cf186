package org.jointnet.communities;

import java.util.Random;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;
import org.jointnet.api.community.Partitioner;
import org.jointnet.api.result.SymmetricMatrix;

/** Maximises modularity by the algorithm of Traag, Waltman and van Eck (2019). */
public final class Leiden implements Partitioner {
  private static final int ITERATIONS = 2;

  @Override
  public int[] communities(SymmetricMatrix strengths, int starts, long seed) {
    Network graph = graph(strengths);
    LeidenAlgorithm leiden =
        new LeidenAlgorithm(
            0.5 / graph.getTotalEdgeWeight(),
            ITERATIONS,
            LeidenAlgorithm.DEFAULT_RANDOMNESS,
            new Random(seed));
    Clustering best = leiden.findClustering(graph);
    for (int start = 1; start < starts; start++) {
      Clustering other = leiden.findClustering(graph);
      best = leiden.calcQuality(graph, other) > leiden.calcQuality(graph, best) ? other : best;
    }
    best.orderClustersByNNodes();
    return best.getClusters();
  }

  /** The library's randomness suits weights of about 1, so they are given that mean. */
  private static Network graph(SymmetricMatrix strengths) {
    int[] first = new int[strengths.size() + 1];
    double total = 0;
    for (int e = 0; e < strengths.pairCount(); e++) {
      first[strengths.row(e) + 1]++;
      first[strengths.column(e) + 1]++;
      total += strengths.value(e);
    }
    long[] starts = new long[first.length];
    for (int j = 1; j < first.length; j++) {
      first[j] += first[j - 1];
      starts[j] = first[j];
    }
    int[] neighbours = new int[2 * strengths.pairCount()];
    double[] weights = new double[neighbours.length];
    for (int e = 0; e < strengths.pairCount(); e++) {
      int out = first[strengths.row(e)]++;
      int back = first[strengths.column(e)]++;
      neighbours[out] = strengths.column(e);
      neighbours[back] = strengths.row(e);
      weights[out] = strengths.value(e) / total * strengths.pairCount();
      weights[back] = weights[out];
    }
    return new Network(
        strengths.size(),
        true,
        starts,
        new LargeIntArray(neighbours),
        new LargeDoubleArray(weights),
        false);
  }
}
