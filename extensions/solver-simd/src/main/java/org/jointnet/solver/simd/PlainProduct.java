package org.jointnet.solver.simd;

import java.util.Arrays;

/**
 * The product as row operations, which the JIT vectorises by itself. It rounds exactly as {@link
 * PackedProduct} does: fused multiply-adds in the order of k, a block of k at a time.
 */
final class PlainProduct implements Product {
  @Override
  public void add(
      double factor,
      Operand a,
      Operand b,
      Range depth,
      double[][] c,
      Range rows,
      Range columns,
      boolean upperOnly) {
    double[][] right = b.rows(depth);
    int first = depth.from();
    double[] sum = new double[columns.to()];
    for (int i = rows.from(); i < rows.to(); i++) {
      int from = upperOnly ? Math.max(i, columns.from()) : columns.from();
      for (int start = depth.from(); start < depth.to(); start += BLOCK_DEPTH) {
        int end = Math.min(depth.to(), start + BLOCK_DEPTH);
        Arrays.fill(sum, 0);
        int k = start;
        for (; k + 2 < end; k += 3) {
          addThree(
              a.get(k, i),
              right[k - first],
              a.get(k + 1, i),
              right[k + 1 - first],
              a.get(k + 2, i),
              right[k + 2 - first],
              sum,
              from,
              columns.to());
        }
        for (; k < end; k++) {
          addOne(a.get(k, i), right[k - first], sum, from, columns.to());
        }
        addOne(factor, sum, c[i], from, columns.to());
      }
    }
  }

  private static void addThree(
      double f,
      double[] x,
      double g,
      double[] y,
      double h,
      double[] z,
      double[] sum,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      sum[j] = Math.fma(h, z[j], Math.fma(g, y[j], Math.fma(f, x[j], sum[j])));
    }
  }

  private static void addOne(double f, double[] x, double[] sum, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] = Math.fma(f, x[j], sum[j]);
    }
  }

  /** The inner product in eight sums, which rounds exactly as {@link VectorKernels#dot} does. */
  static double dot(double[] x, double[] y, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    int i = 0;
    for (; i <= length - 8; i += 8) {
      s0 = Math.fma(x[i], y[i], s0);
      s1 = Math.fma(x[i + 1], y[i + 1], s1);
      s2 = Math.fma(x[i + 2], y[i + 2], s2);
      s3 = Math.fma(x[i + 3], y[i + 3], s3);
      s4 = Math.fma(x[i + 4], y[i + 4], s4);
      s5 = Math.fma(x[i + 5], y[i + 5], s5);
      s6 = Math.fma(x[i + 6], y[i + 6], s6);
      s7 = Math.fma(x[i + 7], y[i + 7], s7);
    }
    return addTail(((s0 + s4) + (s1 + s5)) + ((s2 + s6) + (s3 + s7)), x, y, i, length);
  }

  static double addTail(double head, double[] x, double[] y, int from, int length) {
    // Summed apart from the head, so that the processor can work on both at once.
    double sum = 0;
    for (int i = from; i < length; i++) {
      sum = Math.fma(x[i], y[i], sum);
    }
    return head + sum;
  }
}
