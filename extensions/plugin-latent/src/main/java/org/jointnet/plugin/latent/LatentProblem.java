package org.jointnet.plugin.latent;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Reweighting;
import org.jointnet.engines.reweighting.Tangent;
import org.jointnet.engines.sharing.GraphRefits;
import org.jointnet.engines.sharing.Sharing;
import org.jointnet.engines.spectral.Loadings;

/** Reweights {@link LatentLasso}s, and scores Θ − H with a charge for each factor. */
final class LatentProblem extends GaussianProblem {
  private static final double GRID_RATIO = 1.2;
  private static final double MU_RATIO = 1.5;
  private static final double START_RIDGE = 0.1;
  private static final double UNLIKE = 1e6;

  /**
   * The weight in place of 0 in a refit, as a share of the least variance, and the violation at
   * which it stops.
   */
  private static final double TRACE = 1e-4;

  private static final double REFIT_TOLERANCE = 1e-3;

  /**
   * A factor of pure noise gains a little over 2 for each of its loadings, so each must cost more.
   */
  private static final double LEAST_COST = 3;

  private final ReweightingPenalty penalty;
  private final Sharing sharing;
  private final Map<Integer, double[][][]> denseStart = new ConcurrentHashMap<>();
  private final Map<Graph, Double> refits = new ConcurrentHashMap<>();

  private record Graph(int group, int rank, SymmetricMatrix edges) {}

  LatentProblem(Setup setup) {
    super(setup);
    penalty = (ReweightingPenalty) setup.penalty();
    sharing = Sharing.of(setup, WEIGHTS);
    DoubleSummaryStatistics variances =
        IntStream.range(0, groupCount())
            .boxed()
            .flatMapToDouble(
                k ->
                    IntStream.range(0, variableCount())
                        .filter(j -> !setup.data().groups().get(k).isConstant(j))
                        .mapToDouble(j -> covariance(k)[j][j]))
            .summaryStatistics();
    if (variances.getMax() > UNLIKE * variances.getMin()) {
      throw new InputException(
          "The variances are too unlike for one mu to weigh a factor in all of them. Leave out"
              + " --no-standardize.");
    }
  }

  private LatentLasso lasso(int k, double mu, int rank, Optional<SymmetricMatrix> start) {
    return new LatentLasso(covariance(k), mu, rank, start, setup().solver());
  }

  private List<PairWeights> firstWeights(Tangent tangent) {
    return sharing.perUnitLoss(
        tangent.trapsZeros()
            ? tangent.atDense(
                denseStart.computeIfAbsent(
                    0,
                    only ->
                        IntStream.range(0, groupCount())
                            .mapToObj(
                                k ->
                                    Gaussian.ridgeInverse(
                                        covariance(k), START_RIDGE, setup().solver()))
                            .toArray(double[][][]::new)))
            : tangent.atZero());
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    double mu = settings.get(LatentEstimator.MU);
    Solver solver = setup().solver();
    Tangent tangent =
        new Tangent(
            sharing.penalty(penalty, settings.get(LatentEstimator.LAMBDA), settings), setup());
    List<LatentLasso> groups =
        IntStream.range(0, groupCount())
            .mapToObj(
                k ->
                    lasso(
                        k,
                        mu,
                        settings.find(LatentEstimator.RANK).orElse(variableCount()),
                        request.start().map(near -> near.matrices().get(k))))
            .toList();
    Reweighting.Result result =
        new Reweighting(groups, estimates -> sharing.perUnitLoss(tangent.at(estimates)), setup())
            .run(firstWeights(tangent), request);
    List<FactorModel> models = groups.stream().map(LatentLasso::model).toList();
    double[] weights = sharing.lossWeights();
    double objective =
        IntStream.range(0, groupCount())
                .mapToDouble(
                    k ->
                        weights[k]
                            * (models.get(k).loss(covariance(k), solver)
                                + mu * models.get(k).traceOfH(solver)))
                .sum()
            + 2 * tangent.total(result.estimates());
    String what = "The networks are given hidden factors: {counts}.";
    Notice factors =
        Notice.note("factors-hidden", what)
            .with(
                "counts",
                IntStream.range(0, groupCount())
                    .mapToObj(
                        k ->
                            models.get(k).rank()
                                + " in '"
                                + setup().data().groups().get(k).name()
                                + "'")
                    .collect(Collectors.joining(", ")))
            .inMethods(what);
    return Estimate.of(
            networks(result.estimates()),
            new Convergence(objective, result.residual(), result.rounds()))
        .withTables(
            List.of(
                Loadings.table(
                    Table.Kind.LOADINGS,
                    setup().data(),
                    models.stream().map(FactorModel::loadings).toList())))
        .withNotices(Stream.concat(sharing.warnings().stream(), Stream.of(factors)).toList());
  }

  private FactorModel model(Estimate estimate, int k) {
    Network network = estimate.networks().get(k);
    return new FactorModel(
        network.matrix(), Loadings.read(estimate.tables().get(0), network.name(), variableCount()));
  }

  private double parameters(int rank) {
    return (double) variableCount() * rank - rank * (rank - 1.0) / 2;
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return IntStream.range(0, groupCount())
        .mapToDouble(
            k ->
                model(estimate, k)
                    .loss(
                        Gaussian.covariance(rows.groups().get(k), setup().solver()),
                        setup().solver()))
        .sum();
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    List<FactorModel> models =
        IntStream.range(0, groupCount()).mapToObj(k -> model(estimate, k)).toList();
    return new Evidence(
        IntStream.range(0, groupCount())
            .mapToDouble(k -> rows(k) * models.get(k).loss(covariance(k), setup().solver()))
            .sum(),
        IntStream.range(0, groupCount())
            .mapToObj(
                k ->
                    new Evidence.Term(
                        models.get(k).network().pairCount() + parameters(models.get(k).rank()),
                        rows(k)))
            .toList(),
        Evidence.ofEdges(0, estimate, setup().data()).logModelCount());
  }

  /** Refits each graph with as many factors, and neither penalty. */
  @Override
  public Optional<Refit> refit() {
    return Optional.of(
        estimate -> {
          int[] ranks =
              IntStream.range(0, groupCount()).map(k -> model(estimate, k).rank()).toArray();
          Refit graphs =
              new GraphRefits(
                  setup(),
                  new GraphRefits.Losses() {
                    @Override
                    public double refitted(int group, SymmetricMatrix graph) {
                      return refits.computeIfAbsent(
                          new Graph(group, ranks[group], graph), LatentProblem.this::refitted);
                    }

                    @Override
                    public double asFitted(int group, SymmetricMatrix network) {
                      return aboveEmpty(group, model(estimate, group));
                    }
                  });
          // The refits pass over a group without edges, whose factors count all the same.
          return graphs.deviance(estimate)
              + IntStream.range(0, groupCount())
                  .mapToDouble(
                      k ->
                          cost(k, ranks[k])
                              + (estimate.matrices().get(k).pairCount() == 0 && ranks[k] > 0
                                  ? (rows(k) - 1)
                                      * refitted(new Graph(k, ranks[k], estimate.matrices().get(k)))
                                  : 0))
                  .sum();
        });
  }

  /** So that the command that repeats a fit is short. */
  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue();
  }

  private double cost(int k, int rank) {
    return parameters(rank) * Math.max(LEAST_COST, Math.log1p(rows(k) / 12.0));
  }

  /**
   * Returns the number of factors that pay their cost in a group, beside the graph of a plain lasso
   * at the level of the noise.
   */
  private int likelyRank(int k, double mu) {
    LatentLasso pilot = lasso(k, mu, variableCount(), Optional.empty());
    double least =
        IntStream.range(0, variableCount())
            .mapToDouble(j -> pilot.reduced()[j][j])
            .average()
            .orElseThrow();
    pilot.improve(
        PairWeights.uniform(
            variableCount(), least * Math.sqrt(2 * Math.log(variableCount()) / rows(k))),
        REFIT_TOLERANCE);
    SymmetricMatrix graph = pilot.estimate().map(j -> 0, e -> 1);
    IntToDoubleFunction score =
        rank ->
            rows(k) * refits.computeIfAbsent(new Graph(k, rank, graph), this::refitted)
                + cost(k, rank);
    int rank = 0;
    while (rank < pilot.model().rank()
        && score.applyAsDouble(rank + 1) < score.applyAsDouble(rank)) {
      rank++;
    }
    return rank;
  }

  private double refitted(Graph graph) {
    double[][] s = covariance(graph.group());
    double least = IntStream.range(0, s.length).mapToDouble(j -> s[j][j]).min().orElseThrow();
    try {
      LatentLasso lasso =
          new LatentLasso(
              s,
              0,
              graph.rank(),
              Optional.of(graph.edges().map(j -> 1 / s[j][j], e -> 0)),
              setup().solver());
      lasso.improve(
          PairWeights.uniform(s.length, TRACE * least).within(graph.edges()), REFIT_TOLERANCE);
      return aboveEmpty(graph.group(), lasso.model());
    } catch (NoSolutionException | NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private double aboveEmpty(int group, FactorModel model) {
    double[][] s = covariance(group);
    return model.loss(s, setup().solver())
        - IntStream.range(0, s.length).mapToDouble(j -> 1 + Math.log(s[j][j])).sum();
  }

  /**
   * Alone, μ must be about the variance that chance adds to the leading component, and then leaves
   * so much of each factor behind as false edges. With the factors counted first it can be far
   * smaller.
   */
  @Override
  public Grid grid() {
    Settings settings = setup().settings();
    double variance =
        IntStream.range(0, groupCount())
            .mapToDouble(
                k ->
                    IntStream.range(0, variableCount())
                        .mapToDouble(j -> covariance(k)[j][j])
                        .average()
                        .orElseThrow())
            .average()
            .orElseThrow();
    double chance = variance * (Math.pow(1 + Math.sqrt(variableCount() / meanRows()), 2) - 1);
    Axis mu = Axis.geometric(LatentEstimator.MU.name(), MU_RATIO * chance, chance / 2, MU_RATIO);
    if (settings.has(LatentEstimator.LAMBDA.name())) {
      return Grid.of(List.of(mu));
    }
    boolean counted = !settings.has(LatentEstimator.MU.name());
    int rank =
        settings
            .find(LatentEstimator.RANK)
            .orElseGet(
                () ->
                    counted
                        ? IntStream.range(0, groupCount())
                            .map(k -> likelyRank(k, chance))
                            .max()
                            .orElseThrow()
                        : variableCount());
    double first = settings.find(LatentEstimator.MU).orElse(rounded(chance / 6));
    List<PairWeights> slopes =
        firstWeights(new Tangent(sharing.penalty(penalty, 1, settings), setup()));
    double top =
        IntStream.range(0, groupCount())
            .mapToDouble(
                k ->
                    slopes.get(k).emptyingFactor(lasso(k, first, rank, Optional.empty()).reduced()))
            .max()
            .orElseThrow();
    Axis sparsity = axis(LatentEstimator.LAMBDA.name(), top, GRID_RATIO);
    Grid grid =
        Grid.of(
            counted
                ? List.of(
                    sparsity,
                    Axis.of(
                        mu.name(), rank == 0 ? List.of(first) : List.of(first, rounded(first / 3))),
                    Axis.of(LatentEstimator.RANK.name(), List.of((double) rank)))
                : List.of(sparsity));
    return penalty.couplesGroups() ? sharing.withCoupling(grid, penalty) : grid.withWarmStarts();
  }
}
