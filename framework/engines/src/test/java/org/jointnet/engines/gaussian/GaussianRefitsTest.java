package org.jointnet.engines.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.junit.jupiter.api.Test;

class GaussianRefitsTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  /** On a forest the greatest likelihood is known: each edge adds log(1 − r²). */
  @Property(seed = "1", tries = 40)
  void theRefitOnATreeHasItsClosedForm(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 30) int size,
      @ForAll @IntRange(min = 8, max = 60) int rows) {
    Random random = new Random(seed);
    double[][] x = new double[size][];
    SymmetricMatrix.Builder tree = SymmetricMatrix.builder(size);
    for (int j = 0; j < size; j++) {
      x[j] = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
      if (j > 0) {
        int parent = random.nextInt(j);
        SOLVER.addScaled(0.7, x[parent], x[j], rows);
        tree.add(parent, j, 1);
      }
    }
    double[][] s = Gaussian.covariance(Group.ofColumns("g", x), SOLVER);
    SymmetricMatrix graph = tree.build();
    double expected =
        IntStream.range(0, size - 1)
            .mapToDouble(
                e -> {
                  int i = graph.row(e);
                  int j = graph.column(e);
                  return Math.log(1 - s[i][j] * s[i][j] / s[i][i] / s[j][j]);
                })
            .sum();
    assertEquals(
        expected, new GaussianRefits(new double[][][] {s}, 1000, SOLVER).refitted(0, graph), 1e-3);
  }

  @Test
  void theRefitOnTheCompleteGraphIsTheLogDeterminant() {
    double[][] s = {{1, 0.5, 0.4}, {0.5, 1, -0.3}, {0.4, -0.3, 1}};
    assertEquals(
        Math.log(0.38),
        new GaussianRefits(new double[][][] {s}, 1000, SOLVER).refitted(0, SymmetricMatrix.of(s)),
        1e-4);
  }

  /**
   * A precision matrix is the refit to any covariance that agrees with its inverse on its graph.
   */
  @Property(seed = "1", tries = 40)
  void theRefitOnAGraphWithCyclesFindsThePrecisionThatMadeIt(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 160) int size) {
    Random random = new Random(seed);
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(size);
    for (int e = 0; e < 2 * size; e++) {
      int i = e % size;
      int j = (i + 1 + random.nextInt(size - 1)) % size;
      double weight = 0.1 + random.nextDouble();
      builder.add(i, j, -weight).add(i, i, 1.03 * weight).add(j, j, 1.03 * weight);
    }
    SymmetricMatrix precision = builder.build();
    double[][] s = SOLVER.cholesky(precision.toDense()).inverse();
    double expected =
        SOLVER.cholesky(s).logDeterminant()
            - IntStream.range(0, size).mapToDouble(j -> Math.log(s[j][j])).sum();
    double shift =
        0.2
            / (size
                * IntStream.range(0, size).mapToDouble(precision::diagonal).max().orElseThrow());
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        s[i][j] += precision.get(i, j) == 0 ? shift : 0;
      }
    }
    assertEquals(
        expected,
        new GaussianRefits(new double[][][] {s}, 1000, SOLVER).refitted(0, precision),
        1e-3);
  }

  /**
   * A cycle of p variables whose correlations are those of a chain has that chain for its refit, if
   * the two ends are as good as unrelated. The copy of the first variable adds log(1 − r²) at its
   * shrunken r.
   */
  @Test
  void aLargeGroupWithACopyHasAFiniteRefit() {
    int size = 150;
    double[][] s = new double[size + 1][size + 1];
    SymmetricMatrix.Builder graph = SymmetricMatrix.builder(size + 1).add(0, size, 1);
    for (int i = 0; i <= size; i++) {
      for (int j = 0; j <= size; j++) {
        s[i][j] = Math.pow(0.6, Math.abs(i % size - j % size));
      }
      graph.add(i % size, (i + 1) % size, 1);
    }
    double kept = 1 - 2e-4;
    assertEquals(
        (size - 1) * Math.log(1 - Math.pow(0.6 * kept, 2)) + Math.log(1 - kept * kept),
        new GaussianRefits(new double[][][] {s}, 1000, SOLVER).refitted(0, graph.build()),
        1e-3);
  }
}
