package org.jointnet.api.solver;

import java.util.Arrays;
import java.util.Optional;
import org.jointnet.api.Plugin;

/**
 * Dense linear algebra. A matrix is an array of equally long rows, with at least one row and one
 * column. The matrix operations never change their arguments and return new arrays; the vector
 * kernels say which argument they overwrite. Every call runs on the caller's thread, and the same
 * arguments always give the same bits.
 */
public interface Solver extends Plugin {
  /** Returns how fast this solver is. The available one with the highest rank is the default. */
  default int rank() {
    return 0;
  }

  /** Returns why this solver cannot run in this JVM, or nothing if it can. */
  default Optional<String> unavailable() {
    return Optional.empty();
  }

  /** Returns AB. */
  double[][] multiply(double[][] a, double[][] b);

  /** Returns ABᵀ: the inner product of each row of A with each row of B. */
  double[][] multiplyTransposed(double[][] a, double[][] b);

  /** Returns AAᵀ, exactly symmetric. */
  double[][] gram(double[][] a);

  /**
   * Factorises a symmetric matrix.
   *
   * @throws NotPositiveDefiniteException if it is not positive definite, or holds NaN
   */
  Cholesky cholesky(double[][] a);

  /** Returns the eigenvalues and eigenvectors of a symmetric matrix. */
  Eigensystem eigen(double[][] a);

  /** Returns the inner product of the first {@code length} entries of x and y. */
  default double dot(double[] x, double[] y, int length) {
    // Four sums, because one would wait for each addition in turn.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds {@code factor} times x to y, over their first {@code length} entries. */
  default void addScaled(double factor, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += factor * x[i];
    }
  }

  /**
   * Overwrites the first {@code length} entries of {@code out} with the sum, over a below {@code
   * count}, of {@code factors[a] * rows[indices[a]]}. {@code out} is none of those rows.
   */
  default void combine(
      double[][] rows, int[] indices, double[] factors, int count, double[] out, int length) {
    Arrays.fill(out, 0, length, 0);
    int a = 0;
    for (; a + 3 < count; a += 4) {
      addFour(
          factors[a],
          rows[indices[a]],
          factors[a + 1],
          rows[indices[a + 1]],
          factors[a + 2],
          rows[indices[a + 2]],
          factors[a + 3],
          rows[indices[a + 3]],
          out,
          length);
    }
    for (; a + 1 < count; a += 2) {
      addTwo(factors[a], rows[indices[a]], factors[a + 1], rows[indices[a + 1]], out, length);
    }
    if (a < count) {
      addScaled(factors[a], rows[indices[a]], out, length);
    }
  }

  // Several rows a pass cut the traffic on the sum, and the JIT still vectorises the loop.
  private static void addFour(
      double f0,
      double[] x0,
      double f1,
      double[] x1,
      double f2,
      double[] x2,
      double f3,
      double[] x3,
      double[] sum,
      int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
    }
  }

  private static void addTwo(double f, double[] x, double g, double[] y, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += f * x[i] + g * y[i];
    }
  }
}
