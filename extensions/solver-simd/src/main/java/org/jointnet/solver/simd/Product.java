package org.jointnet.solver.simd;

/** The one matrix operation that the others are built from. An instance serves one thread. */
interface Product {
  /** The number of terms that are summed before they are added to c. */
  int BLOCK_DEPTH = 256;

  /**
   * Returns the implementation for a job of so many multiplications in all. Both give the same
   * bits.
   */
  static Product forWork(double multiplications) {
    return WarmUp.paysForProduct(multiplications) ? new PackedProduct() : new PlainProduct();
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
