package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.PairScan;

/**
 * Finds more neighbours for the variables with gaps, from the correlations of residuals in the rows
 * where both were seen, in all groups together. It is generous: a false neighbour only repeats what
 * those rows show, but a missed one weakens its edge. It needs no p × p array.
 */
final class NeighbourSearch {

  private static final int A_ROUND = 2;

  /** So many false neighbours are expected for each variable. */
  private static final double FALSE = 2;

  private static final int MOST = 24;

  private final List<List<Integer>> neighbours;
  private final Solver solver;
  private final int size;

  /**
   * By group: all residuals, scaled so that an inner product is about a z-score; and where each
   * variable's start.
   */
  private final double[][][] residuals;

  private final int[][] starts;

  private record Link(int variable, int other, double statistic, int freedom) {}

  private NeighbourSearch(
      List<ImputationChain> chains, List<List<Integer>> neighbours, Solver solver) {
    this.neighbours = neighbours;
    this.solver = solver;
    size = neighbours.size();
    residuals = new double[chains.size()][][];
    starts = new int[chains.size()][size + 1];
    for (int k = 0; k < residuals.length; k++) {
      List<double[]> all = new ArrayList<>();
      for (int j = 0; j < size; j++) {
        for (double[] rest : chains.get(k).residuals(j)) {
          double factor =
              Math.sqrt(
                  Math.sqrt(rest.length) / Math.max(1e-12, solver.dot(rest, rest, rest.length)));
          Arrays.setAll(rest, i -> factor * rest[i]);
          all.add(rest);
        }
        starts[k][j + 1] = all.size();
      }
      residuals[k] = all.toArray(double[][]::new);
    }
  }

  /** Adds a few neighbours to each of some variables, and returns how many in all. */
  static int grow(
      List<ImputationChain> chains, BitSet targets, List<List<Integer>> neighbours, Solver solver) {
    NeighbourSearch search = new NeighbourSearch(chains, neighbours, solver);
    List<Link> links = new ArrayList<>();
    PairScan.blocks(targets.stream().toArray(), search.size, PairScan.Partners.ALL)
        .forEach(block -> search.scan(block, links));
    links.sort(Comparator.comparingDouble(link -> -excess(link.statistic(), link.freedom())));
    int added = 0;
    for (Link link : links) {
      added += search.join(link.variable(), link.other());
      if (targets.get(link.other())) {
        added += search.join(link.other(), link.variable());
      }
    }
    return added;
  }

  private int join(int variable, int other) {
    List<Integer> own = neighbours.get(variable);
    return own.size() < MOST && !own.contains(other) && own.add(other) ? 1 : 0;
  }

  private static double excess(double statistic, int freedom) {
    return freedom == 0 ? 0 : (statistic - freedom) / Math.sqrt(freedom);
  }

  private void scan(PairScan block, List<Link> links) {
    double[][] statistics = new double[block.count()][size];
    int[][] freedom = new int[block.count()][size];
    for (int k = 0; k < residuals.length; k++) {
      int[] start = starts[k];
      double[][] z = block.products(residuals[k], j -> start[j], solver);
      for (int b = 0, at = 0; b < block.count(); b++) {
        for (int a = start[block.variable(b)]; a < start[block.variable(b) + 1]; a++) {
          tally(z[at++], start, statistics[b], freedom[b]);
        }
      }
    }
    for (int b = 0; b < block.count(); b++) {
      pick(block.variable(b), statistics[b], freedom[b], links);
    }
  }

  private static void tally(double[] z, int[] start, double[] statistics, int[] freedom) {
    for (int l = 0; l < statistics.length; l++) {
      for (int c = start[l]; c < start[l + 1]; c++) {
        statistics[l] += z[c] * z[c];
        freedom[l]++;
      }
    }
  }

  private void pick(int variable, double[] statistics, int[] freedom, List<Link> links) {
    statistics[variable] = 0;
    neighbours.get(variable).forEach(l -> statistics[l] = 0);
    for (int taken = 0; taken < A_ROUND; taken++) {
      int best = variable;
      double most = 0;
      for (int l = 0; l < size; l++) {
        if (statistics[l] > freedom[l] && excess(statistics[l], freedom[l]) > most) {
          most = excess(statistics[l], freedom[l]);
          best = l;
        }
      }
      if (most == 0
          || RegularizedGamma.Q.value(freedom[best] / 2.0, statistics[best] / 2) > FALSE / size) {
        return;
      }
      links.add(new Link(variable, best, statistics[best], freedom[best]));
      statistics[best] = 0;
    }
  }
}
