package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.Solver;

/** A {@link DualMatrix} in double precision. */
final class MirroredRows extends DualMatrix {
  private static final int RUN = 32;

  private final double[][] rows;
  private final double[] sum;
  private final Solver solver;

  /** Takes over some rows. */
  MirroredRows(double[][] rows, Solver solver) {
    super(rows.length, RUN);
    this.rows = rows;
    this.solver = solver;
    sum = new double[rows.length];
  }

  @Override
  int size() {
    return rows.length;
  }

  @Override
  void refresh(int i) {
    double[] row = rows[i];
    for (int j = staleFrom(i); j < end; j++) {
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
  void combine(int[] indices, double[] factors, int count, double[] out) {
    solver.combine(rows, indices, factors, count, out, rows.length);
  }

  @Override
  void replace(int j, double[] combination) {
    replace(j, combination, rows.length);
  }

  /** Replaces row j as far as {@code length}; later rows must be yet to come. */
  void replace(int j, double[] values, int length) {
    begin(j, length);
    System.arraycopy(values, 0, rows[j], 0, length);
  }

  @Override
  void replace(int j, int[] indices, double[] factors, int count, double further) {
    begin(j, rows.length);
    refresh(j);
    combine(indices, factors, count, sum);
    double[] row = rows[j];
    for (int i = 0; i < row.length; i++) {
      row[i] = sum[i] + further * (sum[i] - row[i]);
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
