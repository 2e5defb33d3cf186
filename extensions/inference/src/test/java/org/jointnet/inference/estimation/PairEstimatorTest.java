package org.jointnet.inference.estimation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One pair's statistics, against brute force and closed forms. */
class PairEstimatorTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static double fisher(Group group) {
    double[][] omega = Textbook.inverse(Textbook.covariance(group, true));
    double r = -omega[0][1] / Math.sqrt(omega[0][0] * omega[1][1]);
    return Math.log((1 + r) / (1 - r)) / 2;
  }

  @Property(tries = 30, seed = "1")
  void partialCorrelationsAndTheirJackknifeAreThoseOfRefitting(
      @ForAll @IntRange(min = 2, max = 7) int size,
      @ForAll @IntRange(min = 12, max = 40) int rows,
      @ForAll long seed) {
    Group group = Samples.continuous(size, seed, rows).groups().get(0);
    PartialCorrelations estimator =
        new PartialCorrelations(new Sample(group, SOLVER), true, true, SOLVER);
    double[] expected =
        IntStream.range(0, rows)
            .mapToDouble(
                out ->
                    fisher(group.select(IntStream.range(0, rows).filter(r -> r != out).toArray()))
                        - fisher(group))
            .map(change -> change * Math.sqrt((rows - size + 1.0) / rows))
            .toArray();
    for (Statistic found :
        List.of(
            estimator.givenAll(0, 1), estimator.given(1, 0, IntStream.range(2, size).toArray()))) {
      assertEquals(fisher(group), found.value(), 1e-9);
      assertEquals(1.0 / (rows - size - 1), found.modelVariance(), 1e-15);
      assertArrayEquals(expected, found.influences(), 1e-9);
    }
  }

  @Test
  void onManyRowsTheShortWayGivesTheVarianceOfTheLongOne() {
    Sample sample = new Sample(Samples.continuous(5, 3, 60_000).groups().get(0), SOLVER);
    double expected =
        new PartialCorrelations(sample, true, true, SOLVER)
            .given(0, 1, new int[] {2, 3, 4})
            .rowVariance();
    assertEquals(
        expected,
        new PartialCorrelations(sample, true, false, SOLVER).givenAll(0, 1).rowVariance(),
        2e-4 * expected);
  }

  @Test
  void aVariableThatOthersDetermineGivesNoEvidence() {
    double[][] columns = Textbook.normal(3, 30, 1);
    columns[0] = columns[2].clone();
    PartialCorrelations estimator =
        new PartialCorrelations(
            new Sample(Group.ofColumns("g", columns), SOLVER), true, true, SOLVER);
    assertEquals(Double.POSITIVE_INFINITY, estimator.given(0, 1, new int[] {2}).modelVariance());
  }

  /** For a 2 × 2 table, Firth's rule adds a half to each cell. */
  @ParameterizedTest
  @CsvSource({"20,10,5,25", "12,0,0,9", "30,0,11,7", "3,40,35,6"})
  void firthsLogOddsRatioIsHaldanes(int neither, int second, int first, int both) {
    int[] counts = {neither, second, first, both};
    double[][] rows =
        IntStream.range(0, 4)
            .boxed()
            .flatMap(
                cell ->
                    Collections.nCopies(counts[cell], new double[] {cell >> 1, cell & 1}).stream())
            .toArray(double[][]::new);
    Sample sample = new Sample(Group.ofRows("g", rows), SOLVER);
    Statistic found = new LogOddsRatios(sample, new double[] {1, 0}, SOLVER).givenAll(0, 1);
    // The regression stops within a few thousandths of a standard error.
    assertEquals(
        Math.log((neither + 0.5) * (both + 0.5) / (first + 0.5) / (second + 0.5)),
        found.value(),
        0.005 * Math.sqrt(found.modelVariance()));
    double variance = logOddsVariance(neither, first) + logOddsVariance(second, both);
    assertEquals(variance, found.modelVariance(), 0.01 * variance);
  }

  /**
   * The start is no combination of the predictors, and the first of those separates the response.
   */
  @Property(tries = 20, seed = "1")
  void firthsScoreVanishesFromAnyStart(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 120;
    double[][] x = Textbook.matrix(5, rows, (c, r) -> c == 0 ? 1 : random.nextInt(3) / 2);
    double[] y =
        IntStream.range(0, rows).mapToDouble(r -> x[1][r] == 0 ? random.nextInt(2) : 0).toArray();
    double[] ones = x[0];
    double[] logOdds =
        new FirthRegression(
                y,
                ones,
                new ColumnPredictors(new int[] {1, 2, 3, 4}, c -> x[c], rows, SOLVER),
                random.doubles(rows, -2, 2).toArray(),
                SOLVER)
            .logOdds();
    double[] chances = Arrays.stream(logOdds).map(value -> 1 / (1 + Math.exp(-value))).toArray();
    double[] roots = Arrays.stream(chances).map(p -> Math.sqrt(p * (1 - p))).toArray();
    double[][] weighted = Textbook.matrix(rows, 5, (r, c) -> roots[r] * x[c][r]);
    double[][] across = Textbook.transpose(weighted);
    double[][] hat =
        Textbook.multiply(
            weighted,
            Textbook.multiply(Textbook.inverse(Textbook.multiply(across, weighted)), across));
    double[] scores =
        IntStream.range(0, rows)
            .mapToDouble(r -> y[r] - chances[r] + hat[r][r] * (0.5 - chances[r]))
            .toArray();
    Arrays.stream(x).forEach(column -> assertEquals(0, SOLVER.dot(column, scores, rows), 2e-3));
    double[] fitted = IntStream.range(0, rows).mapToDouble(r -> roots[r] * logOdds[r]).toArray();
    assertArrayEquals(
        fitted,
        Arrays.stream(hat).mapToDouble(row -> SOLVER.dot(row, fitted, rows)).toArray(),
        1e-8);
  }

  /** Gives one value, with variance 1 and the same influences every time. */
  private record Fixed(double value) implements PairEstimator {
    @Override
    public Statistic given(int i, int j, int[] others) {
      double[] influences = new double[20];
      influences[0] = 1;
      return new Statistic(value, 1, influences);
    }

    @Override
    public Statistic givenAll(int i, int j) {
      return given(i, j, new int[0]);
    }
  }

  /** Five completions give the first value, and five more give 3. */
  @ParameterizedTest
  @CsvSource({
    "1.4, true, 1.4",
    "-1.4, true, -1.4",
    "1.6, true, 2.3",
    "-2, true, 0.5",
    "1, false, 2"
  })
  void onlyADearPairThatIsFarFromAClaimEndsWithFewerCompletions(
      double first, boolean dear, double expected) {
    double[][] columns = Textbook.normal(3, 20, 1);
    Group complete = Group.ofColumns("g", columns);
    Arrays.fill(columns[2], 0, 5, Double.NaN);
    PairEstimator pooled =
        new ImputationPooling(
            new Sample(Group.ofColumns("g", columns), complete, SOLVER),
            IntStream.range(0, 10)
                .<PairEstimator>mapToObj(c -> new Fixed(c < 5 ? first : 3))
                .toList(),
            dear,
            SOLVER);
    assertEquals(expected, pooled.given(0, 1, new int[] {2}).value(), 1e-12);
  }

  private static double logOddsVariance(int failures, int successes) {
    double chance = (successes + 0.5) / (failures + successes + 1);
    return 1 / ((failures + successes) * chance * (1 - chance));
  }
}
