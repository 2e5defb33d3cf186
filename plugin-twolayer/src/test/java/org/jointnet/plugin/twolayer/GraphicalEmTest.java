package org.jointnet.plugin.twolayer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

class GraphicalEmTest {
  private static final Solver SOLVER = Plugins.load().defaultSolver();

  private record Posing(
      Dataset data,
      Penalty penalty,
      PairFactors priors,
      Solver solver,
      Settings settings,
      long seed,
      TaskRunner runner,
      Progress progress)
      implements Setup {}

  private static Setup setup(int variables, long seed, int subjects) {
    Dataset raw = Samples.paired(variables, seed, subjects, 3);
    Dataset centred =
        raw.withGroups(
            raw.groups().stream()
                .map(group -> group.withColumns(Textbook.centred(group, false)))
                .toList());
    return new Posing(
        centred,
        Plugins.load().penalties().get("l1"),
        PairFactors.NONE,
        SOLVER,
        Settings.none(),
        1,
        JointNet.create().runner(),
        Progress.NONE);
  }

  @Property(tries = 10, seed = "1")
  void theEStepAndTheLikelihoodAreThoseOfAllDimensions(@ForAll long seed, @ForAll boolean loaded) {
    Setup setup = setup(5, seed, 12);
    Layers layers =
        new Layers(
            Samples.continuous(5, ~seed, 20, 20, 20, 20).groups().stream()
                .map(group -> SymmetricMatrix.of(Textbook.covariance(group, false)))
                .toList(),
            loaded ? List.of(0.4, 1.1, 1.5) : List.of(1.0, 1.0, 1.0));
    Expectation step =
        new Expectation(new PairedData(setup.data(), SOLVER), layers, SOLVER, setup.runner());
    FullModel full = new FullModel(setup.data(), layers);
    assertEquals(full.loss(), step.loss(), 1e-9);
    IntStream.rangeClosed(0, 3)
        .forEach(
            layer ->
                assertEquals(
                    0,
                    Textbook.distance(full.expectedCovariance(layer), step.covariance(layer)),
                    1e-9));
  }

  @Test
  void goingOnWithoutWeakEdgesEndsLowerThanEmAlone() {
    int lower = 0;
    for (int seed = 0; seed < 8; seed++) {
      Setup plain = setup(10, seed, 150);
      Setup setup =
          new Posing(
              plain.data(),
              Plugins.load().penalties().get("hierarchical"),
              PairFactors.NONE,
              SOLVER,
              Settings.none(),
              1,
              plain.runner(),
              Progress.NONE);
      GraphicalEm em =
          new GraphicalEm(
              setup,
              new PairedData(setup.data(), SOLVER),
              new LayerPenalty(setup, 0.02, 0.015, Settings.none()),
              false,
              Optional.empty());
      em.run(1e-4, false, point -> {});
      Fit fit =
          JointNet.create()
              .fit(
                  setup.data(),
                  FitOptions.defaults()
                      .withMethod("twolayer")
                      .withPenalty("hierarchical")
                      .withStandardize(false)
                      .with("lambda1", 0.02)
                      .with("lambda2", 0.015));
      double gain = objective(setup, em.layers()) - objective(setup, Layers.of(fit.estimate()));
      assertTrue(fit.converged() && gain > -1e-6, "seed " + seed + ": " + gain);
      lower += gain > 1e-3 ? 1 : 0;
    }
    assertTrue(lower >= 2, lower + " of 8");
  }

  private static double objective(Setup setup, Layers point) {
    return new FullModel(setup.data(), point).loss()
        + new LayerPenalty(setup, 0.02, 0.015, Settings.none()).total(point);
  }

  @Property(tries = 10, seed = "1")
  void theObjectiveNeverWorsens(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 60) int subjects,
      @ForAll boolean loadings) {
    Setup setup = setup(10, seed, subjects);
    List<Double> objectives = new ArrayList<>();
    new GraphicalEm(
            setup,
            new PairedData(setup.data(), SOLVER),
            new LayerPenalty(setup, 0.1, 0.1, Settings.none()),
            loadings,
            Optional.empty())
        .run(
            1e-4,
            false,
            point ->
                objectives.add(
                    new FullModel(setup.data(), point).loss()
                        + 0.2
                            * point.precisions().stream()
                                .mapToDouble(
                                    matrix ->
                                        IntStream.range(0, matrix.pairCount())
                                            .mapToDouble(e -> Math.abs(matrix.value(e)))
                                            .sum())
                                .sum()));
    assertTrue(objectives.size() > 3);
    IntStream.range(1, objectives.size())
        .forEach(
            round ->
                assertTrue(
                    objectives.get(round) <= objectives.get(round - 1) + 1e-9, "round " + round));
  }
}
