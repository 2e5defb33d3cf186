package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.discovery.Catalogue;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.junit.jupiter.api.Test;

/** What a {@link Solver} must do. Sizes straddle the edges of tiles, blocks and fast paths. */
public abstract class SolverContract extends PluginContract<Solver> {
  private static final int[] SIZES = {1, 2, 5, 13, 50, 97, 389};

  /** For JUnit. */
  protected SolverContract() {}

  @Override
  final Catalogue<Solver> catalogue(Plugins plugins) {
    return plugins.solvers();
  }

  private static double[][] positiveDefinite(int size) {
    double[][] x = Textbook.normal(size, size + 3, size);
    double[][] sums = Textbook.multiply(x, Textbook.transpose(x));
    return Textbook.matrix(size, size, (i, j) -> sums[i][j] / size + (i == j ? 0.5 : 0));
  }

  private static void assertClose(double[][] expected, double[][] actual, String what) {
    assertEquals(0, Textbook.distance(expected, actual), 1e-10, what);
  }

  private static void assertSymmetric(double[][] matrix) {
    assertEquals(
        0,
        Textbook.distance(matrix, Textbook.transpose(matrix)),
        "the matrix should be exactly symmetric");
  }

  /** AB and ABᵀ are as defined, for any shape, and the arguments are left alone. */
  @Test
  public final void multiplies() {
    for (int[] shape :
        new int[][] {
          {1, 1, 1}, {3, 1, 4}, {7, 5, 2}, {1, 300, 9}, {301, 290, 307}, {101, 259, 1031}
        }) {
      double[][] a = Textbook.normal(shape[0], shape[1], 1);
      double[][] b = Textbook.normal(shape[1], shape[2], 2);
      double[][] expected = Textbook.multiply(a, b);
      assertClose(expected, plugin().multiply(a, b), "AB");
      assertClose(expected, plugin().multiplyTransposed(a, Textbook.transpose(b)), "AB transposed");
      assertArrayEquals(Textbook.normal(shape[0], shape[1], 1), a);
      assertArrayEquals(Textbook.normal(shape[1], shape[2], 2), b);
    }
  }

  /** The Gram matrix is AAᵀ, exactly symmetric. */
  @Test
  public final void formsTheGramMatrix() {
    for (int[] shape : new int[][] {{1, 1}, {2, 9}, {13, 4}, {97, 50}, {389, 263}, {1031, 27}}) {
      double[][] a = Textbook.normal(shape[0], shape[1], 3);
      double[][] gram = plugin().gram(a);
      assertClose(Textbook.multiply(a, Textbook.transpose(a)), gram, "Gram matrix");
      assertSymmetric(gram);
    }
  }

  /**
   * The factor, inverse, solution and log-determinant are right, and the argument is left alone.
   */
  @Test
  public final void factorises() {
    for (int size : SIZES) {
      double[][] a = positiveDefinite(size);
      Cholesky cholesky = plugin().cholesky(a);
      double[][] lower = cholesky.lower();
      assertClose(a, Textbook.multiply(lower, Textbook.transpose(lower)), "L times its transpose");
      assertArrayEquals(
          Textbook.matrix(size, size, (i, j) -> j > i ? 0 : lower[i][j]),
          lower,
          "L should be lower triangular");
      assertClose(Textbook.inverse(a), cholesky.inverse(), "inverse");
      assertSymmetric(cholesky.inverse());
      assertEquals(Textbook.logDeterminant(a), cholesky.logDeterminant(), 1e-9);
      double[][] b = Textbook.normal(1, size, 4);
      assertClose(
          b, Textbook.multiply(new double[][] {cholesky.solve(b[0])}, a), "A times the solution");
      assertArrayEquals(positiveDefinite(size), a);
    }
  }

  /**
   * Units do not matter: the determinant may pass a double's range, and scales may differ by 1e24.
   */
  @Test
  public final void factorisesAtAnyScale() {
    int size = 40;
    double[][] a = positiveDefinite(size);
    double[] scale = IntStream.range(0, size).mapToDouble(i -> i == 7 ? 1e3 : 1e-9).toArray();
    Cholesky cholesky =
        plugin().cholesky(Textbook.matrix(size, size, (i, j) -> a[i][j] * (scale[i] * scale[j])));
    assertEquals(
        Textbook.logDeterminant(a) + 2 * Arrays.stream(scale).map(Math::log).sum(),
        cholesky.logDeterminant(),
        1e-9);
    double[][] inverse = cholesky.inverse();
    assertClose(
        Textbook.inverse(a),
        Textbook.matrix(size, size, (i, j) -> inverse[i][j] * scale[i] * scale[j]),
        "inverse");
  }

  /** A matrix that is indefinite, singular or holds NaN is refused by an exception. */
  @Test
  public final void refusesWhatIsNotPositiveDefinite() {
    double[][] large = positiveDefinite(389);
    large[388][388] = 1e-9;
    for (double[][] a :
        new double[][][] {
          {{-1}},
          {{0}},
          {{1, 2}, {2, 1}},
          {{1, 1}, {1, 1}},
          {{1, Double.NaN}, {Double.NaN, 1}},
          large
        }) {
      assertThrows(NotPositiveDefiniteException.class, () -> plugin().cholesky(a));
    }
  }

  /** Eigenvalues ascend, eigenvectors are orthonormal, and together they give the matrix back. */
  @Test
  public final void findsEigenvalues() {
    for (int size : new int[] {1, 2, 13, 50}) {
      double[][] x = Textbook.normal(size, size, 5);
      double[][] a = Textbook.matrix(size, size, (i, j) -> x[i][j] + x[j][i]);
      Eigensystem system = plugin().eigen(a);
      double[][] vectors =
          IntStream.range(0, size).mapToObj(system::vector).toArray(double[][]::new);
      assertClose(
          Textbook.matrix(size, size, (i, j) -> i == j ? 1 : 0),
          Textbook.multiply(vectors, Textbook.transpose(vectors)),
          "orthonormality");
      assertClose(
          Textbook.matrix(size, size, (i, j) -> system.value(i) * vectors[i][j]),
          Textbook.multiply(vectors, a),
          "Av = lambda v");
      IntStream.range(1, size).forEach(i -> assertTrue(system.value(i - 1) <= system.value(i)));
    }
  }

  /** The vector kernels are as defined, and touch nothing past the length that they are given. */
  @Test
  public final void runsTheVectorKernels() {
    for (int length : new int[] {0, 1, 7, 64, 301, 2051}) {
      double[][] rows = Textbook.normal(12, length + 2, 6);
      assertEquals(
          IntStream.range(0, length).mapToDouble(i -> rows[0][i] * rows[1][i]).sum(),
          plugin().dot(rows[0], rows[1], length),
          1e-10);
      double[] y = rows[2].clone();
      plugin().addScaled(-1.5, rows[3], y, length);
      assertArrayEquals(
          IntStream.range(0, y.length)
              .mapToDouble(i -> rows[2][i] - (i < length ? 1.5 * rows[3][i] : 0))
              .toArray(),
          y,
          1e-12);
      int[] indices = {9, 4, 0, 11, 5, 1, 7, 3, 8, 2, 6};
      double[] factors = Textbook.normal(1, indices.length, 7)[0];
      for (int count = 0; count <= indices.length; count++) {
        int used = count;
        double[] out = rows[10].clone();
        plugin().combine(rows, indices, factors, used, out, length);
        assertArrayEquals(
            IntStream.range(0, out.length)
                .mapToDouble(
                    i ->
                        i >= length
                            ? rows[10][i]
                            : IntStream.range(0, used)
                                .mapToDouble(a -> factors[a] * rows[indices[a]][i])
                                .sum())
                .toArray(),
            out,
            1e-12);
      }
    }
  }
}
