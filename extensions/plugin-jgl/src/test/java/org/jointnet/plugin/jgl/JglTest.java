package org.jointnet.plugin.jgl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.PenaltyContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JglTest {
  private static final Dataset WINE =
      TableReader.defaults().read(Path.of("../../examples/wine.csv"));

  @Nested
  class GroupContract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new JglEstimator();
    }
  }

  @Nested
  class FusedContract extends GroupContract {
    @Override
    protected FitOptions options() {
      return FitOptions.defaults()
          .withPenalty("fused")
          .with("fuse-diagonal", true)
          .with("lambda2", 0.03);
    }
  }

  @Nested
  class GroupStep extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new GroupPenalty();
    }
  }

  @Nested
  class FusedStep extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new FusedPenalty();
    }
  }

  private static FitOptions options(String penalty, double lambda1, double lambda2) {
    return FitOptions.defaults()
        .withMethod("jgl")
        .withPenalty(penalty)
        .with("lambda1", lambda1)
        .with("lambda2", lambda2)
        .withTolerance(1e-8);
  }

  private static List<SymmetricMatrix> fit(Dataset data, FitOptions options) {
    Fit fit = JointNet.create().fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    return fit.estimate().matrices();
  }

  @ParameterizedTest
  @CsvSource({"group, 0.1, 0.05", "group, 0.45, 0.1", "fused, 0.1, 0.05", "fused, 0.45, 0.1"})
  void matchesRsJgl(String penalty, double lambda1, double lambda2) throws IOException {
    double[][] expected =
        Textbook.read(Path.of("src/test/resources/wine-" + penalty + "-" + lambda1 + ".txt"));
    List<SymmetricMatrix> fitted =
        fit(
            WINE,
            options(penalty, lambda1, lambda2).with("fuse-diagonal", penalty.equals("fused")));
    assertEquals(
        0,
        Textbook.distance(
            expected,
            fitted.stream()
                .flatMap(matrix -> Arrays.stream(matrix.toDense()))
                .toArray(double[][]::new)),
        1e-5);
  }

  /**
   * A convex function is least where no direction leads down. The directions that suffice are each
   * subset of the groups moved together and, for the group penalty at zero, the steepest one.
   */
  @Property(tries = 64, seed = "1")
  void noDirectionLeadsDownhill(
      @ForAll @IntRange(min = 1, max = 5) int groups,
      @ForAll @IntRange(min = 4, max = 30) int rows,
      @ForAll boolean fused,
      @ForAll boolean standardize,
      @ForAll boolean unevenUnits,
      @ForAll long seed) {
    Random random = new Random(seed);
    double lambda1 = 0.03 + 0.4 * random.nextDouble();
    double lambda2 = 0.3 * random.nextDouble();
    Dataset even =
        Samples.continuous(14, seed, IntStream.range(0, groups).map(k -> rows + k).toArray());
    Dataset data = unevenUnits ? withFirstGroupTripled(even) : even;
    List<SymmetricMatrix> fitted =
        fit(
            data,
            options(fused ? "fused" : "group", lambda1, lambda2).withStandardize(standardize));
    List<double[][]> gradients =
        IntStream.range(0, groups)
            .mapToObj(
                k -> {
                  double[][] s = Textbook.covariance(data.groups().get(k), standardize);
                  double[][] inverse = Textbook.inverse(fitted.get(k).toDense());
                  return Textbook.matrix(14, 14, (i, j) -> s[i][j] - inverse[i][j]);
                })
            .toList();
    ToDoubleFunction<double[]> penalty =
        x ->
            lambda1 * Arrays.stream(x).map(Math::abs).sum()
                + lambda2
                    * (fused
                        ? Arrays.stream(x)
                            .flatMap(a -> Arrays.stream(x).map(b -> Math.abs(a - b) / 2))
                            .sum()
                        : Math.sqrt(Arrays.stream(x).map(a -> a * a).sum()));
    for (int e = 0; e < 14 * 14; e++) {
      int i = e / 14;
      int j = e % 14;
      double[] theta = fitted.stream().mapToDouble(matrix -> matrix.get(i, j)).toArray();
      double[] gradient = gradients.stream().mapToDouble(matrix -> matrix[i][j]).toArray();
      Stream<double[]> subsets =
          IntStream.range(2, 2 << groups)
              .mapToObj(
                  m ->
                      IntStream.range(0, groups)
                          .mapToDouble(k -> ((m >> (k + 1)) & 1) * (m % 2 == 0 ? 1 : -1))
                          .toArray());
      double[] steepest =
          Arrays.stream(gradient)
              .map(g -> -Math.signum(g) * Math.max(0, Math.abs(g) - lambda1))
              .toArray();
      Stream.concat(subsets, Stream.of(steepest))
          .forEach(
              direction -> {
                double[] moved =
                    IntStream.range(0, groups)
                        .mapToDouble(k -> theta[k] + 1e-7 * direction[k])
                        .toArray();
                double slope =
                    IntStream.range(0, groups).mapToDouble(k -> gradient[k] * direction[k]).sum()
                        + (i == j
                            ? 0
                            : (penalty.applyAsDouble(moved) - penalty.applyAsDouble(theta)) / 1e-7);
                assertTrue(slope > -1e-6, "slope " + slope);
              });
    }
  }

  private static Dataset withFirstGroupTripled(Dataset data) {
    List<Group> groups = new ArrayList<>(data.groups());
    double[][] columns = groups.get(0).columns();
    Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> 3 * column[i]));
    groups.set(0, groups.get(0).withColumns(columns));
    return data.withGroups(groups);
  }

  @Test
  void strongFusionGivesOneNetworkExactly() {
    List<SymmetricMatrix> fitted = fit(WINE, options("fused", 0.1, 10).with("fuse-diagonal", true));
    assertEquals(List.of(fitted.get(0), fitted.get(0)), fitted.subList(1, 3));
    List<double[][]> s =
        WINE.groups().stream().map(group -> Textbook.covariance(group, true)).toList();
    double[][] mean =
        Textbook.matrix(
            13,
            13,
            (i, j) -> s.stream().mapToDouble(matrix -> matrix[i][j]).average().orElseThrow());
    assertEquals(
        0, Textbook.graphicalLassoResidual(mean, fitted.get(0).toDense(), (i, j) -> 0.1), 1e-7);
  }

  @Test
  void theLassoPenaltyIsTheSeparateGraphicalLasso() {
    List<SymmetricMatrix> fitted = fit(WINE, options("l1", 0.2, 5));
    IntStream.range(0, 3)
        .forEach(
            k ->
                assertEquals(
                    0,
                    Textbook.graphicalLassoResidual(
                        Textbook.covariance(WINE.groups().get(k), true),
                        fitted.get(k).toDense(),
                        (i, j) -> 0.2),
                    1e-8));
  }

  @Test
  void aGroupThatLacksAPairDoesNotPullItTowardsZero() {
    Dataset two = Samples.continuous(2, 1, 50, 50);
    Dataset three =
        Samples.of(
            List.of(
                two.groups().get(0).columns(),
                two.groups().get(1).columns(),
                new double[][] {{1, 2, 4}, {7, 7, 7}}));
    assertEquals(
        fit(two, options("fused", 0.1, 0.2)).get(0).get(0, 1),
        fit(three, options("fused", 0.1, 0.2)).get(0).get(0, 1),
        1e-7);
  }
}
