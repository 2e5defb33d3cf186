package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.Noise;
import org.jspecify.annotations.Nullable;

/**
 * The pairs that a chain may make edges of, in the order of their variables. Several chains may use
 * it at once.
 */
final class CandidatePairs implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SampleCorrelations data;
  private final long[] keys;

  /**
   * By twice the pair, and then its other end: the variable, and the other's place among its
   * members.
   */
  private final int[] ends;

  private final int[] places;

  /** By variable: its partners and then itself; and its pair with each partner. */
  private final int[][] members;

  private final int[][] pairs;

  /**
   * By variable, where its members begin in the arrays that list all variables' members in turn.
   * Those keep what a chain reads together in one stretch of memory.
   */
  private final int[] starts;

  /** By member, the position of the same pair among the other variable's members. */
  private final int[] opposites;

  /** By member and group, {@link Noise#worth}; 0 where the group cannot have the edge. */
  private final float[] worths;

  private final float[] factors;

  /** By group and variable, its correlations with its members. */
  private final double[][][] correlations;

  /**
   * By position and group, a member's correlations with its fellows, once it has been a neighbour.
   * The chains go back and forth among the same few. It stays empty where the data hold all
   * correlations.
   */
  private final AtomicReferenceArray<float @Nullable []> fellows;

  /** Takes the pairs' {@link #key}s, ascending, and each group's noise, or none. */
  CandidatePairs(
      SampleCorrelations data,
      long[] keys,
      List<Noise> noises,
      PairFactors priors,
      TaskRunner runner) {
    this.data = data;
    this.keys = keys;
    int size = data.size();
    int groups = data.groups();
    ends = new int[2 * keys.length];
    places = new int[ends.length];
    factors = new float[keys.length];
    int[] counts = new int[size];
    for (int e = 0; e < ends.length; e++) {
      ends[e] = e % 2 == 0 ? first(keys[e / 2]) : second(keys[e / 2]);
      places[e] = counts[ends[e]]++;
    }
    members = new int[size][];
    pairs = new int[size][];
    starts = new int[size + 1];
    opposites = new int[ends.length];
    for (int j = 0; j < size; j++) {
      members[j] = new int[counts[j] + 1];
      members[j][counts[j]] = j;
      pairs[j] = new int[counts[j]];
      starts[j + 1] = starts[j] + counts[j];
    }
    for (int e = 0; e < ends.length; e++) {
      members[ends[e]][places[e]] = ends[e ^ 1];
      pairs[ends[e]][places[e]] = e / 2;
      opposites[starts[ends[e]] + places[e]] = starts[ends[e ^ 1]] + places[e ^ 1];
      factors[e / 2] = (float) priors.get(ends[e], ends[e ^ 1]);
    }
    worths = new float[ends.length * groups];
    fellows = new AtomicReferenceArray<>(worths.length);
    correlations = new double[groups][size][];
    runner.forEach(groups, k -> measure(k, noises));
  }

  private void measure(int k, List<Noise> noises) {
    for (int a = 0; a < keys.length; a++) {
      int i = ends[2 * a];
      int j = ends[2 * a + 1];
      boolean varies = data.deviation(k, i) > 0 && data.deviation(k, j) > 0;
      float worth = !varies ? 0 : noises.isEmpty() ? 1 : (float) noises.get(k).worth(i, j);
      worths[position(i, place(a, 0)) * data.groups() + k] = worth;
      worths[position(j, place(a, 1)) * data.groups() + k] = worth;
    }
    for (int j = 0; j < members.length; j++) {
      correlations[k][j] = new double[members[j].length];
      data.correlate(k, j, members[j], correlations[k][j], data.solver());
    }
  }

  static long key(int i, int j) {
    return (long) Math.min(i, j) << 32 | Math.max(i, j);
  }

  static int first(long key) {
    return (int) (key >> 32);
  }

  static int second(long key) {
    return (int) key;
  }

  SampleCorrelations data() {
    return data;
  }

  int count() {
    return keys.length;
  }

  long keyOf(int pair) {
    return keys[pair];
  }

  /** Returns a key's pair, or a negative number. */
  int find(long key) {
    return Arrays.binarySearch(keys, key);
  }

  /** Returns a pair's first (0) or second (1) variable. */
  int end(int pair, int side) {
    return ends[2 * pair + side];
  }

  /** Returns the place of the other variable among that one's members. */
  int place(int pair, int side) {
    return places[2 * pair + side];
  }

  int[] members(int variable) {
    return members[variable];
  }

  int[] pairs(int variable) {
    return pairs[variable];
  }

  double[] correlations(int k, int variable) {
    return correlations[k][variable];
  }

  int mostMembers() {
    return Arrays.stream(members).mapToInt(own -> own.length).max().orElse(0);
  }

  /** Fills in the correlations of one of a variable's members with all of them. */
  void correlate(int k, int variable, int place, double[] out, Solver solver) {
    if (data.holdsAll(k)) {
      data.correlate(k, members[variable][place], members[variable], out, solver);
      return;
    }
    int at = position(variable, place) * correlations.length + k;
    float[] row = fellows.get(at);
    if (row == null) {
      data.correlate(k, members[variable][place], members[variable], out, solver);
      row = new float[members[variable].length];
      for (int c = 0; c < row.length; c++) {
        row[c] = (float) out[c];
      }
      fellows.set(at, row);
    }
    for (int c = 0; c < row.length; c++) {
      out[c] = row[c];
    }
  }

  /** Returns the position of a variable's member among all variables' members. */
  int position(int variable, int place) {
    return starts[variable] + place;
  }

  /** Returns the position of the same pair at its other end. */
  int opposite(int position) {
    return opposites[position];
  }

  double worthAt(int position, int k) {
    return worths[position * correlations.length + k];
  }

  double worth(int pair, int k) {
    return worthAt(position(end(pair, 0), place(pair, 0)), k);
  }

  /** Returns the user's factor on the log of a pair's odds against an edge. */
  double factor(int pair) {
    return factors[pair];
  }

  /** Returns the pairs by their plain correlations, the strongest first. */
  int[] byStrength() {
    long[] ranked = new long[keys.length];
    for (int a = 0; a < ranked.length; a++) {
      double sum = 0;
      for (int k = 0; k < correlations.length; k++) {
        double r = correlations[k][end(a, 0)][place(a, 0)];
        sum += data.rows(k) * worth(a, k) * r * r;
      }
      ranked[a] = -((long) Float.floatToIntBits((float) sum) << 32) + a;
    }
    Arrays.sort(ranked);
    return Arrays.stream(ranked).mapToInt(entry -> (int) entry).toArray();
  }
}
