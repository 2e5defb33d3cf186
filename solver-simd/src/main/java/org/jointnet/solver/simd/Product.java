package org.jointnet.solver.simd;

/** The one matrix operation that the others are built from. An instance serves one thread. */
interface Product {
  /** The number of multiplications below which plain loops finish before the JIT would. */
  double SMALL_WORK = 2.5e7;

  /** Returns the implementation for a job of so many multiplications in all. */
  static Product forWork(double multiplications) {
    return multiplications < SMALL_WORK ? new PlainProduct() : new PackedProduct();
  }

  /**
   * Adds factor · Σ_k a[k][i] b[k][j] to c[i][j], over the given ranges of k, i and j. If {@code
   * upperOnly}, entries below the diagonal may be skipped or spoilt.
   */
  void add(
      double factor,
      Operand a,
      Operand b,
      Range depth,
      double[][] c,
      Range rows,
      Range columns,
      boolean upperOnly);

  /**
   * Copies the upper triangle onto the lower, in tiles that stay in cache, and returns the matrix.
   */
  static double[][] mirrorUpper(double[][] c) {
    for (int start = 0; start < c.length; start += 16) {
      for (int i = start + 1; i < c.length; i++) {
        double[] row = c[i];
        for (int j = start, end = Math.min(i, start + 16); j < end; j++) {
          row[j] = c[j][i];
        }
      }
    }
    return c;
  }
}
