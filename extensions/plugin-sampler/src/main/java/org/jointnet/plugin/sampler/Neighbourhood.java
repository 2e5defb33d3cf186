package org.jointnet.plugin.sampler;

import java.util.Arrays;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * One variable's regression on its neighbours in one group, which knows the partial correlation of
 * each of its pool's members. It holds the swept rows of their correlation matrix (Goodnight 1979),
 * so a change of one neighbour costs one pass over those.
 */
final class Neighbourhood {
  /**
   * This is added to each variance, so that a copy of a neighbour leaves something to divide by.
   */
  static final double RIDGE = 1e-5;

  private static final double[][] NONE = new double[0][];

  private final int self;

  /**
   * For a neighbour its coefficient, and for another member its covariance given the neighbours.
   */
  private final double[] own;

  /**
   * For a neighbour minus its entry of the inverse, and for another member its variance given them.
   */
  private final double[] diagonal;

  private double[][] rows = NONE;
  private int[] places = {};
  private int count;

  /** Takes the variable's correlations with the members, the last of which it is. */
  Neighbourhood(double[] correlations) {
    self = correlations.length - 1;
    own = correlations.clone();
    own[self] = 1 + RIDGE;
    diagonal = new double[own.length];
    Arrays.fill(diagonal, 1 + RIDGE);
  }

  int count() {
    return count;
  }

  boolean has(int place) {
    return diagonal[place] < 0;
  }

  /** Returns a member's partial correlation with the variable, given the other neighbours. */
  double correlation(int place) {
    double product = diagonal[place] * own[self];
    double value = own[place];
    return value / Math.sqrt(product > 0 ? product : value * value - product);
  }

  /**
   * Returns that of a member that is no neighbour, as it would be if one neighbour were dropped.
   */
  double correlationWithout(int place, int dropped) {
    if (!has(dropped)) {
      return correlation(place);
    }
    double link = rows[indexOf(dropped)][place];
    double inverse = -diagonal[dropped];
    double coefficient = own[dropped];
    return (own[place] * inverse + coefficient * link)
        / Math.sqrt(
            (diagonal[place] * inverse + link * link)
                * (own[self] * inverse + coefficient * coefficient));
  }

  /**
   * Adds to each member that is no neighbour a weight times a little more than −log(1 − r²), for
   * its {@link #correlationWithout}. The bound is Padé's, which needs no logarithm.
   */
  void addPromise(int dropped, double weight, double[] sums) {
    boolean has = has(dropped);
    double[] links = has ? rows[indexOf(dropped)] : own;
    double reciprocal = has ? -1 / diagonal[dropped] : 0;
    double coefficient = own[dropped] * reciprocal;
    double left = own[self] + coefficient * own[dropped];
    for (int c = 0; c < self; c++) {
      double covariance = own[c] + coefficient * links[c];
      double explained = covariance * covariance;
      double ratio =
          explained / ((diagonal[c] + reciprocal * links[c] * links[c]) * left - explained);
      sums[c] += weight * ratio * (6 + ratio) / (6 + 4 * ratio);
    }
  }

  private int indexOf(int place) {
    int a = 0;
    while (places[a] != place) {
      a++;
    }
    return a;
  }

  /** Makes a member a neighbour, given its plain correlations with all members. */
  void add(int place, double[] plain, Solver solver) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count + 2);
      places = Arrays.copyOf(places, rows.length);
    }
    if (rows[count] == null) {
      rows[count] = new double[own.length];
    }
    double[] row = rows[count];
    System.arraycopy(plain, 0, row, 0, row.length);
    for (int a = 0; a < count; a++) {
      solver.addScaled(-plain[places[a]], rows[a], row, row.length);
    }
    for (int a = 0; a < count; a++) {
      row[places[a]] = rows[a][place];
    }
    sweep(place, row, solver);
    UnitColumns.scale(row, -diagonal[place]);
    row[place] = diagonal[place];
    places[count++] = place;
  }

  void remove(int place, Solver solver) {
    int a = indexOf(place);
    double[] row = rows[a];
    count--;
    rows[a] = rows[count];
    places[a] = places[count];
    rows[count] = row;
    sweep(place, row, solver);
  }

  /** Sweeps a member in or out, given its row, which is not among those that are held. */
  private void sweep(int place, double[] row, Solver solver) {
    double reciprocal = 1 / diagonal[place];
    for (int a = 0; a <= count; a++) {
      double[] other = a < count ? rows[a] : own;
      double entry = other[place];
      solver.addScaled(-entry * reciprocal, row, other, row.length);
      other[place] = entry * Math.abs(reciprocal);
    }
    for (int c = 0; c < row.length; c++) {
      diagonal[c] -= reciprocal * row[c] * row[c];
    }
    diagonal[place] = -reciprocal;
  }
}
