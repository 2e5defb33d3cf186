package org.jointnet.core.centrality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graph;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.task.ThreadRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralitiesTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private static Network measured(Network network) {
    return Centralities.added(
            Estimate.of(List.of(network), new Convergence(0, 0, 0)),
            false,
            SOLVER,
            new ThreadRunner(1),
            note -> fail(note.code()))
        .networks()
        .get(0);
  }

  /** Weights that are powers of two make many shortest paths tie exactly. */
  @Property(tries = 40, seed = "1")
  void pathMeasuresMatchJGraphT(@ForAll @IntRange(min = 2, max = 25) int size, @ForAll long seed) {
    Random random = new Random(seed);
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(size);
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    for (int i = 0; i < size; i++) {
      graph.addVertex(i);
      for (int j = 0; j < i; j++) {
        if (random.nextInt(size) < 3) {
          double length = 1 << random.nextInt(3);
          builder.add(i, j, (random.nextBoolean() ? 1 : -1) / length);
          graph.setEdgeWeight(graph.addEdge(i, j), length);
        }
      }
    }
    SymmetricMatrix matrix = builder.build();
    Network network = measured(Network.of("g", Model.OTHER, matrix, matrix::value));
    BetweennessCentrality<Integer, DefaultWeightedEdge> betweenness =
        new BetweennessCentrality<>(graph);
    FloydWarshallShortestPaths<Integer, DefaultWeightedEdge> paths =
        new FloydWarshallShortestPaths<>(graph);
    for (int i = 0; i < size; i++) {
      int from = i;
      double[] reached =
          IntStream.range(0, size)
              .filter(j -> j != from)
              .mapToDouble(j -> paths.getPathWeight(from, j))
              .filter(Double::isFinite)
              .toArray();
      assertEquals(betweenness.getVertexScore(i), network.nodeValue("betweenness", i), 1e-9);
      assertEquals(
          reached.length / (size - 1.0) / Arrays.stream(reached).average().orElse(1),
          network.nodeValue("closeness", i),
          1e-12);
    }
  }

  /** Here Σ_11 = Σ_33 = 3/4 and Σ_22 = 1, and the partial correlations are ½ and −½. */
  @Test
  void sumsAndExplainedVarianceOfAChain() {
    Network chain =
        measured(
            Network.ofPrecision(
                "g", SymmetricMatrix.of(new double[][] {{2, -1, 0}, {-1, 2, 1}, {0, 1, 2}})));
    Map.of(
            "strength",
            new double[] {0.5, 1, 0.5},
            "expected_influence",
            new double[] {0.5, 0, -0.5},
            "variance_explained",
            new double[] {1 / 3.0, 0.5, 1 / 3.0})
        .forEach(
            (column, expected) ->
                assertArrayEquals(
                    expected,
                    IntStream.range(0, 3).mapToDouble(j -> chain.nodeValue(column, j)).toArray(),
                    1e-12,
                    column));
  }

  /** Any three points lie in a plane, so their scaling is exact, from few rows or many. */
  @ParameterizedTest
  @ValueSource(ints = {4, 40})
  void scalingPutsThreeVariablesAtTheirDistances(int rows) {
    double[][] columns =
        Stream.of(new double[][] {{1, -1, 0, 0}, {1, 1, -1, -1}, {2, -1, 0, -1}})
            .map(cycle -> IntStream.range(0, rows).mapToDouble(i -> cycle[i % 4]).toArray())
            .toArray(double[][]::new);
    double[][] places =
        VariableMap.of(
            Dataset.of(List.of("a", "b", "c"), List.of(Group.ofColumns("g", columns))), SOLVER);
    DoubleBinaryOperator squared =
        (i, j) ->
            Math.pow(
                Math.hypot(
                    places[0][(int) i] - places[0][(int) j],
                    places[1][(int) i] - places[1][(int) j]),
                2);
    assertEquals(1, squared.applyAsDouble(0, 1), 1e-9);
    assertEquals(1 - 3 / Math.sqrt(12), squared.applyAsDouble(0, 2), 1e-9);
    assertEquals(1 - 2 / Math.sqrt(24), squared.applyAsDouble(1, 2), 1e-9);
  }
}
