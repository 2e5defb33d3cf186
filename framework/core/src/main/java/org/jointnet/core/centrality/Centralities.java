package org.jointnet.core.centrality;

import java.util.List;
import java.util.function.Consumer;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.gaussian.Gaussian;

/** Adds the measures of {@code nodes.csv} to an estimate. */
public final class Centralities {
  /** Beyond this sum of variables times edges, all shortest paths take about a second or more. */
  private static final double AFFORDABLE = 1e7;

  private static final String EXPLAINED = "variance_explained";

  private Centralities() {}

  /**
   * Returns the estimate with the measures. Those that are dear are NaN on a large graph, unless
   * {@code all}.
   */
  public static Estimate added(
      Estimate estimate, boolean all, Solver solver, TaskRunner runner, Consumer<Notice> notes) {
    List<Network> networks = estimate.networksAndLayers();
    boolean paths = all || pathsCost(estimate) <= AFFORDABLE;
    if (!paths) {
      notes.accept(
          Notice.note(
                  "paths-skipped",
                  "Betweenness and closeness are left empty, because the graph is large.")
              .withRemedy(
                  "--centralities computes them.", "FitOptions.withCentralities computes them."));
    }
    Network[] measured = new Network[networks.size()];
    runner.forEach(
        measured.length,
        k ->
            measured[k] =
                withExplained(withPaths(withSums(networks.get(k)), paths, runner), solver));
    return estimate.map(
        (network, k) ->
            k < estimate.lagged().size()
                ? withLagged(measured[k], estimate.lagged().get(k))
                : measured[k]);
  }

  private static Network withLagged(Network network, DirectedNetwork lagged) {
    double[] in = lagged.inStrengths();
    double[] out = lagged.outStrengths();
    return network
        .withNodeColumn("in_strength", j -> in[j])
        .withNodeColumn("out_strength", j -> out[j]);
  }

  private static Network withSums(Network network) {
    double[] strength = Centrality.strengths(network);
    double[] influence = Centrality.EXPECTED_INFLUENCE.sums(network, new int[0]);
    return network
        .withNodeColumn("strength", j -> strength[j])
        .withNodeColumn("expected_influence", j -> influence[j]);
  }

  private static Network withPaths(Network network, boolean wanted, TaskRunner runner) {
    ShortestPaths paths = wanted ? ShortestPaths.of(network, runner) : null;
    return network
        .withNodeColumn("betweenness", j -> paths == null ? Double.NaN : paths.betweenness(j))
        .withNodeColumn("closeness", j -> paths == null ? Double.NaN : paths.closeness(j));
  }

  /**
   * Under the fitted model a variable's variance is Σ_jj, and 1 / ω_jj given the others. A method
   * may bring its own.
   */
  private static Network withExplained(Network network, Solver solver) {
    if (network.nodeColumns().contains(EXPLAINED)) {
      return network;
    }
    if (network.model() != Model.GAUSSIAN) {
      return network.withNodeColumn(EXPLAINED, j -> Double.NaN);
    }
    double[][] covariance = Gaussian.inverse(network.matrix(), solver);
    int[] degrees = network.degrees();
    return network.withNodeColumn(
        EXPLAINED,
        j -> degrees[j] == 0 ? 0 : 1 - 1 / (network.matrix().diagonal(j) * covariance[j][j]));
  }

  static double pathsCost(Estimate estimate) {
    return (double) estimate.matrices().get(0).size() * estimate.edgeCount();
  }
}
