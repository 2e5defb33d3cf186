package org.jointnet.inference.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;

class PartialGradientTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final double STEP = 1e-5;

  /**
   * Returns Fisher's z of the first two variables' partial correlation, with one covariance moved.
   */
  private static double z(double[][] covariance, int a, int b, double step) {
    double[][] moved = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    moved[a][b] += step;
    moved[b][a] = moved[a][b];
    double[][] precision = SOLVER.cholesky(moved).inverse();
    double rho = -precision[0][1] / Math.sqrt(precision[0][0] * precision[1][1]);
    return Math.log((1 + rho) / (1 - rho)) / 2;
  }

  @Property(tries = 60, seed = "1")
  void theDerivativesAreThoseOfCentralDifferences(
      @ForAll @IntRange(max = 3) int a, @ForAll @IntRange(max = 3) int b, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] columns = new double[4][];
    Arrays.setAll(columns, j -> random.doubles(12, -0.5, 1).toArray());
    double[][] covariance = SOLVER.gram(columns);
    assertEquals(
        (z(covariance, a, b, STEP) - z(covariance, a, b, -STEP)) / (2 * STEP),
        new PartialGradient(SOLVER.cholesky(covariance).inverse(), 0, 1).of(a, b),
        1e-6);
  }
}
