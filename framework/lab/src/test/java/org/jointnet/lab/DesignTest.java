package org.jointnet.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.lab.simulation.Samplers;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

class DesignTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static Simulation simulate(
      String graph, String recipe, int variables, double rho, long seed, Integer... rows) {
    return Design.of(
            Settings.none()
                .with("graph", graph)
                .with("recipe", recipe)
                .with("variables", variables)
                .with("rho", rho),
            List.of(rows))
        .simulate(seed, SOLVER);
  }

  private static SymmetricMatrix first(String graph, String recipe) {
    return simulate(graph, recipe, 40, 0, 1, 2).truth().estimate().matrices().get(0);
  }

  @Property(tries = 40, seed = "1")
  void everyGroupHasTheCommonEdgesAndItsShareOfItsOwn(
      @ForAll @IntRange(max = 3) int graph,
      @ForAll @IntRange(max = 4) int recipe,
      @ForAll long seed) {
    String graphName = List.of("chain", "nearest-neighbour", "scale-free", "random").get(graph);
    String recipeName =
        List.of("guo2011", "gan2019", "moysidis-li", "xie2016", "guo2015").get(recipe);
    SymmetricMatrix common =
        simulate(graphName, recipeName, 30, 0, seed, 2).truth().estimate().matrices().get(0);
    Estimate truth = simulate(graphName, recipeName, 30, 0.5, seed, 2).truth().estimate();
    for (SymmetricMatrix matrix : truth.matrices()) {
      assertEquals(common.pairCount() + Math.round(0.5 * common.pairCount()), matrix.pairCount());
      assertTrue(
          IntStream.range(0, common.pairCount())
              .allMatch(e -> matrix.get(common.row(e), common.column(e)) != 0));
      assertTrue(recipe == 4 || Double.isFinite(Textbook.logDeterminant(matrix.toDense())));
    }
  }

  @Test
  void theChainsCovarianceDecaysExponentially() {
    double[][] sigma = Textbook.inverse(first("chain", "guo2011").toDense());
    for (int j = 2; j < sigma.length; j++) {
      assertEquals(1, sigma[j][j], 1e-12);
      assertEquals(0.75, -2 * Math.log(sigma[j - 1][j]), 0.25);
      assertEquals(sigma[j - 2][j - 1] * sigma[j - 1][j], sigma[j - 2][j], 1e-12);
    }
  }

  @Test
  void eachRecipeConditionsItsMatrixAsItsPaperDoes() {
    assertEquals(0.1, SOLVER.eigen(first("scale-free", "guo2011").toDense()).value(0), 1e-9);
    assertEquals(39, first("scale-free", "guo2011").pairCount());
    // On a tree the scaled matrix has the eigenvalue 1 − 1/1.01.
    assertEquals(
        1 - 1 / 1.01, SOLVER.eigen(first("scale-free", "gan2019").toDense()).value(0), 1e-9);
    double[][] dominant = first("random", "moysidis-li").toDense();
    IntStream.range(0, 40)
        .forEach(
            j ->
                assertEquals(
                    1,
                    2 * dominant[j][j] - Arrays.stream(dominant[j]).map(Math::abs).sum(),
                    1e-12));
    assertTrue(
        Arrays.stream(Network.ofPrecision("", first("nearest-neighbour", "gan2019")).degrees())
            .allMatch(degree -> degree <= 3));
  }

  @Test
  void gaussianRowsHaveTheTrueCovarianceAndTheSizesAskedFor() {
    Simulation simulation = simulate("scale-free", "moysidis-li", 5, 0.3, 1, 60_000, 7);
    assertEquals(List.of(60_000, 7), simulation.data().groups().stream().map(Group::size).toList());
    assertEquals(
        0,
        Textbook.distance(
            Textbook.inverse(simulation.truth().estimate().matrices().get(0).toDense()),
            Textbook.covariance(simulation.data().groups().get(0), false)),
        0.02);
  }

  @Test
  void twoLayerGroupsCovaryByTheSystemicLayer() {
    Simulation simulation = simulate("chain", "xie2016", 3, 0, 2, 100_000);
    List<Group> groups = simulation.data().groups();
    double[][] cross =
        Textbook.multiply(groups.get(0).columns(), Textbook.transpose(groups.get(1).columns()));
    double[][] expected =
        Textbook.inverse(simulation.truth().network("systemic").matrix().toDense());
    assertEquals(
        0,
        Textbook.distance(expected, Textbook.matrix(3, 3, (i, j) -> cross[i][j] / 100_000)),
        0.03 * expected[0][0]);
    assertEquals(groups.get(0).subjects(), groups.get(3).subjects());
  }

  @Test
  void gibbsSamplingAgreesWithExactEnumeration() {
    double[][] theta = {{-1, 2, 0, -1.5}, {2, -1, 1.5, 0}, {0, 1.5, 0.3, 1}, {-1.5, 0, 1, 0}};
    int rows = 20_000;
    double[][] x = Samplers.ising(SymmetricMatrix.of(theta), rows, new Random(1));
    double[] mass =
        IntStream.range(0, 16)
            .mapToDouble(
                s ->
                    Math.exp(
                        IntStream.range(0, 16)
                            .filter(e -> e / 4 <= e % 4)
                            .mapToDouble(
                                e -> theta[e / 4][e % 4] * ((s >> (e / 4)) & (s >> (e % 4)) & 1))
                            .sum()))
            .toArray();
    int[] seen = new int[16];
    IntStream.range(0, rows)
        .forEach(i -> seen[(int) (x[0][i] + 2 * x[1][i] + 4 * x[2][i] + 8 * x[3][i])]++);
    double total = Arrays.stream(mass).sum();
    double chiSquared =
        IntStream.range(0, 16)
            .mapToDouble(
                s -> Math.pow(seen[s] - rows * mass[s] / total, 2) / (rows * mass[s] / total))
            .sum();
    assertTrue(chiSquared < 37.7, "above the 99.9% point for 15 degrees of freedom: " + chiSquared);
  }

  @Test
  void theSeedDecidesTheData() {
    IntFunction<Double> draw =
        seed -> simulate("random", "guo2011", 9, 1, seed, 5).data().groups().get(2).value(4, 8);
    assertEquals(draw.apply(7), draw.apply(7));
    assertNotEquals(draw.apply(7), draw.apply(8));
  }
}
