package org.jointnet.plugin.temporal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.series.Dynamics;
import org.jointnet.engines.series.Matrices;
import org.jointnet.engines.series.Panel;
import org.jointnet.engines.series.Parents;
import org.jointnet.engines.series.Replicates;
import org.jointnet.engines.series.SeriesSums;

/**
 * Chooses the lagged edges, then the concurrent ones and those between subjects, and fits each
 * group's without any shrinkage.
 */
final class TemporalProblem implements Problem {
  private static final String PROBABILITY = "probability";

  /**
   * A covariance that has no fit on its graph is drawn towards its diagonal by this factor, until
   * it has.
   */
  private static final double DRAWN = 0.9;

  private final Setup setup;
  private final Solver solver;
  private final List<SeriesSums> sums;
  private final int size;

  TemporalProblem(Setup setup) {
    this.setup = setup;
    solver = setup.solver();
    size = setup.data().variables().size();
    sums =
        SeriesSums.of(setup.data(), setup.measured().orElse(setup.data()), solver, setup.runner());
    sums.forEach(SeriesChecks::requireTransitions);
  }

  @Override
  public Grid grid() {
    return Grid.of(List.of());
  }

  private <T> List<T> each(IntFunction<T> ofGroup) {
    return IntStream.range(0, sums.size()).mapToObj(ofGroup).toList();
  }

  private String name(int k) {
    return setup.data().groups().get(k).name();
  }

  @Override
  public Estimate fit(FitRequest request) {
    double threshold = request.settings().get(TemporalEstimator.THRESHOLD);
    Parents own = Parents.of(size, Integer::equals);
    Parents none = Parents.of(size, (i, j) -> false);
    boolean roomy = sums.stream().allMatch(SeriesSums::isRoomy);
    Parents first =
        roomy
            ? own
            : new Stepwise(
                    each(
                        k ->
                            new Dynamics(sums.get(k), own, false, solver, setup.runner()).lagged()),
                    size,
                    true,
                    threshold,
                    own,
                    solver)
                .parents();
    List<Dynamics> dynamics =
        each(
            k ->
                new Dynamics(
                    sums.get(k), roomy ? first.orAll() : first, true, solver, setup.runner()));
    List<Replicates> steps = each(k -> dynamics.get(k).lagged());
    Stepwise lagged = new Stepwise(steps, size, true, threshold, first, solver);
    setup.progress().report("fitting", 0.5);
    List<Replicates> innovations =
        each(k -> dynamics.get(k).concurrent(roomy ? lagged.parents().orAll() : lagged.parents()));
    Stepwise concurrent = new Stepwise(innovations, size, false, threshold, none, solver);
    List<Graph> graphs =
        each(k -> graph(k, innovations.get(k).covariance(), concurrent, k, request.tolerance()));
    List<DirectedNetwork> effects =
        each(k -> DirectedNetwork.of(name(k), steps.get(k).coefficients(lagged.edges(k))));
    List<Integer> sampled =
        IntStream.range(0, sums.size()).filter(k -> sums.get(k).hasBetween()).boxed().toList();
    List<Replicates> means = sampled.stream().map(k -> dynamics.get(k).between()).toList();
    double residual =
        DoubleStream.concat(
                dynamics.stream().mapToDouble(Dynamics::residual),
                graphs.stream().mapToDouble(Graph::residual))
            .max()
            .orElseThrow();
    Estimate estimate =
        Estimate.of(
                each(
                    k ->
                        withShares(
                            graphs.get(k).network(),
                            steps.get(k),
                            sampled.contains(k)
                                ? Optional.of(means.get(sampled.indexOf(k)))
                                : Optional.empty())),
                new Convergence(
                    deviance(graphs.stream().map(Graph::network).toList()),
                    residual,
                    lagged.passes()))
            .withLagged(effects)
            .withDerived(
                Settings.none()
                    .with(DirectedNetwork.STEP.name(), sums.get(0).panel().series().step()))
            .withTables(
                sampled.isEmpty() || request.parent().isPresent()
                    ? List.of()
                    : List.of(between(sampled, means, threshold, request.tolerance())));
    return estimate.withNotices(
        new SeriesChecks(sums, estimate, setup.data(), solver)
            .notices(
                residual <= request.tolerance(),
                each(k -> Matrices.radius(steps.get(k).coefficients(lagged.edges(k)), solver))));
  }

  private static Network withShares(
      Network network, Replicates within, Optional<Replicates> between) {
    double[][] own = within.covariance();
    return between
        .map(Replicates::covariance)
        .map(
            means ->
                network.withNodeColumn(
                    "between_share",
                    j -> means[j][j] > 0 ? means[j][j] / (means[j][j] + own[j][j]) : 0))
        .orElse(network);
  }

  private record Graph(Network network, double residual) {}

  /** Returns the likelihood's fit on the edges that a search gave its a-th group. */
  private Graph graph(int k, double[][] covariance, Stepwise search, int a, double tolerance) {
    Parents edges = search.edges(a);
    SymmetricMatrix.Builder graph = SymmetricMatrix.builder(size);
    for (int j = 0; j < size; j++) {
      covariance[j][j] = covariance[j][j] > 0 ? covariance[j][j] : 1;
      for (int i = 0; i < j; i++) {
        if (edges.has(i, j)) {
          graph.add(i, j, 1);
        }
      }
    }
    PairWeights free = PairWeights.uniform(size, 0).within(graph.build());
    for (double factor = 1; ; factor *= DRAWN) {
      double[][] drawn = Matrices.times(factor, covariance);
      IntStream.range(0, size).forEach(j -> drawn[j][j] = covariance[j][j]);
      try {
        GraphicalLasso lasso = new GraphicalLasso(drawn, solver);
        double residual = lasso.solve(free, tolerance);
        if (residual <= tolerance || factor < 0.01) {
          Network network = Network.ofPrecision(name(k), lasso.estimate());
          return new Graph(
              network.withColumn(
                  PROBABILITY,
                  e -> search.probability(network.matrix().row(e), network.matrix().column(e), a)),
              residual);
        }
      } catch (NoSolutionException e) {
        if (factor < 0.01) {
          throw e;
        }
      }
    }
  }

  private Table between(
      List<Integer> sampled, List<Replicates> means, double threshold, double tolerance) {
    Stepwise search =
        new Stepwise(means, size, false, threshold, Parents.of(size, (i, j) -> false), solver);
    record Edge(Network network, int number) {}
    List<Edge> edges =
        IntStream.range(0, sampled.size())
            .mapToObj(
                a ->
                    graph(sampled.get(a), means.get(a).covariance(), search, a, tolerance)
                        .network())
            .flatMap(
                network ->
                    IntStream.range(0, network.edgeCount()).mapToObj(e -> new Edge(network, e)))
            .toList();
    List<String> variables = setup.data().variables();
    return new Table(
        "between",
        List.of(
            Table.ofTexts("group", edges, edge -> edge.network().name()),
            Table.ofTexts(
                "source", edges, edge -> variables.get(edge.network().matrix().row(edge.number()))),
            Table.ofTexts(
                "target",
                edges,
                edge -> variables.get(edge.network().matrix().column(edge.number()))),
            Table.ofNumbers("weight", edges, edge -> edge.network().weight(edge.number())),
            Table.ofNumbers(
                PROBABILITY, edges, edge -> edge.network().value(PROBABILITY, edge.number()))),
        Table.Kind.BETWEEN);
  }

  private double deviance(List<Network> networks) {
    return IntStream.range(0, sums.size())
        .mapToDouble(
            k ->
                sums.get(k).rows()
                    * (size - Gaussian.logDeterminant(networks.get(k).matrix(), solver)))
        .sum();
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return IntStream.range(0, sums.size())
        .mapToDouble(
            k -> {
              Panel panel = new Panel(rows.groups().get(k), rows.groups().get(k));
              List<Panel.Transition> all =
                  IntStream.range(0, panel.subjects().count())
                      .mapToObj(panel::transitions)
                      .flatMap(List::stream)
                      .toList();
              return all.isEmpty()
                  ? 0
                  : Gaussian.loss(
                      Group.ofColumns(
                          name(k), panel.innovations(all, estimate.lagged().get(k), solver)),
                      estimate.networks().get(k).matrix(),
                      solver);
            })
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    return Evidence.ofEdges(deviance(estimate.networks()), estimate, setup.data());
  }
}
