package org.jointnet.inference.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.variance.DesignJackknife;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.VarianceEstimator;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Leaving out whole subjects, against refitting; and series, against Bartlett's closed form. */
class ClusterDeletionTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final SampledPair PAIR = new SampledPair(0, 1, 1);

  private static double fisher(Group group, int[] copies, IntPredicate kept) {
    Group rows =
        group.select(
            IntStream.range(0, group.size())
                .filter(kept)
                .flatMap(i -> IntStream.generate(() -> i).limit(copies[i]))
                .toArray());
    double[][] omega = Textbook.inverse(Textbook.covariance(rows, true));
    double r = -omega[0][1] / Math.sqrt(omega[0][0] * omega[1][1]);
    return Math.log((1 + r) / (1 - r)) / 2;
  }

  @Property(tries = 30, seed = "1")
  void theErrorIsThatOfRefittingWithoutEachSubject(
      @ForAll @IntRange(min = 2, max = 7) int size,
      @ForAll @IntRange(min = 6, max = 25) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] owners = IntStream.range(0, 90).map(i -> i < count ? i : random.nextInt(count)).toArray();
    int[] copies = random.ints(90, 1, 4).toArray();
    Group plain = Samples.continuous(size, seed, 90).groups().get(0);
    Group group =
        plain
            .withDesign(
                plain.design().withWeights(Arrays.stream(copies).asDoubleStream().toArray()))
            .withSubjects(Arrays.stream(owners).mapToObj(Integer::toString).toList());
    double[] without =
        IntStream.range(0, count)
            .mapToDouble(out -> fisher(plain, copies, i -> owners[i] != out))
            .toArray();
    double error = Moments.of(without).deviation() * Math.sqrt(count - 1.0);
    Sample sample = new Sample(group, SOLVER);
    ClusterDeletion estimator = new ClusterDeletion(sample, SOLVER);
    VarianceEstimator errors = DesignJackknife.of(List.of(sample.design()), SOLVER);
    for (Statistic found :
        List.of(
            estimator.givenAll(0, 1), estimator.given(1, 0, IntStream.range(2, size).toArray()))) {
      assertEquals(fisher(plain, copies, i -> true), found.value(), 1e-9);
      Statistic unbounded = new Statistic(found.value(), 0, 0, found.influences());
      assertEquals(
          error,
          errors.evidence(PAIR, List.of(unbounded)).margins()[0]
              / Distributions.quantile(0.05, errors.freedom(0)),
          1e-6);
    }
  }

  /** From R's qt(0.975, df). */
  @ParameterizedTest
  @CsvSource({"1, 12.706205", "4, 2.776445", "29.5, 2.043725"})
  void theQuantilesOfTAreThoseOfItsTables(double freedom, double quantile) {
    assertEquals(quantile, Distributions.quantile(0.05, freedom), 1e-5);
    assertEquals(1.959964, Distributions.asNormal(quantile, freedom), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.5, 1", "0.8, 1", "0.8, 2"})
  void twoAutoregressionsInflateAVarianceAsTheirClosedFormSays(double memory, int kept) {
    double[][] x = Textbook.normal(2, 40_000, 1);
    Arrays.stream(x)
        .forEach(
            column ->
                IntStream.range(1, column.length)
                    .forEach(i -> column[i] += memory * column[i - 1]));
    Random random = new Random(1);
    Group all = Group.ofColumns("g", x);
    Group group =
        all.withDesign(
                all.design().withTimes(IntStream.range(0, 40_000).asDoubleStream().toArray()))
            .select(
                IntStream.range(0, 40_000)
                    .filter(i -> kept == 1 || random.nextInt(4) > 0)
                    .toArray());
    double[][] units = UnitColumns.of(group, SOLVER);
    Series series = new Series(group);
    double expected = 1 + (kept == 1 ? 1 : 0.75) * 2 * memory * memory / (1 - memory * memory);
    assertEquals(
        expected,
        Series.inflation(series.memory(units[0]), series.memory(units[1]), SOLVER),
        0.05 * expected);
  }
}
