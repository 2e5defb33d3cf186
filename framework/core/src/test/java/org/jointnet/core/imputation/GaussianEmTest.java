package org.jointnet.core.imputation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.junit.jupiter.api.Test;

class GaussianEmTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static double moment(double[] x, double[] y, int rows) {
    double meanX = Arrays.stream(x, 0, rows).average().orElseThrow();
    double meanY = Arrays.stream(y, 0, rows).average().orElseThrow();
    return IntStream.range(0, rows).mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY)).sum() / rows;
  }

  /**
   * With gaps in one of two variables, the likelihood factors into that of x and that of y given x
   * (Anderson 1957).
   */
  @Property(tries = 25, seed = "1")
  void hasTheClosedFormOfAMonotonePattern(
      @ForAll long seed,
      @ForAll @IntRange(min = 30, max = 59) int seen,
      @ForAll boolean asCovariate) {
    Random random = new Random(seed);
    double[] x = DoubleStream.generate(() -> 5 + 2 * random.nextGaussian()).limit(60).toArray();
    double[] y =
        IntStream.range(0, 60)
            .mapToDouble(i -> i < seen ? x[i] + random.nextGaussian() : Double.NaN)
            .toArray();
    Group group =
        asCovariate
            ? Group.ofColumns("g", new double[][] {y}).withCovariates(new double[][] {x})
            : Group.ofColumns("g", new double[][] {y, x});
    Group rows = GaussianEm.of(group, SOLVER).orElseThrow().syntheticRows();
    double[] standInX = asCovariate ? x : rows.column(1);
    double slope = moment(x, y, seen) / moment(x, x, seen);
    assertEquals(moment(x, x, 60), moment(standInX, standInX, 60), 1e-6);
    assertEquals(slope * moment(x, x, 60), moment(standInX, rows.column(0), 60), 1e-3);
    assertEquals(
        moment(y, y, seen) + slope * slope * (moment(x, x, 60) - moment(x, x, seen)),
        moment(rows.column(0), rows.column(0), 60),
        1e-3);
    assertEquals(
        Arrays.stream(y, 0, seen).average().orElseThrow()
            + slope
                * (Arrays.stream(x).average().orElseThrow()
                    - Arrays.stream(x, 0, seen).average().orElseThrow()),
        Arrays.stream(rows.column(0)).average().orElseThrow(),
        1e-3);
  }

  /** At the likelihood's maximum, the rows' scores for the mean and for the covariance sum to 0. */
  @Property(tries = 15, seed = "1")
  void aCondensedDrawHasTheMomentsThatMaximiseItsLikelihood(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 25) int percentMissing) {
    Random random = new Random(seed);
    double[][] x = new double[5][300];
    for (int i = 0; i < 300; i++) {
      double common = random.nextGaussian();
      for (int j = 0; j < 5; j++) {
        x[j][i] =
            random.nextInt(100) < percentMissing ? Double.NaN : j + common + random.nextGaussian();
      }
    }
    Group drawn = Group.ofColumns("g", x).select(random.ints(300, 0, 300).toArray());
    Group few =
        CondensedRows.of(Dataset.of(List.of("a", "b", "c", "d", "e"), List.of(drawn)), SOLVER)
            .orElseThrow()
            .groups()
            .get(0);
    assertEquals(6, few.size());
    assertEquals(new Missingness(drawn).effectiveRows(), few.effectiveSize());
    double[][] scores = new double[5][6];
    IntStream.range(0, 300).forEach(i -> addScores(drawn, i, few, scores));
    Arrays.stream(scores)
        .flatMapToDouble(Arrays::stream)
        .forEach(sum -> assertEquals(0, sum / 300, 1e-4));
  }

  /** Adds Σ⁻¹ddᵀΣ⁻¹ − Σ⁻¹ and, in the last column, Σ⁻¹d, over the values that a row has. */
  private static void addScores(Group rows, int row, Group model, double[][] scores) {
    int[] seen = IntStream.range(0, 5).filter(j -> !Double.isNaN(rows.value(row, j))).toArray();
    double[][] block = new double[seen.length][seen.length];
    double[] deviations = new double[seen.length];
    for (int a = 0; a < seen.length; a++) {
      deviations[a] =
          rows.value(row, seen[a]) - Arrays.stream(model.column(seen[a])).average().orElseThrow();
      for (int b = 0; b < seen.length; b++) {
        block[a][b] = moment(model.column(seen[a]), model.column(seen[b]), 6);
      }
    }
    for (int a = 0; a < seen.length; a++) {
      double[] pull = SOLVER.cholesky(block).solve(deviations);
      double[] inverse = SOLVER.cholesky(block).inverse()[a];
      scores[seen[a]][5] += pull[a];
      for (int b = 0; b < seen.length; b++) {
        scores[seen[a]][seen[b]] += pull[a] * pull[b] - inverse[b];
      }
    }
  }

  @Test
  void aDrawInWhichAVariableIsConstantIsNotCondensed() {
    Group group = Group.ofColumns("g", new double[][] {{1, 2, 4, 3}, {0, 0, 0, 1}});
    Dataset data = Dataset.of(List.of("x", "y"), List.of(group));
    assertTrue(CondensedRows.of(data, SOLVER).isPresent());
    assertTrue(
        CondensedRows.of(data.withGroups(List.of(group.select(new int[] {0, 1, 2, 2}))), SOLVER)
            .isEmpty());
  }

  @Test
  void theEffectiveRowsAreTheMeanOverPairs() {
    double na = Double.NaN;
    // The three pairs have 4, 3 and 2 rows; the last variable is never measured.
    Group group =
        Group.ofColumns(
            "g",
            new double[][] {
              {1, 2, 3, 4, 5}, {na, 2, 3, 4, 5}, {1, 2, 3, na, na}, {na, na, na, na, na}
            });
    assertEquals(3, new Missingness(group).effectiveRows());
    assertEquals(2, new Missingness(group).leastRows());
  }

  @Test
  void drawsOfACategoryFollowItsNeighbourAndLeaveWhatWasSeen() {
    Random random = new Random(1);
    double[] x = random.ints(3000, 0, 3).asDoubleStream().toArray();
    double[] y =
        IntStream.range(0, x.length)
            .mapToDouble(
                i -> i % 2 == 0 ? Double.NaN : random.nextDouble() < 0.7 ? x[i] : random.nextInt(3))
            .toArray();
    double[] drawn =
        new LikelihoodImputation(
                Dataset.of(List.of("x", "y"), List.of(Group.ofColumns("g", new double[][] {x, y}))),
                j -> true,
                1,
                SOLVER)
            .fitted()
            .groups()
            .get(0)
            .column(1);
    assertTrue(IntStream.range(0, x.length).allMatch(i -> i % 2 == 0 || drawn[i] == y[i]));
    assertEquals(
        0.8,
        IntStream.range(0, x.length).filter(i -> i % 2 == 0 && drawn[i] == x[i]).count() / 1500.0,
        0.04);
  }
}
