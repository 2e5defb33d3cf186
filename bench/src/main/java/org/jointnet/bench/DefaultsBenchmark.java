package org.jointnet.bench;

import static org.jointnet.bench.Cell.each;
import static org.jointnet.lab.DesignBuilder.Graph.CHAIN;
import static org.jointnet.lab.DesignBuilder.Graph.HUB;
import static org.jointnet.lab.DesignBuilder.Graph.RANDOM;
import static org.jointnet.lab.DesignBuilder.Graph.SCALE_FREE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Simulation;

/**
 * * The tuned default fit, beside the best point on its own path, the paper's tuning and qgraph's
 * EBICglasso.
 */
final class DefaultsBenchmark implements Bench.Benchmark {
  /** Beyond so many variables, plain BIC and qgraph take minutes a fit. */
  private static final int MOST_FOR_BIC = 300;

  private static final int MOST_FOR_QGRAPH = 100;

  private static final FitOptions DEFAULT =
      FitOptions.defaults().withTuner("refit").withAnalysis(Verdicts.ANALYSIS, false);
  private static final FitOptions PAPER =
      DEFAULT.withMethod("hierarchical").withTuner("bic").with("weights", "equal");

  static final List<Cell> CELLS =
      List.of(
          Cell.of(RANDOM, 10, 1, 50),
          Cell.of(RANDOM, 10, 1, 300),
          Cell.of(RANDOM, 10, 0.6, each(2, 100)),
          Cell.of(RANDOM, 10, 0.6, each(3, 5000)),
          Cell.of(RANDOM, 10, 0, each(9, 100)),
          Cell.of(CHAIN, 10, 1, each(4, 15)),
          Cell.of(RANDOM, 20, 0.6, each(2, 300)),
          Cell.of(RANDOM, 20, 0, each(2, 100)),
          Cell.of(RANDOM, 20, 1, 500).weaker(0.5),
          Cell.of(RANDOM, 25, 0.8, each(2, 1000))
              .weaker(0.5)
              .with("dense", design -> design.density(0.35)),
          Cell.of(RANDOM, 30, 0.6, each(9, 50)),
          Cell.of(RANDOM, 30, 0, each(9, 200)),
          Cell.of(RANDOM, 30, 0.6, each(2, 5000)).weaker(0.2),
          Cell.of(CHAIN, 30, 1, each(2, 15)),
          Cell.of(CHAIN, 30, 1, 40),
          Cell.of(HUB, 30, 0.3, each(3, 100)),
          Cell.of(RANDOM, 30, 1, 1000, 40),
          Cell.of(RANDOM, 30, 0, 1000, 100),
          Cell.of(RANDOM, 30, 0.6, 2000, 200, 50),
          Cell.of(RANDOM, 60, 1, 2000, 40),
          Cell.of(RANDOM, 100, 1, 100),
          Cell.of(RANDOM, 100, 0.6, each(3, 100)),
          Cell.of(RANDOM, 100, 0, each(2, 200)),
          Cell.of(RANDOM, 100, 1, each(2, 200)),
          Cell.of(RANDOM, 100, 0.6, each(2, 500)).weaker(0.5),
          Cell.of(RANDOM, 100, 1, each(9, 40)),
          Cell.of(HUB, 100, 1, 200),
          Cell.of(SCALE_FREE, 100, 0.6, each(3, 200)),
          Cell.of(CHAIN, 100, 1, each(3, 15)),
          Cell.of(CHAIN, 300, 1, each(2, 40)),
          Cell.of(CHAIN, 300, 1, each(2, 20)),
          Cell.of(RANDOM, 300, 0.6, each(2, 150)),
          Cell.of(CHAIN, 1000, 1, each(2, 40)),
          Cell.of(HUB, 1000, 0.6, each(2, 150)),
          Cell.of(CHAIN, 3000, 1, each(2, 60)),
          Cell.of(RANDOM, 3000, 0.6, each(2, 300)));

  private record Outcome(Simulation simulation, Fit fit, double best, Optional<Recovery> paper) {}

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "The default fit: MCC / false share",
        Cell.columns(
            "runs",
            "default",
            "path's best",
            "BIC, equal weights",
            "qgraph",
            "lead over qgraph (s.e.)"));
    for (Cell cell : CELLS) {
      int count = runs(cell);
      boolean others = cell.variables() <= MOST_FOR_BIC;
      List<Outcome> outcomes =
          cell.replicate(count, (simulation, jointNet) -> outcome(simulation, jointNet, others));
      List<Recovery> ours =
          outcomes.stream()
              .map(outcome -> Recovery.of(outcome.fit(), outcome.simulation()))
              .toList();
      List<Recovery> peer =
          cell.variables() <= MOST_FOR_QGRAPH && workspace.hasR("qgraph")
              ? qgraph(outcomes, workspace)
              : List.of();
      cell.print(
          count,
          Recovery.mean(ours.stream()),
          String.format(
              Locale.ROOT,
              "%.2f",
              outcomes.stream().mapToDouble(Outcome::best).average().orElseThrow()),
          others
              ? Recovery.mean(outcomes.stream().flatMap(outcome -> outcome.paper().stream()))
              : "-",
          peer.isEmpty() ? "-" : Recovery.mean(peer.stream()),
          peer.isEmpty() ? "-" : lead(ours, peer));
    }
  }

  static int runs(Cell cell) {
    return cell.variables() <= 30
        ? 30
        : cell.variables() <= 100 ? 10 : cell.variables() <= 300 ? 4 : 2;
  }

  private static Outcome outcome(Simulation simulation, JointNet jointNet, boolean others) {
    Fit fit = jointNet.fit(simulation.data(), DEFAULT);
    // The path runs at the tuned coupling, which need not be tuned again.
    Object coupling = fit.tunings().get(0).best().asMap().getOrDefault("coupling", 1.0);
    return new Outcome(
        simulation,
        fit,
        Math.max(
            Recovery.of(fit, simulation).mcc(),
            simulation.bestMccOnPath(jointNet, DEFAULT.with("coupling", coupling))),
        others
            ? Optional.of(Recovery.of(jointNet.fit(simulation.data(), PAPER), simulation))
            : Optional.empty());
  }

  private static List<Recovery> qgraph(List<Outcome> outcomes, Workspace workspace)
      throws IOException {
    List<Group> groups =
        outcomes.stream()
            .flatMap(outcome -> outcome.simulation().data().groups().stream())
            .toList();
    for (int m = 0; m < groups.size(); m++) {
      workspace.write("correlation" + (m + 1), Inputs.correlation(groups.get(m)));
    }
    workspace.runR("qgraph.R", 1, groups.stream().map(Group::size).toArray());
    Iterator<double[][]> precisions = workspace.precisions(groups.size()).iterator();
    List<Recovery> recoveries = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Estimate theirs =
          outcome
              .fit()
              .estimate()
              .map(
                  (network, k) ->
                      Network.ofPrecision(network.name(), SymmetricMatrix.of(precisions.next())));
      recoveries.add(
          Recovery.of(outcome.fit().toBuilder().estimate(theirs).build(), outcome.simulation()));
    }
    return recoveries;
  }

  private static String lead(List<Recovery> ours, List<Recovery> peer) {
    double[] leads =
        IntStream.range(0, ours.size())
            .mapToDouble(r -> ours.get(r).mcc() - peer.get(r).mcc())
            .toArray();
    double mean = Arrays.stream(leads).average().orElseThrow();
    double variance =
        Arrays.stream(leads).map(lead -> (lead - mean) * (lead - mean)).sum() / (leads.length - 1);
    return String.format(Locale.ROOT, "%+.2f (%.2f)", mean, Math.sqrt(variance / leads.length));
  }
}
