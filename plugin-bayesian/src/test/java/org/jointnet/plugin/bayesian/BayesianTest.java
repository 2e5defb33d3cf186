package org.jointnet.plugin.bayesian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.lab.Design;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.PenaltyContract;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BayesianTest {
  private static final Dataset DATA = Samples.continuous(15, 1, 60, 40, 50);
  private static final FitOptions BAYESIAN = FitOptions.defaults().withMethod("bayesian");
  private static final FitOptions FIXED =
      BAYESIAN.with("v0", 0.06).with("v1", 1.5).with("p1", 0.3).withTolerance(1e-9);

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new BayesianEstimator();
    }
  }

  @Nested
  class Prior extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new SpikeSlabPenalty();
    }
  }

  private static Fit fit(Dataset data, FitOptions options) {
    Fit fit = JointNet.create().fit(data, options);
    assertTrue(fit.converged(), fit.warnings().toString());
    return fit;
  }

  /** The density of one of the prior's two parts at a pair, with its mixing weight. */
  private static double part(Fit fit, int i, int j, double weight, double width) {
    return fit.estimate().matrices().stream()
        .mapToDouble(matrix -> Math.exp(-Math.abs(matrix.get(i, j)) / width) / (2 * width))
        .reduce(weight, (a, b) -> a * b);
  }

  private static double probability(Fit fit, int i, int j) {
    return part(fit, i, j, 0.3, 1.5) / (part(fit, i, j, 0.3, 1.5) + part(fit, i, j, 0.7, 0.06));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void theModeMeetsThePosteriorsFirstOrderConditions(double alpha) {
    Fit fit =
        fit(
            DATA,
            FIXED
                .with("rescale", false)
                .with("threshold", 0)
                .with("alpha", alpha)
                .with("tau", 0.7));
    for (int k = 0; k < 3; k++) {
      Network network = fit.estimate().networks().get(k);
      double n = DATA.groups().get(k).size();
      double[][] s = Textbook.covariance(DATA.groups().get(k), true);
      double[][] shifted =
          Textbook.matrix(15, 15, (i, j) -> s[i][j] + (i == j ? 2 * alpha * 0.7 / n : 0));
      assertTrue(network.edgeCount() > 5);
      assertEquals(
          0,
          Textbook.graphicalLassoResidual(
              shifted,
              network.matrix().toDense(),
              (i, j) ->
                  alpha / n * (probability(fit, i, j) / 1.5 + (1 - probability(fit, i, j)) / 0.06)),
          1e-9);
      IntStream.range(0, network.edgeCount())
          .forEach(
              e ->
                  assertEquals(
                      probability(fit, network.matrix().row(e), network.matrix().column(e)),
                      network.value("probability", e),
                      1e-12));
    }
  }

  @Test
  void soDoesThatOfALargeProblemWhoseRoundsAreSingleSweeps() {
    Dataset data = Samples.continuous(300, 1, 80, 70);
    Fit fit =
        fit(
            data,
            FIXED.with("rescale", false).with("threshold", 0).with("tau", 0).withTolerance(1e-7));
    assertTrue(fit.estimate().edgeCount() > 600);
    for (int k = 0; k < 2; k++) {
      double n = data.groups().get(k).size();
      assertEquals(
          0,
          Textbook.graphicalLassoResidual(
              Textbook.covariance(data.groups().get(k), true),
              fit.estimate().matrices().get(k).toDense(),
              (i, j) -> (probability(fit, i, j) / 1.5 + (1 - probability(fit, i, j)) / 0.06) / n),
          1e-7);
    }
  }

  /**
   * The estimator, with a listener that computes minus the log posterior from its definition after
   * each round.
   */
  private record Watched(List<Double> objectives) implements Estimator {
    @Override
    public String name() {
      return "watched";
    }

    @Override
    public String description() {
      return "For a test";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return new BayesianEstimator().parameters();
    }

    @Override
    public String defaultPenalty() {
      return "spike-slab";
    }

    @Override
    public Problem pose(Setup setup) {
      return new BayesianProblem(
          setup,
          estimates -> {
            double sum = 0;
            for (int k = 0; k < estimates.size(); k++) {
              Group group = setup.data().groups().get(k);
              sum +=
                  group.size()
                          / 2.0
                          * Textbook.gaussianLoss(
                              Textbook.covariance(group, true), estimates.get(k).toDense())
                      + 0.06 * IntStream.range(0, 15).mapToDouble(estimates.get(k)::diagonal).sum();
            }
            for (int e = 0; e < 225; e++) {
              int at = e;
              double norm =
                  estimates.stream()
                      .mapToDouble(matrix -> Math.abs(matrix.get(at / 15, at % 15)))
                      .sum();
              DoubleUnaryOperator density =
                  t ->
                      0.3 * Math.exp(-t / 1.5) / Math.pow(3, 3)
                          + 0.7 * Math.exp(-t / 0.06) / Math.pow(0.12, 3);
              sum -=
                  e / 15 < e % 15
                      ? Math.log(density.applyAsDouble(norm) / density.applyAsDouble(0))
                      : 0;
            }
            objectives.add(sum);
          });
    }
  }

  @Property(tries = 15, seed = "1")
  void thePosteriorNeverFallsFromOneRoundToTheNext(
      @ForAll long seed, @ForAll @IntRange(min = 10, max = 80) int rows) {
    List<Double> objectives = new ArrayList<>();
    Fit fit =
        JointNet.create(Plugins.load().with(new Watched(objectives)))
            .fit(
                Samples.continuous(15, seed, rows, 40, 50),
                FIXED.withMethod("watched").with("rescale", false));
    assertTrue(objectives.size() > 3);
    IntStream.range(1, objectives.size())
        .forEach(
            r ->
                assertTrue(
                    objectives.get(r) <= objectives.get(r - 1) + 1e-9, objectives::toString));
    assertEquals(
        objectives.get(objectives.size() - 1), fit.estimate().convergence().objective(), 1e-8);
  }

  @Test
  void anEdgeNeedsAProbabilityAboveTheThreshold() {
    Network all = fit(DATA, FIXED.with("threshold", 0)).network("g1");
    Network kept = fit(DATA, FIXED.with("threshold", 0.8)).network("g1");
    assertEquals(
        IntStream.range(0, all.edgeCount()).filter(e -> all.value("probability", e) > 0.8).count(),
        kept.edgeCount());
    assertTrue(kept.edgeCount() < all.edgeCount());
  }

  @Test
  void fiftyGroupsDoNotOverflow() {
    Dataset data = Samples.continuous(6, 2, IntStream.generate(() -> 60).limit(50).toArray());
    assertTrue(
        Double.isFinite(
            fit(data, BAYESIAN.with("v0", 1e-4).with("v1", 1e4))
                .estimate()
                .convergence()
                .objective()));
    for (Network network : fit(data, BAYESIAN).estimate().networks()) {
      assertTrue(network.edgeCount() >= 4 && network.value("probability", 0) > 0.99);
    }
    assertEquals(0, new SpikeSlab(1, 1e-4, 1e4, 0.5).inclusionProbability(new double[50]));
    assertEquals(
        1,
        new SpikeSlab(1, 1e-4, 1e4, 0.5)
            .inclusionProbability(DoubleStream.generate(() -> 1).limit(50).toArray()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void multiplyingColumnsByConstantsChangesNoEdge(boolean standardize) {
    Dataset rescaled =
        Samples.changed(
            DATA,
            columns ->
                IntStream.range(0, 15)
                    .forEach(
                        j -> Arrays.setAll(columns[j], i -> columns[j][i] * Math.pow(7, j - 6))));
    Fit original = fit(DATA, BAYESIAN);
    for (Network network :
        fit(rescaled, BAYESIAN.withStandardize(standardize)).estimate().networks()) {
      Network expected = original.network(network.name());
      assertEquals(expected.matrix().map(j -> 0, e -> 1), network.matrix().map(j -> 0, e -> 1));
      IntStream.range(0, network.edgeCount())
          .forEach(e -> assertEquals(expected.weight(e), network.weight(e), 1e-6));
    }
  }

  @Test
  void theBoundHoldsAndIsOtherwiseIdle() {
    Solver solver = Plugins.load().defaultSolver();
    FitOptions options = FIXED.withTolerance(1e-6);
    for (SymmetricMatrix matrix : fit(DATA, options.with("bound", 2.5)).estimate().matrices()) {
      assertEquals(2.5 - 1e-5, solver.eigen(matrix.toDense()).value(14), 1.001e-5);
    }
    assertEquals(
        0,
        Textbook.distance(
            fit(DATA, options.with("threshold", 0)).network("g2").matrix().toDense(),
            fit(DATA, options.with("threshold", 0).with("bound", 1e3))
                .network("g2")
                .matrix()
                .toDense()),
        1e-4);
  }

  /** Without a penalty the answer is S⁻¹ with its eigenvalues capped. */
  @Test
  void theBoundedStepIsTheConstrainedOptimum() {
    BoundedLasso lasso =
        new BoundedLasso(
            new double[][] {{1, 0.8}, {0.8, 1}},
            new double[] {1, 1},
            2,
            Plugins.load().defaultSolver());
    assertTrue(lasso.solve(PairWeights.uniform(2, 0), 1e-9) <= 1e-9);
    assertArrayEquals(
        new double[] {(1 / 1.8 + 2) / 2, (1 / 1.8 - 2) / 2}, lasso.estimate().toDense()[0], 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "n"})
  void recoversThePapersNearestNeighbourGraph(String alpha) {
    Solver solver = Plugins.load().defaultSolver();
    Simulation simulation =
        Design.of(
                Settings.none().with("graph", "nearest-neighbour").with("recipe", "gan2019"),
                List.of())
            .simulate(1, solver);
    assertTrue(
        Score.of(fit(simulation.data(), BAYESIAN.with("alpha", alpha)), simulation.truth(), solver)
                .get(Measure.MCC)
            > 0.93);
  }
}
