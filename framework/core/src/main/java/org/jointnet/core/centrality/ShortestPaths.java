package org.jointnet.core.centrality;

import java.util.Arrays;
import org.jointnet.api.result.Network;
import org.jointnet.api.task.TaskRunner;

/**
 * Betweenness and closeness from one search out of each variable (Brandes 2001), with 1 / |weight|
 * as an edge's length. It works on primitive arrays, since it is run for thousands of variables.
 */
final class ShortestPaths {
  /** Paths whose lengths differ by less than this share are equally short. */
  private static final double TIE = 1e-12;

  private static final int SOURCES_A_RUN = 200;
  private static final int MOST_RUNS = 8;

  private final int[][] neighbours;
  private final double[][] lengths;
  private final double[] betweenness;
  private final double[] closeness;

  /**
   * Of the current search: each variable's distance, number of shortest paths and share of those
   * through it.
   */
  private final double[] distance;

  private final double[] paths;
  private final double[] dependency;
  private final int[] settled;

  private final Nearest queue;

  /** The variables just before each on its shortest paths, and their number. */
  private final int[][] before;

  private final int[] beforeCount;

  /** Searches out of every variable. */
  ShortestPaths(Network network) {
    this(network, 0, network.matrix().size());
  }

  /** Searches side by side, in runs of sources whose sums do not depend on the threads. */
  static ShortestPaths of(Network network, TaskRunner runner) {
    int size = network.matrix().size();
    int runs = Math.min(MOST_RUNS, 1 + size / SOURCES_A_RUN);
    ShortestPaths[] parts = new ShortestPaths[runs];
    runner.forEach(
        runs, r -> parts[r] = new ShortestPaths(network, r * size / runs, (r + 1) * size / runs));
    ShortestPaths all = parts[0];
    for (int r = 1; r < runs; r++) {
      for (int j = 0; j < size; j++) {
        all.betweenness[j] += parts[r].betweenness[j];
        all.closeness[j] += parts[r].closeness[j];
      }
    }
    return all;
  }

  private ShortestPaths(Network network, int firstSource, int endOfSources) {
    int[] left = network.degrees();
    int size = left.length;
    neighbours = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    lengths = Arrays.stream(left).mapToObj(double[]::new).toArray(double[][]::new);
    before = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    beforeCount = new int[size];
    for (int e = 0; e < network.edgeCount(); e++) {
      int i = network.matrix().row(e);
      int j = network.matrix().column(e);
      neighbours[i][--left[i]] = j;
      neighbours[j][--left[j]] = i;
      lengths[i][left[i]] = 1 / Math.abs(network.weight(e));
      lengths[j][left[j]] = lengths[i][left[i]];
    }
    queue = new Nearest(2 * network.edgeCount() + 1);
    betweenness = new double[size];
    closeness = new double[size];
    distance = new double[size];
    paths = new double[size];
    dependency = new double[size];
    settled = new int[size];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int source = firstSource; source < endOfSources; source++) {
      accumulate(source, search(source));
    }
  }

  /** Settles the variables within reach, nearest first, and returns their number. */
  private int search(int source) {
    queue.add(0, source);
    distance[source] = 0;
    paths[source] = 1;
    int reached = 0;
    while (!queue.isEmpty()) {
      double least = queue.least();
      int from = queue.remove();
      if (least > distance[from]) {
        continue;
      }
      settled[reached++] = from;
      relax(from);
    }
    return reached;
  }

  private void relax(int from) {
    int[] others = neighbours[from];
    double[] length = lengths[from];
    double near = distance[from];
    for (int a = 0; a < others.length; a++) {
      int to = others[a];
      double through = near + length[a];
      double far = distance[to];
      if (through > far * (1 + TIE)) {
        continue;
      }
      if (through < far * (1 - TIE)) {
        distance[to] = through;
        paths[to] = paths[from];
        before[to][0] = from;
        beforeCount[to] = 1;
        queue.add(through, to);
      } else if (far > near && far < Double.POSITIVE_INFINITY) {
        paths[to] += paths[from];
        before[to][beforeCount[to]++] = from;
      }
    }
  }

  private void accumulate(int source, int reached) {
    double total = 0;
    for (int r = reached - 1; r > 0; r--) {
      int to = settled[r];
      double share = (1 + dependency[to]) / paths[to];
      for (int b = 0; b < beforeCount[to]; b++) {
        dependency[before[to][b]] += paths[before[to][b]] * share;
      }
      betweenness[to] += dependency[to] / 2;
      total += distance[to];
    }
    closeness[source] =
        reached == 1 ? 0 : (reached - 1) / total * (reached - 1) / (distance.length - 1);
    for (int r = 0; r < reached; r++) {
      distance[settled[r]] = Double.POSITIVE_INFINITY;
      dependency[settled[r]] = 0;
    }
  }

  /** Returns the number of pairs whose shortest path runs through a variable; ties are shared. */
  double betweenness(int variable) {
    return betweenness[variable];
  }

  /**
   * Returns one over the mean distance to those within reach, times the share of the others that
   * are.
   */
  double closeness(int variable) {
    return closeness[variable];
  }
}
