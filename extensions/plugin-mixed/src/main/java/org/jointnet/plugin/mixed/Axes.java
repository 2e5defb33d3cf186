package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;

/** The eigenvectors and eigenvalues of a block's curvature. */
interface Axes {
  /** Returns the eigenvalues, of which the last is the greatest. They must not be changed. */
  double[] values();

  /** Returns a new array of a block's coordinates along the eigenvectors. */
  double[] into(double[] block);

  /** Returns the block that has some coordinates. */
  double[] back(double[] coordinates);

  /** Those of any symmetric matrix. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Whole(double[][] vectors, double[] values, Solver solver) implements Axes {
    static Whole of(double[][] matrix, Solver solver) {
      if (matrix.length == 1) {
        return new Whole(new double[][] {{1}}, matrix[0], solver);
      }
      Eigensystem system = solver.eigen(matrix);
      return new Whole(
          IntStream.range(0, matrix.length).mapToObj(system::vector).toArray(double[][]::new),
          IntStream.range(0, matrix.length).mapToDouble(system::value).toArray(),
          solver);
    }

    @Override
    public double[] into(double[] block) {
      double[] coordinates = new double[block.length];
      for (int c = 0; c < block.length; c++) {
        coordinates[c] = solver.dot(vectors[c], block, block.length);
      }
      return coordinates;
    }

    @Override
    public double[] back(double[] coordinates) {
      double[] block = new double[coordinates.length];
      for (int c = 0; c < block.length; c++) {
        solver.addScaled(coordinates[c], vectors[c], block, block.length);
      }
      return block;
    }
  }

  /**
   * Those of twice the Kronecker product of two variables' covariances, which is their block's
   * curvature where they are independent of everything.
   */
  record Product(Whole first, Whole second) implements Axes {
    @Override
    public double[] values() {
      return Arrays.stream(first.values())
          .flatMap(one -> Arrays.stream(second.values()).map(other -> 2 * one * other))
          .toArray();
    }

    @Override
    public double[] into(double[] block) {
      return turned(
          turned(block, first.values().length, second::into), second.values().length, first::into);
    }

    @Override
    public double[] back(double[] coordinates) {
      return turned(
          turned(coordinates, first.values().length, second::back),
          second.values().length,
          first::back);
    }

    /** Changes each of a matrix's rows, and transposes it. */
    private static double[] turned(double[] matrix, int rows, UnaryOperator<double[]> change) {
      int width = matrix.length / rows;
      double[] turned = new double[matrix.length];
      for (int a = 0; a < rows; a++) {
        double[] row = change.apply(Arrays.copyOfRange(matrix, a * width, (a + 1) * width));
        for (int b = 0; b < width; b++) {
          turned[b * rows + a] = row[b];
        }
      }
      return turned;
    }
  }
}
