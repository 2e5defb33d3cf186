package org.jointnet.engines.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Lbfgs;
import org.junit.jupiter.api.Test;

/**
 * The expected values are lavaan's, by full-information maximum likelihood, from {@code panel.R}
 * among the resources.
 */
class PanelLikelihoodTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();
  private static final double[][] EFFECTS = {{0.52368, 0.11056}, {0.00339, 0.41904}};
  private static final double[][] ERRORS = {{0.09133, 0.06902}, {0.06553, 0.06461}};

  private static List<double[]> wide() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/panel.csv")).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static WideRows rows() throws IOException {
    return new WideRows(
        wide().stream().map(cells -> new WideRows.Row(cells, 1)).toList(), 8, SOLVER);
  }

  private static double[] start() {
    return PanelModel.start(new double[8], new double[] {1, 1}, 4);
  }

  private static double loss(double[] parameters, WideRows rows, double prior, double[] gradient) {
    return new PanelModel(parameters, 2, 4, SOLVER)
        .loss(rows, prior, new PanelModel(start(), 2, 4, SOLVER).covariance(), gradient);
  }

  @Test
  void withoutThePriorTheMaximumIsLavaans() throws IOException {
    WideRows rows = rows();
    double[] parameters = start();
    assertTrue(
        Lbfgs.minimise(
                (x, gradient) -> loss(x, rows, 0, gradient),
                UnaryOperator.identity(),
                parameters,
                1e-5,
                2000,
                SOLVER)
            <= 1e-5);
    assertArrayEquals(
        new double[] {0.52368, 0.11056, 0.00339, 0.41904}, Arrays.copyOf(parameters, 4), 1e-4);
    assertArrayEquals(
        new double[] {1.03532, 0.32023, 1.16188}, Arrays.copyOfRange(parameters, 12, 15), 1e-4);
    assertArrayEquals(
        new double[] {0.72520, 0.33438},
        new PanelModel(parameters, 2, 4, SOLVER).covariances().blocks()[Sums.MEANS][0],
        1e-4);
  }

  @Property(tries = 10, seed = "1")
  void theGradientIsThatOfTheLoss(@ForAll long seed) throws IOException {
    WideRows rows = rows();
    double[] at = start();
    Random random = new Random(seed);
    Arrays.setAll(at, a -> at[a] + 0.3 * (random.nextDouble() - 0.5));
    double[] gradient = new double[at.length];
    loss(at, rows, 5, gradient);
    for (int a = 0; a < at.length; a++) {
      double[] up = at.clone();
      double[] down = at.clone();
      up[a] += 1e-5;
      down[a] -= 1e-5;
      assertEquals(
          (loss(up, rows, 5, new double[at.length]) - loss(down, rows, 5, new double[at.length]))
              / 2e-5,
          gradient[a],
          1e-4);
    }
  }

  @Test
  void theJackknifeIsNearLavaansSandwich() throws IOException {
    List<double[]> wide = wide();
    Group group =
        Group.ofRows(
                "g",
                IntStream.range(0, 1200)
                    .mapToObj(
                        i -> Arrays.copyOfRange(wide.get(i / 4), 2 * (i % 4), 2 * (i % 4) + 2))
                    .toArray(double[][]::new))
            .withSubjects(IntStream.range(0, 1200).mapToObj(i -> "s" + i / 4).toList());
    Dataset data =
        Dataset.of(
            List.of("a", "b"),
            List.of(
                group.withDesign(
                    group
                        .design()
                        .withTimes(IntStream.range(0, 1200).mapToDouble(i -> i % 4).toArray()))));
    Parents all = Parents.of(2, (i, j) -> true).orAll();
    Replicates lagged =
        new Dynamics(
                SeriesSums.of(data, data, SOLVER, DynamicsTest.RUNNER).get(0),
                all,
                true,
                SOLVER,
                DynamicsTest.RUNNER)
            .lagged();
    Replicates.Measured raw = lagged.unstandardised(lagged.measure(all), j -> 1);
    for (int a = 0; a < 4; a++) {
      double[] shifts = raw.shifts(a / 2, a % 2);
      assertEquals(EFFECTS[a / 2][a % 2], raw.value(a / 2, a % 2), ERRORS[a / 2][a % 2] / 2);
      assertEquals(
          1, Math.sqrt(SOLVER.dot(shifts, shifts, shifts.length)) / ERRORS[a / 2][a % 2], 0.2);
    }
  }
}
