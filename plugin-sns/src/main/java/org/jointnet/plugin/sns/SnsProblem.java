package org.jointnet.plugin.sns;

import static org.jointnet.plugin.sns.SnsEstimator.LAMBDA;
import static org.jointnet.plugin.sns.SnsEstimator.LAMBDA0;
import static org.jointnet.plugin.sns.SnsEstimator.RULE;
import static org.jointnet.plugin.sns.SnsEstimator.STEPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.task.Portable;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.regression.Regressions;
import org.jointnet.engines.reweighting.Subsets;

/**
 * The paper's §3.1: separate lassos at lambda0, and then weighted lassos under the penalty's
 * tangent there.
 */
final class SnsProblem implements Problem {
  /**
   * Enough variables that a product with all predictors runs at full speed, and few enough to hold
   * it.
   */
  private static final int BLOCK = 96;

  /** The start decides the weights, so it is solved closely whatever the fit's tolerance. */
  private static final double START_TOLERANCE = 1e-7;

  private final Setup setup;
  private final Regressors data;
  private final ReweightingPenalty penalty;
  private final List<List<Regression>> empty;

  /** The separate lassos for the lambda0 that was last asked for. */
  private List<List<Regression>> start = List.of();

  private double startLambda = Double.NaN;

  SnsProblem(Setup setup) {
    this.setup = setup;
    data = new Regressors(setup);
    penalty = (ReweightingPenalty) setup.penalty();
    empty = Collections.nCopies(data.size(), Collections.nCopies(data.groups(), Regression.EMPTY));
  }

  @Override
  public Estimate fit(FitRequest request) {
    Settings settings = request.settings();
    int steps = isLasso(settings) ? 1 : settings.get(STEPS);
    List<List<Regression>> near =
        request
            .start()
            .map(
                estimate ->
                    IntStream.range(0, data.size())
                        .mapToObj(
                            j ->
                                estimate.coefficients().stream()
                                    .map(all -> Regression.of(all, j))
                                    .toList())
                        .toList())
            .orElse(empty);
    BlockTask.Result result =
        solve(
            "fitting",
            anchors(settings),
            near,
            new BlockTask.Rule(
                new Portable<>(Penalty.class, penalty),
                settings.get(LAMBDA),
                settings,
                steps,
                request.tolerance()));
    List<Coefficients> coefficients =
        IntStream.range(0, data.groups())
            .mapToObj(
                k ->
                    Regressions.coefficients(
                        result.regressions().stream().map(own -> own.get(k)).toList()))
            .toList();
    List<Network> networks =
        IntStream.range(0, data.groups())
            .mapToObj(
                k ->
                    Regressions.network(
                        setup.data().groups().get(k).name(),
                        coefficients.get(k),
                        IntStream.range(0, data.size())
                            .mapToDouble(
                                j -> residualVariance(k, j, result.regressions().get(j).get(k)))
                            .toArray(),
                        settings.get(RULE).equals("and")))
            .toList();
    return Estimate.of(networks, new Convergence(result.objective(), result.residual(), steps))
        .withCoefficients(coefficients)
        .map(
            (network, k) ->
                network.withNodeColumn(
                    "variance_explained", j -> explained(k, j, network.matrix().diagonal(j))));
  }

  private double explained(int k, int j, double residualPrecision) {
    double inverseVariance =
        Math.pow(data.inverseLengths(k)[j], 2) * data.rows(k) / data.mostRows();
    return inverseVariance == 0 ? 0 : Math.max(0, 1 - inverseVariance / residualPrecision);
  }

  /** A penalty whose slope never changes needs no start. */
  private boolean isLasso(Settings settings) {
    double[][] slopes = new double[2][data.groups()];
    ReweightingPenalty.Concave unit = penalty.concave(1, settings).among(data.sharing().groups());
    unit.slopes(new double[data.groups()], slopes[0]);
    unit.slopes(DoubleStream.generate(() -> 1e100).limit(data.groups()).toArray(), slopes[1]);
    return Arrays.equals(slopes[0], slopes[1]);
  }

  private synchronized List<List<Regression>> anchors(Settings settings) {
    if (isLasso(settings)) {
      return empty;
    }
    if (settings.get(LAMBDA0) != startLambda) {
      start =
          solve(
                  "starting",
                  empty,
                  empty,
                  new BlockTask.Rule(null, settings.get(LAMBDA0), settings, 1, START_TOLERANCE))
              .regressions();
      startLambda = settings.get(LAMBDA0);
    }
    return start;
  }

  private BlockTask.Result solve(
      String stage,
      List<List<Regression>> anchors,
      List<List<Regression>> starts,
      BlockTask.Rule rule) {
    int size = data.size();
    List<BlockTask> tasks =
        IntStream.iterate(0, first -> first < size, first -> first + BLOCK)
            .mapToObj(
                first ->
                    new BlockTask(
                        first,
                        List.copyOf(anchors.subList(first, Math.min(size, first + BLOCK))),
                        List.copyOf(starts.subList(first, Math.min(size, first + BLOCK))),
                        rule))
            .toList();
    List<BlockTask.Result> blocks = new ArrayList<>();
    setup
        .runner()
        .run(
            data,
            tasks,
            (block, index) -> {
              blocks.add(block);
              setup.progress().report(stage, (index + 1.0) / tasks.size());
            });
    return new BlockTask.Result(
        blocks.stream().flatMap(block -> block.regressions().stream()).toList(),
        blocks.stream().mapToDouble(BlockTask.Result::objective).sum(),
        blocks.stream().mapToDouble(BlockTask.Result::residual).max().orElseThrow());
  }

  /**
   * With p far above n a residual sum of squares can reach zero. So it is divided by the rows less
   * the coefficients, and kept above a small share of the variance. A constant variable gets 1.
   */
  private double residualVariance(int k, int j, Regression regression) {
    double inverseLength = data.inverseLengths(k)[j];
    return inverseLength == 0
        ? 1
        : data.mostRows()
            * Math.max(
                regression.squaredError(data.columns(k), j, setup.solver()),
                Criteria.LEAST_UNEXPLAINED / (inverseLength * inverseLength))
            / Math.max(1, data.rows(k) - regression.predictors().length);
  }

  @Override
  public Evidence evidence(Estimate estimate) {
    return new Criteria(data, setup).evidence(estimate);
  }

  @Override
  public Optional<Refit> refit() {
    return Optional.of(new Criteria(data, setup));
  }

  @Override
  public double heldOutLoss(Estimate estimate, Dataset rows) {
    return IntStream.range(0, data.groups())
        .mapToDouble(
            k ->
                Regressions.loss(
                    estimate.coefficients().get(k), rows.groups().get(k), setup.solver()))
        .sum();
  }

  /**
   * From the λ at which the step is empty; for the lasso, from a bound on it that needs no p × p
   * product.
   */
  @Override
  public Grid grid() {
    Settings settings = setup.settings();
    if (settings.has(LAMBDA.name())) {
      return Grid.of(List.of());
    }
    Subsets<ReweightingPenalty.Concave> unit =
        new Subsets<>(data.sharing().groups(), data.sharing().penalty(penalty, 1, settings)::among);
    List<List<Regression>> anchors = anchors(settings);
    double top = 0;
    for (int j = 0; j < data.size(); j++) {
      List<NodeWeights> slopes = NodeWeights.tangent(unit, anchors.get(j), j, data);
      for (int k = 0; k < data.groups(); k++) {
        double[][] x = data.columns(k);
        top = Math.max(top, setup.solver().dot(x[j], x[j], x[j].length) / slopes.get(k).base());
        for (int l :
            slopes.get(k).base() == Double.POSITIVE_INFINITY
                ? slopes.get(k).listed()
                : new int[0]) {
          top =
              slopes.get(k).get(l) > 0
                  ? Math.max(
                      top,
                      Math.abs(setup.solver().dot(x[j], x[l], x[j].length)) / slopes.get(k).get(l))
                  : top;
        }
      }
    }
    double rows = data.mostRows();
    Axis axis =
        top > 0 && Double.isFinite(top)
            ? Axis.geometric(
                LAMBDA.name(),
                top,
                top * Math.min(0.1, 0.05 * Math.sqrt(Math.log(data.size()) / rows)),
                1.25)
            : Axis.of(LAMBDA.name(), List.of(1.0));
    return data.sharing().withCoupling(Grid.of(List.of(axis)).withWarmStarts(), penalty);
  }
}
