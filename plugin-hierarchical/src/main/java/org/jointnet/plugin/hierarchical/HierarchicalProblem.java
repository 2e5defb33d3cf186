package org.jointnet.plugin.hierarchical;

import static org.jointnet.plugin.hierarchical.HierarchicalEstimator.LAMBDA;
import static org.jointnet.plugin.hierarchical.HierarchicalEstimator.NU;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Reweighting;
import org.jointnet.engines.reweighting.Tangent;
import org.jointnet.engines.sharing.Sharing;

/**
 * The algorithm of the paper's §2.3: reweighted graphical lassos.
 *
 * <p>Under the hierarchical penalty a pair that is zero in all groups never returns, so every λ
 * starts from the same dense estimate, never from a sparser fit. A penalty with a finite slope at
 * zero starts from zero, which makes its first round the lasso (Fan, Xue and Zou 2014).
 */
final class HierarchicalProblem extends GaussianProblem {
  private static final double GRID_RATIO = 1.2;

  private final ReweightingPenalty penalty;
  private final Sharing sharing;
  private final double[] groupWeights;

  /** The dense start for the ν that was last asked for. */
  private double[][][] start = new double[0][][];

  private double startNu = Double.NaN;

  /** The first weights at λ = 1, for the other parameters that were last asked for. */
  private List<PairWeights> unitWeights = List.of();

  private Settings unitSettings = Settings.none();

  HierarchicalProblem(Setup setup) {
    super(setup);
    penalty = (ReweightingPenalty) setup.penalty();
    sharing = Sharing.of(setup, WEIGHTS);
    groupWeights = sharing.lossWeights();
  }

  @Override
  public Estimate fit(FitRequest request) {
    Tangent tangent = tangent(request.settings());
    List<GraphicalLasso> groups = new ArrayList<>();
    for (int k = 0; k < groupCount(); k++) {
      groups.add(new GraphicalLasso(covariance(k), setup().solver()));
    }
    request
        .start()
        .ifPresent(
            near ->
                IntStream.range(0, groupCount())
                    .forEach(k -> groups.get(k).startFrom(near.matrices().get(k))));
    Reweighting loop =
        new Reweighting(groups, estimates -> sharing.perUnitLoss(tangent.at(estimates)), setup());
    List<PairWeights> first =
        sharing.perUnitLoss(firstWeights(tangent, request.settings(), request.provisional()));
    Reweighting.Result result =
        request.forRefit() ? loop.runForGraphs(first, request) : loop.run(first, request);
    double objective =
        loss(result.estimates(), k -> groupWeights[k]) + 2 * tangent.total(result.estimates());
    return Estimate.of(
            networks(result.estimates()),
            new Convergence(objective, result.residual(), result.rounds()))
        .withNotices(sharing.warnings());
  }

  private Tangent tangent(Settings settings) {
    return new Tangent(sharing.penalty(penalty, settings.get(LAMBDA), settings), setup());
  }

  /**
   * Slopes that are proportional to λ, as the paper's are, are worked out once for all candidates.
   */
  private List<PairWeights> firstWeights(Tangent tangent, Settings settings, boolean candidate) {
    if (!tangent.trapsZeros()) {
      return tangent.atZero();
    }
    double lambda = settings.get(LAMBDA);
    Settings unit = settings.with(LAMBDA.name(), 1.0);
    return candidate && lambda > 0 && isMultiple(tangent, lambda, tangent(unit))
        ? unitWeights(unit).stream().map(weights -> weights.times(lambda)).toList()
        : ownWeights(tangent, settings);
  }

  /** Each set of weights is as large as S, so the shared ones are let go first. */
  private List<PairWeights> ownWeights(Tangent tangent, Settings settings) {
    synchronized (this) {
      unitSettings = Settings.none();
      unitWeights = List.of();
    }
    return tangent.atDense(denseStart(settings.get(NU)));
  }

  /** Tries sizes from far below any edge's to far above, in unequal groups. */
  private boolean isMultiple(Tangent tangent, double factor, Tangent unit) {
    double[] theta = new double[groupCount()];
    double[] slopes = new double[groupCount()];
    double[] unitSlopes = new double[groupCount()];
    for (double size = 1e-12; size < 1e12; size *= 3) {
      for (int k = 0; k < theta.length; k++) {
        theta[k] = size * (k + 1);
      }
      tangent.slopes(theta, 0, 0, slopes);
      unit.slopes(theta, 0, 0, unitSlopes);
      for (int k = 0; k < theta.length; k++) {
        if (!(Math.abs(slopes[k] - factor * unitSlopes[k]) <= 1e-12 * slopes[k])) {
          return false;
        }
      }
    }
    return true;
  }

  private synchronized List<PairWeights> unitWeights(Settings unit) {
    if (!unit.equals(unitSettings)) {
      unitWeights = ownWeights(tangent(unit), unit);
      unitSettings = unit;
    }
    return unitWeights;
  }

  private synchronized double[][][] denseStart(double nu) {
    if (nu != startNu) {
      double[][][] inverses = new double[groupCount()][][];
      setup()
          .runner()
          .forEach(
              groupCount(),
              k -> inverses[k] = Gaussian.ridgeInverse(covariance(k), nu, setup().solver()));
      start = inverses;
      startNu = nu;
    }
    return start;
  }

  /** From the λ at which the first round is empty, downwards. */
  @Override
  public Grid grid() {
    Settings settings = setup().settings();
    if (settings.has(LAMBDA.name())) {
      return Grid.of(List.of());
    }
    Settings unit = settings.with(LAMBDA.name(), 1.0);
    List<PairWeights> slopes = sharing.perUnitLoss(firstWeights(tangent(unit), unit, true));
    double top =
        IntStream.range(0, groupCount())
            .mapToDouble(k -> slopes.get(k).emptyingFactor(covariance(k)))
            .max()
            .orElseThrow();
    Grid grid = Grid.of(List.of(axis(LAMBDA.name(), top, GRID_RATIO)));
    return penalty.couplesGroups() ? sharing.withCoupling(grid, penalty) : grid.withWarmStarts();
  }
}
