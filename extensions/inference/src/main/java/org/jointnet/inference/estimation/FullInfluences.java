package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Each row's influence on every partial correlation given all other variables, by the formula of
 * {@link PartialGradient}. With F a row's influences on the correlations, the products uᵀF are
 * shared by all pairs of one variable, so a pair costs p steps a row and not p². Several threads
 * may call it at once, best for pairs in the order of their first variable.
 */
final class FullInfluences {
  /** The products of as many variables are held at once as fill so many numbers. */
  private static final double MOST_HELD = 8e6;

  private final Correlations correlations;
  private final int rows;
  private final Solver solver;

  /** By variable, its u. */
  private final double[][] columns;

  /** By variable and row, uᵀFu. */
  private final double[][] squares;

  private final int[] every;
  private final int blockSize;
  private int heldBlock = -1;

  /** By variable of that block, entry and row, uᵀF. */
  private double[][][] held = new double[0][][];

  FullInfluences(Correlations correlations, double[][] precision, int rows, Solver solver) {
    this.correlations = correlations;
    this.rows = rows;
    this.solver = solver;
    int size = precision.length;
    every = IntStream.range(0, size).toArray();
    columns =
        Arrays.stream(every)
            .mapToObj(j -> PartialGradient.scaledColumn(precision, j))
            .toArray(double[][]::new);
    blockSize = (int) Math.max(1, Math.min(size, MOST_HELD / size / rows));
    squares = Arrays.stream(every).mapToObj(j -> form(j, j)).toArray(double[][]::new);
  }

  private synchronized double[][] products(int variable) {
    int block = variable / blockSize;
    if (block != heldBlock) {
      double[][] some =
          Arrays.copyOfRange(
              columns, block * blockSize, Math.min(columns.length, (block + 1) * blockSize));
      held = new double[some.length][columns.length][];
      double[][] influences = new double[columns.length][rows];
      for (int b = 0; b < columns.length; b++) {
        for (int a = 0; a < columns.length; a++) {
          Arrays.fill(influences[a], 0);
          if (a != b) {
            correlations.addInfluences(a, b, 1, influences[a]);
          }
        }
        double[][] product = solver.multiply(some, influences);
        for (int own = 0; own < some.length; own++) {
          held[own][b] = product[own];
        }
      }
      heldBlock = block;
    }
    return held[variable % blockSize];
  }

  /** Returns each row's uᵀFv. */
  private double[] form(int i, int j) {
    double[] form = new double[rows];
    solver.combine(products(i), every, columns[j], every.length, form, rows);
    return form;
  }

  /** Returns how far leaving out each row moves Fisher's z of a pair's partial correlation. */
  double[] of(int i, int j, double rho) {
    double[] influences = form(Math.min(i, j), Math.max(i, j));
    solver.addScaled(rho / 2, squares[i], influences, rows);
    solver.addScaled(rho / 2, squares[j], influences, rows);
    return UnitColumns.scale(influences, -1 / (1 - rho * rho));
  }
}
