package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/** The groups' graphs as one chain has them now, and the evidence that they give on each pair. */
final class GraphState {
  /**
   * The weight of the weaker of a pair's two partial correlations. Their plain mean varies less
   * than either, and would make the probabilities too low. {@code bench/run sampler} measures their
   * calibration.
   */
  private static final double WEAKER = 0.27;

  private final CandidatePairs pool;
  private final SampleCorrelations data;
  private final Solver solver;
  private final int groups;

  /** By variable and group. */
  private final Neighbourhood[][] nodes;

  /**
   * Copies of what the nodes hold, since fetching it from a pair's far end took most of a large
   * run: each member's partial correlation by position and group, and the number of neighbours by
   * variable and group.
   */
  private final float[] partials;

  private final int[] counts;

  /** By pair, the number of groups that have it. */
  private final short[] holders;

  /** By variable, its neighbours in any group. */
  private final int[] degrees;

  private final double[] plain;

  GraphState(CandidatePairs pool) {
    this.pool = pool;
    data = pool.data();
    solver = data.solver();
    groups = data.groups();
    nodes = new Neighbourhood[data.size()][groups];
    partials = new float[2 * pool.count() * groups];
    counts = new int[nodes.length * groups];
    for (int j = 0; j < nodes.length; j++) {
      for (int k = 0; k < groups; k++) {
        nodes[j][k] = new Neighbourhood(pool.correlations(k, j));
        copy(j, k);
      }
    }
    holders = new short[pool.count()];
    degrees = new int[nodes.length];
    plain = new double[pool.mostMembers()];
  }

  private void copy(int variable, int k) {
    Neighbourhood node = nodes[variable][k];
    counts[variable * groups + k] = node.count();
    int first = pool.position(variable, 0);
    for (int place = pool.pairs(variable).length - 1; place >= 0; place--) {
      partials[(first + place) * groups + k] = (float) node.correlation(place);
    }
  }

  boolean isEdge(int pair) {
    return holders[pair] > 0;
  }

  boolean has(int pair, int k) {
    return nodes[pool.end(pair, 0)][k].has(pool.place(pair, 0));
  }

  /** Returns the degrees in the union of the graphs, which change as the graphs do. */
  int[] degrees() {
    return degrees;
  }

  /**
   * Fills in each group's score of a pair, which is normal where there is no edge, or NaN where
   * there can be none. Returns the sum of their squares.
   */
  double scores(int pair, double[] out) {
    return scores(pool.end(pair, 0), pool.place(pair, 0), -1, out);
  }

  /**
   * Does the same for a variable's member, as if the variable had dropped the neighbour at some
   * place, or none for -1.
   */
  double scores(int variable, int here, int dropped, double[] out) {
    Neighbourhood[] near = nodes[variable];
    int far = pool.members(variable)[here];
    int position = pool.position(variable, here);
    int opposite = pool.opposite(position);
    double sum = 0;
    for (int k = 0; k < groups; k++) {
      int own = near[k].has(here) ? 1 : 0;
      int first = near[k].count() - own - (dropped >= 0 && near[k].has(dropped) ? 1 : 0);
      int second = counts[far * groups + k] - own;
      double worth = pool.worthAt(position, k);
      if (worth == 0 || Math.max(first, second) >= data.mostNeighbours(k)) {
        out[k] = Double.NaN;
        continue;
      }
      double one =
          dropped < 0 ? partials[position * groups + k] : near[k].correlationWithout(here, dropped);
      double other = partials[opposite * groups + k];
      double r =
          Math.abs(one) < Math.abs(other)
              ? WEAKER * one + (1 - WEAKER) * other
              : WEAKER * other + (1 - WEAKER) * one;
      double squared = worth * (data.rows(k) - 2.5 - (first + second) / 2.0) * gain(r * r);
      out[k] = Math.copySign(Math.sqrt(squared), r);
      sum += squared;
    }
    return sum;
  }

  /**
   * Lists the members whose squared scores would add up to more than some least if a variable
   * dropped one neighbour, as that variable alone sees it. Returns their number.
   */
  int rivals(int variable, int dropped, double least, int[] out) {
    int others = pool.pairs(variable).length;
    Arrays.fill(plain, 0, others, 0);
    for (int k = 0; k < groups; k++) {
      nodes[variable][k].addPromise(dropped, data.rows(k) - nodes[variable][k].count(), plain);
    }
    int count = 0;
    for (int place = 0; place < others; place++) {
      out[count] = place;
      count += plain[place] > least ? 1 : 0;
    }
    return count;
  }

  /** Returns −log(1 − r²), by its series where that is good to a thousandth. */
  private static double gain(double squared) {
    return squared < 0.15
        ? squared * (1 + squared * (0.5 + squared / 3))
        : -Math.log(Math.max(1e-12, 1 - squared));
  }

  /** Gives a pair to one group, or takes it away. */
  void set(int pair, int k, boolean edge) {
    if (has(pair, k) == edge) {
      return;
    }
    int before = holders[pair];
    holders[pair] = (short) (before + (edge ? 1 : -1));
    for (int side = 0; side < 2; side++) {
      int j = pool.end(pair, side);
      if (edge) {
        pool.correlate(k, j, pool.place(pair, side), plain, solver);
        nodes[j][k].add(pool.place(pair, side), plain, solver);
      } else {
        nodes[j][k].remove(pool.place(pair, side), solver);
      }
      copy(j, k);
      degrees[j] += Integer.signum(holders[pair]) - Integer.signum(before);
    }
  }

  /** Adds each group's edges, by their keys, where the pool and the rows allow them. */
  void load(List<long[]> edges) {
    for (int k = 0; k < groups; k++) {
      for (long key : edges.get(k)) {
        int pair = pool.find(key);
        if (pair >= 0
            && pool.worth(pair, k) > 0
            && Math.max(
                    nodes[CandidatePairs.first(key)][k].count(),
                    nodes[CandidatePairs.second(key)][k].count())
                < data.mostNeighbours(k)) {
          set(pair, k, true);
        }
      }
    }
  }

  /** Returns each group's edges, by their keys, ascending. */
  List<long[]> edges() {
    int[] any = IntStream.range(0, holders.length).filter(this::isEdge).toArray();
    return IntStream.range(0, groups)
        .mapToObj(
            k -> Arrays.stream(any).filter(pair -> has(pair, k)).mapToLong(pool::keyOf).toArray())
        .toList();
  }
}
