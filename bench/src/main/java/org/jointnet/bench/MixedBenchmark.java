package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/**
 * The mixed model beside glmnet node by node: the edges that each finds, and the time of a path on
 * one thread in a warm JVM.
 */
final class MixedBenchmark implements Bench.Benchmark {
  private static final int REPLICATIONS = 4;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("glmnet")) {
      return;
    }
    Markdown.header("Mixed, p = 30, K = 3, one graph: MCC", "rows per group", "mixed", "glmnet");
    for (int rows : new int[] {150, 400}) {
      double ours = 0;
      double theirs = 0;
      for (int seed = 1; seed <= REPLICATIONS; seed++) {
        Simulation simulation =
            design()
                .variables(30)
                .groups(3)
                .rows(rows)
                .sharing(1)
                .build()
                .simulate(seed, Inputs.SOLVER);
        ours +=
            Recovery.of(
                        JointNet.create()
                            .fit(
                                simulation.data(),
                                FitOptions.defaults().withAnalysis(Verdicts.ANALYSIS, false)),
                        simulation)
                    .mcc()
                / REPLICATIONS;
        workspace.save("mixed.csv", simulation.data());
        workspace.runR("nodewise.R", 1);
        theirs += mcc(workspace.precisions(3), simulation) / REPLICATIONS;
      }
      Markdown.row(rows, ours, theirs);
    }
    speed(workspace);
    Means.header("Mixed: verdicts", "sharing");
    for (double sharing : new double[] {0, 0.6, 1}) {
      Design design = design().variables(20).groups(2).rows(400).sharing(sharing).build();
      Means.of(20, design, FitOptions.defaults()).row(String.valueOf(sharing));
    }
  }

  private static DesignBuilder design() {
    return Design.builder()
        .recipe(DesignBuilder.Values.MIXED_FAMILY)
        .graph(DesignBuilder.Graph.RANDOM);
  }

  private static double mcc(List<double[][]> graphs, Simulation simulation) {
    Estimate truth = simulation.truth().estimate();
    return Recovery.of(
            simulation.truth().toBuilder()
                .estimate(
                    truth.map(
                        (network, k) ->
                            Network.of(
                                network.name(),
                                Model.OTHER,
                                SymmetricMatrix.of(graphs.get(k)),
                                e -> 1)))
                .build(),
            simulation)
        .mcc();
  }

  /** A pair enters two of our conditionals and one of glmnet's, so its λ is half of ours. */
  private static void speed(Workspace workspace) throws IOException {
    Dataset data =
        design().variables(100).groups(1).rows(1000).build().simulate(1, Inputs.SOLVER).data();
    workspace.save("mixed.csv", data);
    Markdown.header(
        "Mixed path of 20, p = 100, n = 1000",
        "last λ",
        "edges there",
        "jointnet, s",
        "glmnet, s",
        "ratio");
    for (double last : new double[] {0.15, 0.08}) {
      List<Double> lambdas =
          IntStream.range(0, 20).mapToObj(step -> 0.9 * Math.pow(last / 0.9, step / 19.0)).toList();
      List<Estimate> path = new ArrayList<>();
      double ours =
          Timing.bestSeconds(
              () -> {
                JointNet.create()
                    .withThreads(1)
                    .path(
                        data,
                        FitOptions.defaults().withPenalty("l1").withGrid("lambda", lambdas),
                        path::add);
                return path;
              });
      double theirs =
          workspace
              .runR("nodewise.R", 1, lambdas.stream().map(lambda -> lambda / 2).toArray())
              .lastNumber();
      Markdown.row(last, path.get(19).edgeCount(), ours, theirs, theirs / ours);
    }
  }
}
