package org.jointnet.correlation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairwiseCorrelatorTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static Correlations of(Correlation kind, IntPredicate ordinal, double[]... columns) {
    return new PairwiseCorrelator().of(kind, columns, ordinal, SOLVER);
  }

  @Property(tries = 30, seed = "1")
  void aRowsLevelIsTheNumberOfSmallerValues(@ForAll long seed) {
    Random random = new Random(seed);
    int half = 1 + random.nextInt(150);
    double[] column =
        random
            .ints(400, -half, half + 1)
            .mapToDouble(value -> value == half ? Double.NaN : value / 3.0)
            .toArray();
    assertArrayEquals(
        Arrays.stream(column)
            .mapToInt(
                value ->
                    Double.isNaN(value)
                        ? -1
                        : (int)
                            Arrays.stream(column).filter(other -> other < value).distinct().count())
            .toArray(),
        new Margin(column).levels);
  }

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, 60).mapToDouble(value).toArray();
  }

  /** The values are those of lavaan 0.6's lavCor, and of R's cor. */
  @Test
  void matchesLavaan() {
    double[] a = column(i -> Math.floorDiv(i * 7 % 60, 15));
    double[] x = column(i -> Math.sin(i) + i * 7 % 60 / 30.0);
    double[] b =
        column(
            i ->
                DoubleStream.of(0.5, 1.6)
                    .filter(cut -> x[i] + Math.cos(3 * i) > cut)
                    .map(cut -> 1)
                    .sum());
    Correlations found =
        of(
            Correlation.POLYCHORIC,
            j -> j != 1,
            a,
            x,
            b,
            column(i -> a[i] >= 2 ? 1 : 0),
            column(i -> a[i] == 3 ? 1 : 0));
    assertEquals(0.6031528, found.get(0, 2), 1e-5);
    assertEquals(0.6587098, found.get(0, 1), 1e-5);
    assertEquals(0.8150934, found.get(1, 2), 1e-5);
    assertEquals(0.8713703, found.get(3, 4), 1e-5, "one cell is empty");
    assertEquals(0.7781124718, of(Correlation.SPEARMAN, j -> false, x, b).get(0, 1), 1e-9);
  }

  /** Sheppard's formula. */
  @Property(tries = 50, seed = "1")
  void theOrthantHasItsClosedForm(
      @ForAll
          @net.jqwik.api.constraints.DoubleRange(min = -0.999, max = 0.999)
          @net.jqwik.api.constraints.Scale(3)
          double rho) {
    double[] zero = {-Normal.FAR, 0, Normal.FAR};
    assertEquals(Math.asin(rho) / (2 * Math.PI), Normal.excess(zero, zero, rho)[1][1], 1e-12);
  }

  /** The steps are a search's: one long, and then ever shorter. */
  @Property(tries = 100, seed = "1")
  void aMovedDistributionIsThatOfIntegratingAfresh(@ForAll long seed) {
    Random random = new Random(seed);
    double[] h = {-Normal.FAR, -2 * random.nextDouble(), 0, 2 * random.nextDouble(), Normal.FAR};
    double[] k = {-Normal.FAR, random.nextDouble(-2, 2), Normal.FAR};
    double rho = random.nextDouble(-0.9, 0.9);
    BivariateNormal normal = new BivariateNormal(h, k, rho);
    for (double step : new double[] {0.08, 0.02, 0.003, 1e-5}) {
      rho += step * random.nextDouble(-1, 1) * (1 - rho * rho);
      normal.moveTo(rho);
      double[][] above = Normal.excess(h, k, rho + 1e-6);
      double[][] below = Normal.excess(h, k, rho - 1e-6);
      double[][] there = Normal.excess(h, k, rho);
      for (int a = 0; a < h.length - 1; a++) {
        assertEquals(there[a + 1][1] - there[a][1], normal.excess(a, 0), 1e-10);
        assertEquals(
            (above[a + 1][1] - above[a][1] - below[a + 1][1] + below[a][1]) / 2e-6,
            normal.slope(a, 0),
            1e-7);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"POLYCHORIC,2", "POLYCHORIC,1", "POLYCHORIC,0", "SPEARMAN,0"})
  void influencesGiveTheSpreadOverSamples(Correlation kind, int items) {
    Random random = new Random(1);
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    DoubleSummaryStatistics variances = new DoubleSummaryStatistics();
    for (int sample = 0; sample < 400; sample++) {
      double[] x = DoubleStream.generate(random::nextGaussian).limit(400).toArray();
      double[][] columns = {
        x, Arrays.stream(x).map(value -> 0.6 * value + 0.8 * random.nextGaussian()).toArray()
      };
      IntStream.range(0, items)
          .forEach(
              j ->
                  Arrays.setAll(
                      columns[j], i -> Math.max(0, Math.min(2, Math.ceil(columns[j][i])))));
      Correlations found = of(kind, j -> j < items, columns);
      double[] influences = new double[x.length];
      found.addInfluences(0, 1, 1, influences);
      double mean = Arrays.stream(influences).average().orElseThrow();
      variances.accept(
          Arrays.stream(influences).map(value -> (value - mean) * (value - mean)).sum());
      squares.accept(Math.pow(found.get(0, 1) - 0.6, 2));
    }
    // Four hundred samples know a variance to within 7%.
    assertEquals(1, variances.getAverage() / squares.getAverage(), 0.25);
  }

  @Test
  void anIndefiniteMatrixIsRepairedAndSaysHowFar() {
    double[][] matrix = {{1, 0.9, 0.9}, {0.9, 1, -0.5}, {0.9, -0.5, 1}};
    Correlations.Repaired repaired = Repair.of(matrix, SOLVER);
    assertTrue(SOLVER.eigen(repaired.matrix()).value(0) > 0.05);
    assertEquals(1, repaired.matrix()[1][1], 1e-12);
    assertEquals(Textbook.distance(matrix, repaired.matrix()), repaired.moved(), 1e-12);
    assertEquals(0, Repair.of(repaired.matrix(), SOLVER).moved());
  }
}
