package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A {@link DualMatrix} in single precision. A sweep over a large matrix waits on memory, and this
 * moves half of the bytes.
 */
final class SingleRows extends DualMatrix {
  /** Below this size nothing is gained. */
  static final int LEAST_SIZE = 100;

  /**
   * Rounding spoils the regression of a variable with less than this share of its variance left.
   */
  static final double LEAST_LEFT = 1e-4;

  private static final int RUN = 32;

  /** The diagonal must be within this factor of 1. */
  private static final double RANGE = 1e6;

  /** Added to every sum. Entries that die away would become subnormal, which is very slow. */
  private static final float FLOOR = 1e-24f;

  private final float[][] rows;
  private final float[] sum;

  /** Copies a matrix that is up to date. */
  SingleRows(double[][] matrix) {
    this(matrix.length, i -> matrix[i]);
  }

  /** Copies so many rows. */
  SingleRows(int size, IntFunction<double[]> row) {
    super(size, RUN);
    rows = new float[size][];
    sum = new float[size];
    Arrays.setAll(rows, i -> narrowed(row.apply(i)));
  }

  static boolean suits(double[][] matrix) {
    return matrix.length >= LEAST_SIZE
        && IntStream.range(0, matrix.length)
            .allMatch(i -> matrix[i][i] < RANGE && matrix[i][i] > 1 / RANGE);
  }

  private static float[] narrowed(double[] row) {
    float[] narrow = new float[row.length];
    for (int j = 0; j < row.length; j++) {
      narrow[j] = (float) row[j] + FLOOR;
    }
    return narrow;
  }

  private static double[] widen(float[] row, double[] wide) {
    for (int j = 0; j < row.length; j++) {
      wide[j] = row[j];
    }
    return wide;
  }

  @Override
  int size() {
    return rows.length;
  }

  @Override
  void refresh(int i) {
    float[] row = rows[i];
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
    rows[i][j] = (float) value;
  }

  @Override
  void gather(int i, int[] columns, int count, double[] out) {
    float[] row = rows[i];
    for (int b = 0; b < count; b++) {
      out[b] = row[columns[b]];
    }
  }

  @Override
  void combine(int[] indices, double[] factors, int count, double[] out) {
    accumulate(0, sum, indices, factors, count, 1);
    widen(sum, out);
  }

  @Override
  void replace(int j, double[] combination) {
    begin(j, rows.length);
    System.arraycopy(sum, 0, rows[j], 0, sum.length);
  }

  @Override
  void replace(int j, int[] indices, double[] factors, int count, double further) {
    begin(j, rows.length);
    refresh(j);
    accumulate((float) -further, rows[j], indices, factors, count, 1 + further);
  }

  /** Sets y to a multiple of itself plus a multiple of a combination of rows, in few passes. */
  private void accumulate(
      float kept, float[] y, int[] indices, double[] factors, int count, double scale) {
    int a = Math.min(count, 2 - count % 2);
    if (a == 2) {
      blendTwo(
          kept,
          y,
          (float) (scale * factors[0]),
          rows[indices[0]],
          (float) (scale * factors[1]),
          rows[indices[1]]);
    } else {
      blendOne(kept, y, a == 0 ? 0 : (float) (scale * factors[0]), a == 0 ? sum : rows[indices[0]]);
    }
    for (; a + 4 <= count; a += 4) {
      addFour(
          y,
          (float) (scale * factors[a]),
          rows[indices[a]],
          (float) (scale * factors[a + 1]),
          rows[indices[a + 1]],
          (float) (scale * factors[a + 2]),
          rows[indices[a + 2]],
          (float) (scale * factors[a + 3]),
          rows[indices[a + 3]]);
    }
    if (a < count) {
      blendTwo(
          1,
          y,
          (float) (scale * factors[a]),
          rows[indices[a]],
          (float) (scale * factors[a + 1]),
          rows[indices[a + 1]]);
    }
  }

  // Each of these is as long a loop as the JIT still vectorises.
  private static void blendOne(float kept, float[] y, float f, float[] u) {
    for (int i = 0; i < y.length; i++) {
      y[i] = (kept * y[i] + FLOOR) + f * u[i];
    }
  }

  private static void blendTwo(float kept, float[] y, float f, float[] u, float g, float[] v) {
    for (int i = 0; i < y.length; i++) {
      y[i] = (kept * y[i] + FLOOR) + (f * u[i] + g * v[i]);
    }
  }

  private static void addFour(
      float[] y,
      float f0,
      float[] x0,
      float f1,
      float[] x1,
      float f2,
      float[] x2,
      float f3,
      float[] x3) {
    for (int i = 0; i < y.length; i++) {
      y[i] += (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
    }
  }

  @Override
  void mirror(int low, int high) {
    int j = first;
    for (; j + 8 <= end; j += 8) {
      mirrorEight(j, low, high);
    }
    for (; j < end; j++) {
      float[] source = rows[j];
      for (int i = low; i < high; i++) {
        rows[i][j] = source[i];
      }
    }
  }

  private void mirrorEight(int j, int low, int high) {
    float[] a = rows[j];
    float[] b = rows[j + 1];
    float[] c = rows[j + 2];
    float[] d = rows[j + 3];
    float[] e = rows[j + 4];
    float[] f = rows[j + 5];
    float[] g = rows[j + 6];
    float[] h = rows[j + 7];
    for (int i = low; i < high; i++) {
      float[] target = rows[i];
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

  @Override
  double[][] inDoubles() {
    flush(rows.length);
    return Arrays.stream(rows)
        .map(row -> widen(row, new double[row.length]))
        .toArray(double[][]::new);
  }
}
