package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.engines.kernel.SinglePrecision;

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

  /** The diagonal must be within this factor of 1. */
  private static final double RANGE = 1e6;

  /** Added to every sum. Entries that die away would become subnormal, which is very slow. */
  private static final float FLOOR = 1e-24f;

  private final float[][] rows;
  private final float[] sum;
  private final float[] excess;

  /** Copies so many rows. */
  SingleRows(int size, IntFunction<double[]> row) {
    super(size);
    rows = new float[size][];
    sum = new float[size];
    excess = new float[size];
    Arrays.setAll(rows, i -> narrowed(row.apply(i)));
  }

  /** Returns whether single precision will do for a matrix with some diagonal. */
  static boolean suits(int size, IntToDoubleFunction diagonal) {
    return size >= LEAST_SIZE
        && IntStream.range(0, size).mapToDouble(diagonal).allMatch(d -> d < RANGE && d > 1 / RANGE);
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
  void copyMirror(int i, int from) {
    float[] row = rows[i];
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
  void set(int i, int[] columns, int count, double[] values) {
    float[] row = rows[i];
    for (int b = 0; b < count; b++) {
      row[columns[b]] = (float) values[b];
    }
  }

  @Override
  void combine(int[] indices, double[] factors, int count) {
    if (count == 0) {
      Arrays.fill(sum, FLOOR);
      return;
    }
    // The first pass takes one to four rows, with zeros for the factors of those that it lacks.
    int a = (count - 1) % 4 + 1;
    setFour(
        sum,
        (float) factors[0],
        rows[indices[0]],
        a > 1 ? (float) factors[1] : 0,
        rows[indices[a > 1 ? 1 : 0]],
        a > 2 ? (float) factors[2] : 0,
        rows[indices[a > 2 ? 2 : 0]],
        a > 3 ? (float) factors[3] : 0,
        rows[indices[a > 3 ? 3 : 0]]);
    for (; a < count; a += 4) {
      SinglePrecision.addFour(
          sum,
          (float) factors[a],
          rows[indices[a]],
          (float) factors[a + 1],
          rows[indices[a + 1]],
          (float) factors[a + 2],
          rows[indices[a + 2]],
          (float) factors[a + 3],
          rows[indices[a + 3]]);
    }
  }

  @Override
  void combination(double[] out) {
    widen(sum, out);
  }

  @Override
  void combination(int[] columns, int count, double[] out) {
    for (int b = 0; b < count; b++) {
      out[b] = sum[columns[b]];
    }
  }

  /** Lists the entries of the combination that are outside a box, and returns their number. */
  int outside(float[] centre, float[] radius, int[] out) {
    exceed(centre, radius, sum, excess);
    return positive(excess, out);
  }

  private static void exceed(float[] centre, float[] radius, float[] point, float[] excess) {
    for (int i = 0; i < excess.length; i++) {
      excess[i] = Math.abs(centre[i] - point[i]) - radius[i];
    }
  }

  // Without a branch, which the many entries that lie on the box would make unpredictable.
  private static int positive(float[] values, int[] out) {
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      out[count] = i;
      count += ~Float.floatToRawIntBits(values[i]) >>> 31;
    }
    return count;
  }

  @Override
  void replace(int j, double further) {
    begin(j, rows.length);
    if (further == 0) {
      System.arraycopy(sum, 0, rows[j], 0, sum.length);
    } else {
      refresh(j);
      overshoot(rows[j], sum, (float) further);
    }
  }

  private static void overshoot(float[] row, float[] goal, float further) {
    for (int i = 0; i < row.length; i++) {
      row[i] = goal[i] + further * (goal[i] - row[i]);
    }
  }

  @Override
  void scale(double[] factors) {
    float[] narrow = narrowed(factors);
    for (int i = 0; i < rows.length; i++) {
      scale(rows[i], narrow[i], narrow);
    }
  }

  private static void scale(float[] row, float own, float[] factors) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= own * factors[j];
    }
  }

  // This is as long a loop as the JIT still vectorises.
  private static void setFour(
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
      y[i] = FLOOR + ((f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]));
    }
  }

  @Override
  void mirror(int low, int high) {
    int i = low;
    for (; i + 8 <= high; i += 8) {
      mirrorEight(i);
    }
    for (; i < high; i++) {
      copyMirror(i, first);
    }
  }

  /** Fills eight rows at once, which reads each of the run's cache lines only twice. */
  private void mirrorEight(int i) {
    float[] a = rows[i];
    float[] b = rows[i + 1];
    float[] c = rows[i + 2];
    float[] d = rows[i + 3];
    float[] e = rows[i + 4];
    float[] f = rows[i + 5];
    float[] g = rows[i + 6];
    float[] h = rows[i + 7];
    for (int j = first; j < end; j++) {
      float[] source = rows[j];
      a[j] = source[i];
      b[j] = source[i + 1];
      c[j] = source[i + 2];
      d[j] = source[i + 3];
      e[j] = source[i + 4];
      f[j] = source[i + 5];
      g[j] = source[i + 6];
      h[j] = source[i + 7];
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
