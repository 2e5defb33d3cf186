package org.jointnet.solver.simd;

/** The product as row operations, which the JIT vectorises by itself. For small jobs. */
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
    double[][] right = b.rows();
    for (int i = rows.from(); i < rows.to(); i++) {
      int from = upperOnly ? Math.max(i, columns.from()) : columns.from();
      int k = depth.from();
      for (; k + 1 < depth.to(); k += 2) {
        addTwo(
            factor * a.get(k, i),
            right[k],
            factor * a.get(k + 1, i),
            right[k + 1],
            c[i],
            from,
            columns.to());
      }
      if (k < depth.to()) {
        addTwo(factor * a.get(k, i), right[k], 0, right[k], c[i], from, columns.to());
      }
    }
  }

  private static void addTwo(
      double f, double[] x, double g, double[] y, double[] sum, int from, int to) {
    for (int j = from; j < to; j++) {
      sum[j] += f * x[j] + g * y[j];
    }
  }
}
