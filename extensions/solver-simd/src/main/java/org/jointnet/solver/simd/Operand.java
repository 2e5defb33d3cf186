package org.jointnet.solver.simd;

import java.util.Arrays;

/**
 * One side of a product: a matrix x[k][i], with k the summed index, stored by rows or by columns.
 */
final class Operand {
  private final double[][] data;
  private final boolean byColumns;

  private Operand(double[][] data, boolean byColumns) {
    this.data = data;
    this.byColumns = byColumns;
  }

  /** Views {@code data[k][i]}. */
  static Operand ofRows(double[][] data) {
    return new Operand(data, false);
  }

  /** Views {@code data[i][k]}. */
  static Operand ofColumns(double[][] data) {
    return new Operand(data, true);
  }

  double get(int k, int i) {
    return byColumns ? data[i][k] : data[k][i];
  }

  /** Returns some of the matrix's rows, which are its own storage if it is so stored. */
  double[][] rows(Range depth) {
    if (!byColumns) {
      return Arrays.copyOfRange(data, depth.from(), depth.to());
    }
    double[][] rows = new double[depth.size()][data.length];
    for (int i = 0; i < data.length; i++) {
      for (int k = 0; k < rows.length; k++) {
        rows[k][i] = data[i][depth.from() + k];
      }
    }
    return rows;
  }

  /**
   * Copies a block into panels of {@code width} values of i, each k after the last, so that the
   * kernel reads straight through memory. What lies past the last i is left as it was: it reaches
   * only entries of a tile that are not stored.
   */
  void pack(Range depth, Range span, int width, double[][] panels) {
    if (byColumns) {
      int i = 0;
      for (; i + 1 < span.size(); i += 2) {
        spread(
            data[span.from() + i],
            data[span.from() + i + 1],
            depth,
            panels[i / width],
            i % width,
            width);
      }
      if (i < span.size()) {
        spread(
            data[span.from() + i],
            data[span.from() + i],
            depth,
            panels[i / width],
            i % width,
            width);
      }
    } else {
      for (int k = 0; k < depth.size(); k++) {
        deal(data[depth.from() + k], span, panels, k * width, width);
      }
    }
  }

  // Two columns at a time, which a panel's even width allows: half the loops, and paired stores.
  private static void spread(
      double[] column, double[] next, Range depth, double[] panel, int first, int width) {
    for (int k = depth.from(), at = first, end = depth.to(); k < end; k++, at += width) {
      panel[at] = column[k];
      panel[at + 1] = next[k];
    }
  }

  private static void deal(double[] row, Range span, double[][] panels, int at, int width) {
    for (int i = span.from(), panel = 0; i < span.to(); i += width, panel++) {
      System.arraycopy(row, i, panels[panel], at, Math.min(width, span.to() - i));
    }
  }
}
