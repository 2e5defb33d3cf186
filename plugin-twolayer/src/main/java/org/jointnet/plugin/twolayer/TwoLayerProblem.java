package org.jointnet.plugin.twolayer;

import static org.jointnet.plugin.twolayer.TwoLayerEstimator.AGGREGATE;
import static org.jointnet.plugin.twolayer.TwoLayerEstimator.ALGORITHM;
import static org.jointnet.plugin.twolayer.TwoLayerEstimator.LAMBDA1;
import static org.jointnet.plugin.twolayer.TwoLayerEstimator.LAMBDA2;
import static org.jointnet.plugin.twolayer.TwoLayerEstimator.LOADINGS;
import static org.jointnet.plugin.twolayer.TwoLayerEstimator.PERMUTATIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Reweighting;

/** Fits the two layers by EM or in one step, and turns them into networks. */
final class TwoLayerProblem implements Problem {
  private static final double GRID_RATIO = 1.6;

  /** A moment estimate of a variance is kept above this share of the data's. */
  private static final double LEAST_VARIANCE = 0.01;

  /** A systemic precision so many times the data's means that the layer has vanished there. */
  private static final double VANISHED = 1e3;

  private final Setup setup;
  private final PairedData data;
  private final List<String> names;
  private final boolean oneStep;
  private final boolean loadings;

  /** For the one-step method, each layer's projected moment estimate. */
  private final List<MaxNormProjection> projections;

  TwoLayerProblem(Setup setup) {
    this.setup = setup;
    data = new PairedData(setup.data(), setup.solver());
    names = setup.data().groups().stream().map(Group::name).toList();
    oneStep = setup.settings().get(ALGORITHM).equals("one-step");
    loadings = setup.settings().get(LOADINGS);
    if (loadings && (oneStep || data.groups() < 3)) {
      throw new InputException(
          "Loadings need the algorithm em, and three or more groups: with two, only their product"
              + " can be told. Leave out loadings=true.");
    }
    projections = oneStep ? project() : List.of();
  }

  private List<MaxNormProjection> project() {
    List<double[][]> moments = data.moments();
    MaxNormProjection[] projected = new MaxNormProjection[moments.size()];
    setup
        .runner()
        .forEach(
            projected.length,
            k -> {
              projected[k] = MaxNormProjection.of(data.isolated(k, moments.get(k)), setup.solver());
              double[][] covariance = data.isolated(k, projected[k].matrix());
              IntStream.range(0, data.size())
                  .forEach(
                      j ->
                          covariance[j][j] =
                              Math.max(covariance[j][j], LEAST_VARIANCE * data.variance(j)));
            });
    return List.of(projected);
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    LayerPenalty penalty =
        new LayerPenalty(setup, settings.get(LAMBDA1), settings.get(LAMBDA2), settings);
    Optional<Layers> start = request.start().map(Layers::of);
    if (oneStep) {
      return oneStep(penalty, start, request);
    }
    Solution best = solved(new GraphicalEm(setup, data, penalty, loadings, start), request);
    // EM goes on without the weakest edge, and then without twice as many for as long as that pays.
    for (int count = 1; !request.provisional(); count *= 2) {
      Layers pruned = penalty.weakEdges(best.layers()).without(count);
      if (pruned.equals(best.layers()) || !Double.isFinite(loss(data, pruned))) {
        break;
      }
      Solution next =
          solved(
              new GraphicalEm(setup, data, penalty, loadings, Optional.of(pruned)).resuming(),
              request);
      if (!(next.end().objective() < best.end().objective()
          && next.end().residual() <= request.tolerance())) {
        break;
      }
      best = next;
    }
    return estimate(best.layers(), best.end(), request);
  }

  private record Solution(Layers layers, Convergence end) {}

  private static Solution solved(GraphicalEm em, FitRequest request) {
    Convergence end = em.run(request.tolerance(), request.provisional(), point -> {});
    return new Solution(em.layers(), end);
  }

  /**
   * Equation (8). The residual is that of these graphical lassos; the objective is the model's, as
   * for EM.
   */
  private Estimate oneStep(LayerPenalty penalty, Optional<Layers> start, FitRequest request) {
    List<double[][]> covariances = projections.stream().map(MaxNormProjection::matrix).toList();
    List<GraphicalLasso> lassos =
        covariances.stream()
            .map(covariance -> new GraphicalLasso(covariance, setup.solver()))
            .toList();
    start.ifPresent(
        near ->
            IntStream.range(0, lassos.size())
                .forEach(k -> lassos.get(k).startFrom(near.precisions().get(k))));
    Reweighting.Result result =
        new Reweighting(lassos, penalty::at, setup).run(penalty.first(covariances), request);
    Layers layers = new Layers(result.estimates(), Collections.nCopies(data.groups(), 1.0));
    return estimate(
        layers,
        new Convergence(
            loss(data, layers) + penalty.total(layers), result.residual(), result.rounds()),
        request);
  }

  private Estimate estimate(Layers layers, Convergence convergence, FitRequest request) {
    List<Notice> warnings = new ArrayList<>();
    List<Network> extra =
        new ArrayList<>(List.of(Network.ofPrecision(unused("systemic"), layers.systemic())));
    if (!extra.get(0).name().equals("systemic")) {
      warnings.add(
          Notice.warning(
                  "layer-renamed",
                  "One of your groups is called systemic, so the layer that all groups share is"
                      + " called '{layer}'.")
              .with("layer", extra.get(0).name()));
    }
    if (projections.stream().anyMatch(projection -> projection.gap() > MaxNormProjection.CLOSE)) {
      warnings.add(
          Notice.warning(
              "projection-unfinished",
              "A moment estimate's projection stopped short of the nearest positive semidefinite"
                  + " matrix. The algorithm em needs no projection."));
    }
    long vanished =
        IntStream.range(0, data.size())
            .filter(j -> layers.systemic().diagonal(j) * data.variance(j) > VANISHED)
            .count();
    if (2 * vanished > data.size()) {
      warnings.add(
          Notice.warning(
                  "layer-vanished",
                  "The systemic layer has almost no variance in {vanished} of the {variables}"
                      + " variables, and so can show no edges among them. Either the groups have"
                      + " little in common or the subjects are too few.")
              .with("vanished", vanished)
              .with("variables", data.size())
              .withRemedy(
                  "--set permutations=199 tests which.",
                  "The parameter permutations = 199 tests which."));
    }
    Settings derived = Settings.none();
    for (int k = 0; k < data.groups(); k++) {
      derived =
          loadings
              ? derived.with(Layers.loadingName(names.get(k)), layers.loadings().get(k))
              : derived;
      if (!request.provisional() && request.settings().get(AGGREGATE)) {
        extra.add(
            Network.ofPrecision(
                unused("aggregate " + names.get(k)),
                Layers.aggregate(
                    layers.own().get(k),
                    layers.systemic(),
                    layers.loadings().get(k),
                    setup.solver())));
      }
    }
    if (!request.provisional() && request.settings().get(PERMUTATIONS) > 0) {
      derived = derived.with(SystemicTest.run(data, request.settings().get(PERMUTATIONS), setup));
    }
    return Estimate.of(
            IntStream.range(0, data.groups())
                .mapToObj(k -> Network.ofPrecision(names.get(k), layers.own().get(k)))
                .toList(),
            convergence)
        .withLayers(extra)
        .withDerived(derived)
        .withNotices(warnings);
  }

  private String unused(String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + " layer") : name;
  }

  private double loss(PairedData rows, Layers layers) {
    try {
      return new Expectation(rows, layers, setup.solver(), setup.runner()).loss();
    } catch (NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return loss(new PairedData(rows, setup.solver()), Layers.of(estimate));
  }

  /**
   * After the paper's §2.4, with each edge counted once among the pairs of all K + 1 layers; the
   * paper counts those of K.
   */
  @Override
  public Evidence evidence(Estimate estimate) {
    Layers layers = Layers.of(estimate);
    int edges = layers.precisions().stream().mapToInt(SymmetricMatrix::pairCount).sum();
    double candidates = (data.groups() + 1.0) * data.size() * (data.size() - 1) / 2;
    double logModelCount =
        IntStream.range(0, edges).mapToDouble(e -> Math.log((candidates - e) / (e + 1))).sum();
    return new Evidence(
        data.effectiveSubjects() * loss(data, layers),
        List.of(new Evidence.Term(edges, data.effectiveSubjects())),
        logModelCount);
  }

  @Override
  public Optional<Refit> refit() {
    return Optional.of(new LayerRefit(setup, data, loadings));
  }

  /** Each axis falls from where its layers are empty in the first round. */
  @Override
  public Grid grid() {
    Settings settings = setup.settings();
    if (settings.has(LAMBDA1.name()) && settings.has(LAMBDA2.name())) {
      return Grid.of(List.of());
    }
    List<double[][]> covariances =
        oneStep
            ? projections.stream().map(MaxNormProjection::matrix).toList()
            : IntStream.rangeClosed(0, data.groups())
                .mapToObj(
                    new Expectation(data, data.independentLayers(), setup.solver(), setup.runner())
                        ::covariance)
                .toList();
    List<PairWeights> slopes = new LayerPenalty(setup, 1, 1, settings).first(covariances);
    double[] tops =
        IntStream.range(0, slopes.size())
            .mapToDouble(k -> slopes.get(k).emptyingFactor(covariances.get(k)))
            .toArray();
    Grid grid =
        Grid.of(
            List.of(
                axis(LAMBDA1.name(), Arrays.stream(tops, 0, data.groups()).max().orElseThrow()),
                axis(LAMBDA2.name(), tops[data.groups()])));
    return setup.penalty().couplesGroups()
        ? LayerPenalty.sharing(setup).withCoupling(grid, setup.penalty())
        : grid.withWarmStarts();
  }

  private Axis axis(String name, double top) {
    return top > 0
        ? Axis.geometric(
            name,
            top,
            top * Math.min(0.1, 0.4 * Math.sqrt(Math.log(data.size()) / data.effectiveSubjects())),
            GRID_RATIO)
        : Axis.of(name, List.of(1.0));
  }
}
