package org.jointnet.bench;

import java.util.Collections;
import java.util.List;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;

/** Hidden factors and ordered groups: how well each way finds the truth. */
final class FactorsBenchmark implements Bench.Benchmark {
  private static final int REPLICATIONS = 50;

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Means.header("Hidden factors, p = 50, n = 500, K = 2", "factors", "fit");
    for (int factors : new int[] {0, 2, 3}) {
      Design design = family().variables(50).rows(500).factors(factors).build();
      String label = Integer.toString(factors);
      Means.of(REPLICATIONS, design, FitOptions.defaults()).row(label, "default");
      Means.of(REPLICATIONS, design, FitOptions.defaults().withMethod("latent"))
          .row(label, "latent");
      Means.of(REPLICATIONS, design, FitOptions.defaults().withFactors(FitOptions.AUTO_FACTORS))
          .row(label, "--factors auto");
    }
    Markdown.header(
        "Eight times with one change, p = 20, n = 100",
        "penalty",
        "tuner",
        "entropy loss",
        "MCC",
        "change found");
    Design design = family().variables(20).groups(8).rows(100).changeAfter(5).build();
    for (String tuner : List.of("refit", "cv")) {
      for (String penalty : List.of("ordered", "fused", "l1")) {
        ordered(design, penalty, tuner);
      }
    }
  }

  private static DesignBuilder family() {
    return Design.builder().recipe(DesignBuilder.Values.FAMILY).graph(DesignBuilder.Graph.RANDOM);
  }

  private static void ordered(Design design, String penalty, String tuner) {
    record Outcome(Score score, double found) {}
    List<Outcome> outcomes =
        Replications.of(
            REPLICATIONS,
            (jointNet, seed) -> {
              Simulation simulation = design.simulate(seed, Inputs.SOLVER);
              Fit fit =
                  jointNet.fit(
                      simulation.data(),
                      FitOptions.defaults()
                          .withMethod("jgl")
                          .withPenalty(penalty)
                          .withTuner(tuner)
                          .withAnalysis(Verdicts.ANALYSIS, false));
              return new Outcome(
                  Score.of(fit, simulation.truth(), Inputs.SOLVER),
                  fit.tableOf(Table.Kind.CHANGES)
                      .map(table -> table.numbers("distance"))
                      .map(steps -> steps.indexOf(Collections.max(steps)) == 4 ? 1.0 : 0.0)
                      .orElse(Double.NaN));
            });
    Markdown.row(
        penalty,
        tuner,
        Replications.mean(outcomes, outcome -> outcome.score().get(Measure.ENTROPY_LOSS)),
        Replications.mean(outcomes, outcome -> outcome.score().get(Measure.MCC)),
        Replications.mean(outcomes, Outcome::found));
  }
}
