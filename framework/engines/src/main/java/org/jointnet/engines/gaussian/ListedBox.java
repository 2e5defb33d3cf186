package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * The box of weights that forbid all but some listed pairs. A column costs its listed pairs, and
 * not a whole row.
 */
final class ListedBox implements Box {
  /** Where each column's entries start and end. */
  private final int[] starts;

  private final int[] ends;
  private final int[] partners;
  private final double[] covariances;
  private final double[] weights;

  /** By variable, its entry in the last selected column that has one. */
  private final int[] entries;

  private int first;
  private int end;

  ListedBox(double[][] whole, PairWeights listed, int[] members, int[] positions) {
    starts = new int[members.length];
    int total = 0;
    for (int a = 0; a < members.length; a++) {
      starts[a] = total;
      total += listed.listedCount(members[a]);
    }
    ends = starts.clone();
    partners = new int[total];
    covariances = new double[total];
    weights = new double[total];
    entries = new int[members.length];
    Arrays.fill(entries, -1);
    for (int a = 0; a < members.length; a++) {
      enter(a, members[a], whole[members[a]], listed, positions);
    }
  }

  // Entering each variable in its partners' columns leaves those in the component's order.
  private void enter(int a, int variable, double[] sample, PairWeights listed, int[] positions) {
    for (int m = 0, count = listed.listedCount(variable); m < count; m++) {
      int other = listed.listedVariable(variable, m);
      double weight = listed.listedWeight(variable, m);
      if (positions[other] >= 0 && other != variable && weight < Double.POSITIVE_INFINITY) {
        int entry = ends[positions[other]]++;
        partners[entry] = a;
        covariances[entry] = sample[other];
        weights[entry] = weight;
      }
    }
  }

  @Override
  public void select(int j) {
    first = starts[j];
    end = ends[j];
    for (int entry = first; entry < end; entry++) {
      entries[partners[entry]] = entry;
    }
  }

  @Override
  public void gather(int[] variables, int from, int to, double[] centres, double[] radii) {
    for (int a = from; a < to; a++) {
      int entry = entries[variables[a]];
      boolean listed = entry >= first && entry < end;
      centres[a] = listed ? covariances[entry] : 0;
      radii[a] = listed ? weights[entry] : Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public int partners(int[] out) {
    System.arraycopy(partners, first, out, 0, end - first);
    return end - first;
  }

  @Override
  public int suspects(DualMatrix dual, int[] out) {
    return partners(out);
  }
}
