package org.jointnet.plugin.latent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.EstimatorContract;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LatentTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();

  @Nested
  class Contract extends EstimatorContract {
    @Override
    protected Estimator plugin() {
      return new LatentEstimator();
    }

    @Override
    protected Fit saveAndLoad(Fit fit, Path folder) {
      ResultFolder.write(fit, folder.resolve("fit"));
      return ResultFolder.read(folder.resolve("fit"));
    }
  }

  private static Simulation simulate(int variables, int rows, long seed) {
    return Design.builder()
        .recipe(DesignBuilder.Values.FAMILY)
        .graph(DesignBuilder.Graph.RANDOM)
        .variables(variables)
        .rows(rows)
        .factors(2)
        .build()
        .simulate(seed, SOLVER);
  }

  /** Returns Θ⁻¹ + UUᵀ. */
  private static double[][] covariance(Fit fit) {
    Network network = fit.estimate().networks().get(0);
    int size = network.matrix().size();
    Table table = fit.table("loadings").orElseThrow();
    double[][] sparse = Textbook.inverse(network.matrix().toDense());
    int rank = Collections.frequency(table.texts("group"), network.name()) / size;
    return Textbook.matrix(
        size,
        size,
        (i, j) ->
            sparse[i][j]
                + IntStream.range(0, rank)
                    .mapToDouble(
                        f ->
                            table.numbers("loading").get(f * size + i)
                                * table.numbers("loading").get(f * size + j))
                    .sum());
  }

  /**
   * With G = S − (Θ − H)⁻¹: G is minus a subgradient of the lasso, μI − G is positive semidefinite,
   * and it annihilates H.
   */
  @Property(tries = 10, seed = "1")
  void meetsTheOptimalityConditions(@ForAll long seed, @ForAll boolean wide, @ForAll boolean dear) {
    Dataset both = simulate(16, wide ? 12 : 200, seed).data();
    Dataset data = both.withGroups(both.groups().subList(0, 1));
    double mu = dear ? 0.9 : 0.3;
    Fit fit =
        JOINTNET.fit(
            data,
            FitOptions.defaults()
                .withMethod("latent")
                .withPenalty("l1")
                .with("lambda", 0.12)
                .with("mu", mu)
                .withTolerance(1e-8));
    double[][] s = Textbook.covariance(data.groups().get(0), true);
    double[][] fitted = covariance(fit);
    double[][] theta = fit.estimate().matrices().get(0).toDense();
    double[][] precision = Textbook.inverse(fitted);
    double[][] h = Textbook.matrix(16, 16, (i, j) -> theta[i][j] - precision[i][j]);
    double[][] slack =
        Textbook.matrix(16, 16, (i, j) -> (i == j ? mu : 0) - s[i][j] + fitted[i][j]);
    double objective = Textbook.gaussianLoss(s, precision);
    for (int i = 0; i < 16; i++) {
      for (int j = 0; j < 16; j++) {
        assertEquals(
            i == j ? 0 : -0.12 * Math.signum(theta[i][j]),
            s[i][j] - fitted[i][j],
            theta[i][j] == 0 ? 0.12 + 1e-6 : 1e-6);
        objective += i == j ? mu * h[i][i] : 0.12 * Math.abs(theta[i][j]);
      }
    }
    assertTrue(SOLVER.eigen(slack).value(0) > -1e-6);
    assertEquals(0, Textbook.distance(Textbook.multiply(slack, h), new double[16][16]), 1e-6);
    assertEquals(objective, fit.estimate().convergence().objective(), 1e-8);
  }

  @Test
  void countsTheFactorsAndKeepsThemOutOfTheEdgesAndTheVerdicts() {
    Simulation simulation = simulate(40, 500, 1);
    Fit fit = JOINTNET.fit(simulation.data(), FitOptions.defaults().withMethod("latent"));
    Score score = Score.of(fit, simulation.truth(), SOLVER);
    assertEquals(2 * 2 * 40, fit.table("loadings").orElseThrow().rowCount());
    assertTrue(score.get(Measure.MCC) > 0.85, "MCC " + score.get(Measure.MCC));
    assertTrue(score.get(Measure.SUPPORTED_WRONG) < 0.15);
  }

  @Test
  void predictsFromBothParts() {
    Dataset data = simulate(10, 200, 2).data();
    Fit fit =
        JOINTNET.fit(
            data, FitOptions.defaults().withMethod("latent").with("lambda", 0.1).with("mu", 0.3));
    Scaling scaling = fit.scalings().get(0);
    Group row =
        Group.ofRows(
            "group1",
            new double[][] {
              IntStream.range(0, 10)
                  .mapToDouble(j -> j == 0 ? scaling.mean(0) + scaling.scale(0) : Double.NaN)
                  .toArray()
            });
    double[][] fitted = covariance(fit);
    assertEquals(
        scaling.mean(7) + scaling.scale(7) * fitted[0][7] / fitted[0][0],
        JOINTNET.predict(fit, data.withGroups(List.of(row))).groups().get(0).value(0, 7),
        1e-9);
  }
}
