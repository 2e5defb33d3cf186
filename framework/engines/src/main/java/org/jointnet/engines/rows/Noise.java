package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;

/**
 * How much noisier a pair's correlation in one group is than normal theory says: through heavy
 * tails in general, through rows that are extreme in both variables, and through gaps.
 */
public final class Noise {
  /** So many pairs, or two for each variable, show how heavy the tails are in general. */
  private static final int PILOT = 200;

  /** Normal values seldom exceed their expected noise by so many standard errors. */
  private static final double CHANCE = 2;

  private final Solver solver;

  /** Standardised values, with 0 for a gap, and their squares. */
  private final double[][] values;

  private final double[][] squares;
  private final BitSet[] seen;
  private final boolean complete;
  private final double usual;
  private final double usualRows;

  /** Takes rows of at least two variables, which may have gaps. */
  public Noise(Group measured, Solver solver) {
    this.solver = solver;
    Group rows = Thinning.of(measured);
    int size = rows.variableCount();
    values = new double[size][];
    squares = new double[size][rows.size()];
    seen = new BitSet[size];
    for (int j = 0; j < size; j++) {
      double[] column = rows.column(j);
      seen[j] = new BitSet(column.length);
      for (int i = 0; i < column.length; i++) {
        seen[j].set(i, !Double.isNaN(column[i]));
      }
      values[j] =
          UnitColumns.scale(
              UnitColumns.unit(column, new double[0], solver), Math.sqrt(seen[j].cardinality()));
      for (int i = 0; i < column.length; i++) {
        squares[j][i] = column[i] * column[i];
      }
    }
    complete = Arrays.stream(seen).allMatch(own -> own.cardinality() == rows.size());
    double sum = 0;
    double together = 0;
    int count = 0;
    SplittableRandom random = new SplittableRandom(size);
    for (int a = 0; a < Math.min(Math.max(PILOT, 2 * size), (long) size * size); a++) {
      int i = random.nextInt(size);
      int j = (i + 1 + random.nextInt(size - 1)) % size;
      int both = together(i, j);
      double excess = excess(i, j, both);
      if (excess > 0) {
        sum += excess;
        together += both;
        count++;
      }
    }
    usual = Math.max(1, sum / Math.max(1, count));
    usualRows = together / Math.max(1, count);
  }

  /**
   * Returns the variance of a usual pair's correlation over what normal values give; at least 1.
   */
  public double usual() {
    return usual;
  }

  private int together(int i, int j) {
    if (complete) {
      return values[i].length;
    }
    BitSet both = (BitSet) seen[i].clone();
    both.and(seen[j]);
    return both.cardinality();
  }

  /** Returns the mean squared product over what normal values of this correlation have. */
  private double excess(int i, int j, int both) {
    int length = values[i].length;
    double correlation = solver.dot(values[i], values[j], length) / both;
    return solver.dot(squares[i], squares[j], length) / both / (1 + 2 * correlation * correlation);
  }

  /** Returns the share of the group's effective rows that count for a pair. */
  public double worth(int i, int j) {
    int both = together(i, j);
    if (both < 3) {
      return 0;
    }
    double own = excess(i, j, both) - CHANCE * usual * Math.sqrt(4.0 / both);
    return (usualRows > both ? both / usualRows : 1) / Math.max(usual, own);
  }
}
