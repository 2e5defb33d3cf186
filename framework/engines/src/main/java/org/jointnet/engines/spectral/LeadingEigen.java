package org.jointnet.engines.spectral;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;

/**
 * The largest d with A M x = d x, for a symmetric A and a sparse positive definite M, by the block
 * method of Knyazev (2001). The x are orthonormal under M. Each call starts from the last one's
 * vectors, so a small change of M costs a step or two. For one thread.
 */
public final class LeadingEigen {
  /** So many vectors beyond those that are wanted keep the gap to the rest wide. */
  private static final int GUARD = 3;

  private static final int MAX_STEPS = 300;

  private final double[][] a;
  private final Solver solver;
  private final int size;
  private final Random random = new Random(1);
  private double[] values = new double[0];
  private double[][] vectors = new double[0][];
  private double[][] previous = new double[0][];
  private double[][] residuals = new double[0][];

  /** The matrix is neither copied nor changed. */
  public LeadingEigen(double[][] a, Solver solver) {
    this.a = a;
    this.solver = solver;
    size = a.length;
  }

  /**
   * Finds the values above a floor, but at most so many, to a relative residual; and returns their
   * number.
   */
  public int solve(SymmetricMatrix metric, double floor, int most, double tolerance) {
    for (int step = 0; ; step++) {
      int block =
          Math.min(
              size,
              Math.max(GUARD, count(floor, most) * (count(floor, most) == values.length ? 2 : 1))
                  + GUARD);
      project(metric, block);
      int count = count(floor, most);
      // The first value under the floor must be clearly so, or settled too.
      boolean settled =
          (count < values.length || count == size)
              && IntStream.range(0, Math.min(Math.min(count + 1, most), values.length))
                  .allMatch(
                      v ->
                          length(metric, residuals[v])
                              <= Math.max(
                                  tolerance * Math.abs(values[v]),
                                  v < count ? 0 : 0.1 * (floor - values[v])));
      if (settled || step == MAX_STEPS) {
        return count;
      }
    }
  }

  private int count(double floor, int most) {
    return (int) Math.min(most, Arrays.stream(values).filter(value -> value > floor).count());
  }

  public double value(int index) {
    return values[index];
  }

  /** Returns a vector, the largest value's first, which must not be changed. */
  public double[] vector(int index) {
    return vectors[index];
  }

  /** Returns a sparse matrix times a vector. */
  public static double[] times(SymmetricMatrix matrix, double[] x) {
    double[] product = new double[x.length];
    Arrays.setAll(product, j -> matrix.diagonal(j) * x[j]);
    for (int e = 0; e < matrix.pairCount(); e++) {
      product[matrix.row(e)] += matrix.value(e) * x[matrix.column(e)];
      product[matrix.column(e)] += matrix.value(e) * x[matrix.row(e)];
    }
    return product;
  }

  private double length(SymmetricMatrix metric, double[] x) {
    return Math.sqrt(Math.max(0, solver.dot(x, times(metric, x), size)));
  }

  /**
   * Takes the best vectors among the combinations of the last ones, their residuals, and those
   * before.
   */
  private void project(SymmetricMatrix metric, int block) {
    // A residual or an earlier vector may hold very little that is new.
    Basis basis = Basis.careful(size, 1e-22, x -> times(metric, x), solver);
    Stream.of(vectors, residuals, previous).flatMap(Arrays::stream).forEach(basis::add);
    for (int tries = 0; basis.rank() < block && tries < 2 * size; tries++) {
      basis.add(DoubleStream.generate(random::nextGaussian).limit(size).toArray());
    }
    double[][] v = basis.directions().toArray(double[][]::new);
    double[][] w = basis.images().toArray(double[][]::new);
    double[][] images = solver.multiplyTransposed(w, a);
    double[][] small = solver.multiplyTransposed(images, w);
    for (int i = 0; i < small.length; i++) {
      for (int j = 0; j < i; j++) {
        small[i][j] = small[j][i];
      }
    }
    Eigensystem system = solver.eigen(small);
    int kept = Math.min(block, v.length);
    double[][] recipes =
        IntStream.range(0, kept)
            .mapToObj(r -> system.vector(v.length - 1 - r))
            .toArray(double[][]::new);
    values = IntStream.range(0, kept).mapToDouble(r -> system.value(v.length - 1 - r)).toArray();
    previous = vectors;
    vectors = solver.multiply(recipes, v);
    residuals = solver.multiply(recipes, images);
    for (int r = 0; r < kept; r++) {
      solver.addScaled(-values[r], vectors[r], residuals[r], size);
    }
  }
}
