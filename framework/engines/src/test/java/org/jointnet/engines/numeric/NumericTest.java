package org.jointnet.engines.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The small routines against their definitions. */
class NumericTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  @Test
  void mediansOfAnEvenNumberOfValues() {
    assertEquals(3, Median.of(DoubleStream.of(9, 2, 4, 1)));
    assertEquals(4, Median.high(DoubleStream.of(9, 2, 4, 1)).orElseThrow());
    assertTrue(Median.high(DoubleStream.empty()).isEmpty());
  }

  @Property(tries = 200, seed = "1")
  void fishersTransformInvertsTheHyperbolicTangent(@ForAll long seed) {
    Random random = new Random(seed);
    double z = 2 * random.nextGaussian();
    double step = Math.pow(10, -4 * random.nextDouble());
    assertEquals(z, FisherZ.of(Math.tanh(z)), 1e-8);
    assertEquals(step, FisherZ.difference(Math.tanh(z + step), Math.tanh(z)), 1e-8);
  }

  @Property(tries = 30, seed = "1")
  void aFactorThatLostARowSolvesWhatIsLeft(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(25);
    int removed = random.nextInt(size);
    double[][] matrix =
        SOLVER.gram(
            Stream.generate(() -> random.doubles(2L * size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new));
    SmallCholesky factor = new SmallCholesky(size, SOLVER);
    Arrays.stream(matrix).forEach(row -> assertTrue(factor.append(row, 0)));
    factor.remove(removed);
    int[] kept = IntStream.range(0, size).filter(j -> j != removed).toArray();
    double[] b = random.doubles(size - 1L).toArray();
    double[] x = new double[size - 1];
    double form = factor.solve(b, x);
    assertArrayEquals(
        b,
        Arrays.stream(kept)
            .mapToDouble(
                i -> IntStream.range(0, x.length).mapToDouble(a -> matrix[i][kept[a]] * x[a]).sum())
            .toArray(),
        1e-9);
    assertEquals(SOLVER.dot(b, x, x.length), form, 1e-9);
    double[][] inverse = factor.inverse();
    assertArrayEquals(
        x,
        IntStream.range(0, x.length)
            .mapToDouble(
                i ->
                    IntStream.range(0, x.length)
                        .mapToDouble(j -> inverse[Math.max(i, j)][Math.min(i, j)] * b[j])
                        .sum())
            .toArray(),
        1e-9);
  }

  /**
   * Outcomes with chances (0.9, 0.1) or (0.2, 0.8) that are seen 55 and 45 times in 100 are an even
   * mixture.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 300_000})
  void emFindsTheMixtureThatGivesTheObservedShares(int copies) {
    double[][] likelihoods =
        IntStream.range(0, 2 * copies)
            .mapToObj(a -> a % 2 == 0 ? new double[] {0.9, 0.2} : new double[] {0.1, 0.8})
            .toArray(double[][]::new);
    double[] weights = {0.9, 0.1};
    double fitted =
        new MixtureEm(
                likelihoods,
                IntStream.range(0, 2 * copies)
                    .mapToDouble(a -> (a % 2 == 0 ? 55.0 : 45.0) / copies)
                    .toArray(),
                SOLVER)
            .fit(weights, counts -> UnitColumns.scale(counts, 0.01), 100, 1e-9);
    assertEquals(0.5, weights[0], 1e-4);
    assertEquals(55 * Math.log(0.55) + 45 * Math.log(0.45), fitted, 1e-6);
  }
}
