package org.jointnet.core.centrality;

import java.util.Arrays;
import org.jointnet.api.result.Network;

/**
 * Betweenness and closeness from one search out of each variable (Brandes 2001), with 1 / |weight|
 * as an edge's length. It works on primitive arrays, since it is run for thousands of variables.
 */
final class ShortestPaths {
  /** Paths whose lengths differ by less than this share are equally short. */
  private static final double TIE = 1e-12;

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

  ShortestPaths(Network network) {
    int[] left = network.degrees();
    int size = left.length;
    neighbours = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    lengths = Arrays.stream(left).mapToObj(double[]::new).toArray(double[][]::new);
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
    for (int source = 0; source < size; source++) {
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
      for (int a = 0; a < neighbours[from].length; a++) {
        int to = neighbours[from][a];
        double through = distance[from] + lengths[from][a];
        if (through < distance[to] * (1 - TIE)) {
          distance[to] = through;
          paths[to] = paths[from];
          queue.add(through, to);
        } else if (leadsTo(from, a)) {
          paths[to] += paths[from];
        }
      }
    }
    return reached;
  }

  /** Returns whether a variable's a-th edge ends a shortest path. */
  private boolean leadsTo(int from, int a) {
    double far = distance[neighbours[from][a]];
    return far > distance[from]
        && far < Double.POSITIVE_INFINITY
        && distance[from] + lengths[from][a] <= far * (1 + TIE);
  }

  private void accumulate(int source, int reached) {
    double total = 0;
    for (int r = reached - 1; r > 0; r--) {
      int from = settled[r];
      double sum = 0;
      for (int a = 0; a < neighbours[from].length; a++) {
        if (leadsTo(from, a)) {
          sum += (1 + dependency[neighbours[from][a]]) / paths[neighbours[from][a]];
        }
      }
      dependency[from] = paths[from] * sum;
      betweenness[from] += dependency[from] / 2;
      total += distance[from];
    }
    closeness[source] =
        reached == 1 ? 0 : (reached - 1) / total * (reached - 1) / (distance.length - 1);
    for (int r = 0; r < reached; r++) {
      distance[settled[r]] = Double.POSITIVE_INFINITY;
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
