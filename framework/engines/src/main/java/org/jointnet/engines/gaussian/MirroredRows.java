package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.Solver;

/** A {@link DualMatrix} in double precision. */
final class MirroredRows extends DualMatrix {

  private final double[][] rows;
  private final double[] sum;
  private final Solver solver;

  /** Takes over some rows. */
  MirroredRows(double[][] rows, Solver solver) {
    super(rows.length);
    this.rows = rows;
    this.solver = solver;
    sum = new double[rows.length];
  }

  @Override
  void copyMirror(int i, int from) {
    double[] row = rows[i];
    for (int j = from; j < end; j++) {
      row[j] = rows[j][i];
    }
  }

  @Override
  double get(int i, int j) {
    return rows[i][j];
  }

  @Override
  void set(int i, int j, double value) {
    rows[i][j] = value;
  }

  @Override
  void gather(int i, int[] columns, int count, double[] out) {
    double[] row = rows[i];
    for (int b = 0; b < count; b++) {
      out[b] = row[columns[b]];
    }
  }

  @Override
  void set(int i, int[] columns, int count, double[] values) {
    double[] row = rows[i];
    for (int b = 0; b < count; b++) {
      row[columns[b]] = values[b];
    }
  }

  @Override
  void combine(int[] indices, double[] factors, int count) {
    solver.combine(rows, indices, factors, count, sum, rows.length);
  }

  @Override
  void combination(double[] out) {
    System.arraycopy(sum, 0, out, 0, sum.length);
  }

  @Override
  void combination(int[] columns, int count, double[] out) {
    for (int b = 0; b < count; b++) {
      out[b] = sum[columns[b]];
    }
  }

  /** Replaces row j as far as {@code length}; later rows must be yet to come. */
  void replace(int j, double[] values, int length) {
    begin(j, length);
    System.arraycopy(values, 0, rows[j], 0, length);
  }

  @Override
  void replace(int j, double further) {
    if (further == 0) {
      replace(j, sum, sum.length);
      return;
    }
    begin(j, rows.length);
    refresh(j);
    double[] row = rows[j];
    for (int i = 0; i < row.length; i++) {
      row[i] = sum[i] + further * (sum[i] - row[i]);
    }
  }

  @Override
  void scale(double[] factors) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double own = factors[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= own * factors[j];
      }
    }
  }

  @Override
  double[][] inDoubles() {
    flush(rows.length);
    return rows;
  }

  @Override
  void mirror(int low, int high) {
    int j = first;
    for (; j + 8 <= end; j += 8) {
      mirrorEight(j, low, high);
    }
    for (; j < end; j++) {
      double[] source = rows[j];
      for (int i = low; i < high; i++) {
        rows[i][j] = source[i];
      }
    }
  }

  /** Eight values fill a cache line. */
  private void mirrorEight(int j, int low, int high) {
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double[] e = rows[j + 4];
    double[] f = rows[j + 5];
    double[] g = rows[j + 6];
    double[] h = rows[j + 7];
    for (int i = low; i < high; i++) {
      double[] target = rows[i];
      target[j] = a[i];
      target[j + 1] = b[i];
      target[j + 2] = c[i];
      target[j + 3] = d[i];
      target[j + 4] = e[i];
      target[j + 5] = f[i];
      target[j + 6] = g[i];
      target[j + 7] = h[i];
    }
  }
}
