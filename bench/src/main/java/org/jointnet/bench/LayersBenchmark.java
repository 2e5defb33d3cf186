package org.jointnet.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Simulator;

/** The verdicts after {@code twolayer}: on the measured networks, and on the systemic layer. */
final class LayersBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Claims at 5% on two layers: wrong / found, in %",
        "graph", "p", "subjects", "tissues", "shared", "supported", "differing", "systemic");
    study(DesignBuilder.Graph.CHAIN, 15, 200, 3);
    study(DesignBuilder.Graph.CHAIN, 15, 1000, 3);
    study(DesignBuilder.Graph.NEAREST_NEIGHBOUR, 15, 200, 2);
    study(DesignBuilder.Graph.NEAREST_NEIGHBOUR, 30, 300, 4);
  }

  private static void study(DesignBuilder.Graph graph, int variables, int subjects, int tissues) {
    Design design =
        Design.builder()
            .recipe(DesignBuilder.Values.XIE2016)
            .graph(graph)
            .variables(variables)
            .rows(subjects)
            .groups(tissues)
            .rho(0.2)
            .build();
    Simulator summed =
        (seed, solver) -> {
          Simulation layers = design.simulate(seed, solver);
          return new Simulation(layers.data(), measured(layers.truth()));
        };
    record Run(double made, double right, double edges) {}
    List<Run> runs =
        Replications.of(
            RUNS,
            (jointNet, seed) -> {
              Simulation simulation = design.simulate(seed, Inputs.SOLVER);
              Fit fit = jointNet.fit(simulation.data(), FitOptions.defaults());
              Network layer = simulation.truth().estimate().layers().get(0);
              List<Double> products = products(fit, layer);
              return new Run(
                  products.size(),
                  (double) products.stream().filter(product -> product > 0).count(),
                  layer.edgeCount());
            });
    Markdown.row(
        Stream.of(
                Stream.<Object>of(
                    graph.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    variables,
                    subjects,
                    tissues),
                // The measured networks have no exact zeros, so no edge is specific in truth.
                IntStream.of(0, 2, 3)
                    .mapToObj(Means.of(RUNS, summed, FitOptions.defaults()).claims().toList()::get),
                Stream.of(
                    Replications.percent(
                            runs, run -> (run.made() - run.right()) / Math.max(1, run.made()))
                        + " / "
                        + Replications.percent(runs, run -> run.right() / run.edges())))
            .flatMap(cells -> cells)
            .toArray());
  }

  /** Returns each supported weight of the systemic layer, times the true one. */
  private static List<Double> products(Fit fit, Network layer) {
    Table table = fit.tableOf(Table.Kind.LAYER_ASSOCIATIONS).orElseThrow();
    return IntStream.range(0, table.rowCount())
        .filter(r -> Boolean.parseBoolean(table.texts("supported").get(r)))
        .mapToObj(
            r ->
                table.numbers("weight").get(r)
                    * layer.weightOf(
                        fit.variables().indexOf(table.texts("source").get(r)),
                        fit.variables().indexOf(table.texts("target").get(r))))
        .toList();
  }

  /** Returns the networks of the two layers' sums. */
  private static Fit measured(Fit truth) {
    double[][] common = Gaussian.inverse(truth.estimate().layers().get(0).matrix(), Inputs.SOLVER);
    List<Network> networks = new ArrayList<>();
    for (Network own : truth.estimate().networks()) {
      double[][] sum = Gaussian.inverse(own.matrix(), Inputs.SOLVER);
      for (int j = 0; j < sum.length; j++) {
        Inputs.SOLVER.addScaled(1, common[j], sum[j], sum.length);
      }
      networks.add(
          Network.ofPrecision(
              own.name(), SymmetricMatrix.of(Inputs.SOLVER.cholesky(sum).inverse())));
    }
    return truth.toBuilder().estimate(Estimate.of(networks, new Convergence(0, 0, 0))).build();
  }
}
