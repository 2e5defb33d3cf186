package org.jointnet.plugin.hierarchical;

import static org.jointnet.plugin.hierarchical.HierarchicalEstimator.LAMBDA;
import static org.jointnet.plugin.hierarchical.HierarchicalEstimator.NU;
import static org.jointnet.plugin.hierarchical.HierarchicalEstimator.WEIGHTS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.core.gaussian.Gaussian;
import org.jointnet.core.gaussian.GaussianProblem;
import org.jointnet.core.gaussian.GraphicalLasso;
import org.jointnet.core.reweighting.PairWeights;
import org.jointnet.core.reweighting.Reweighting;
import org.jointnet.core.reweighting.Tangent;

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
  private final double[] groupWeights;

  /** The dense start for the ν that was last asked for. */
  private double[][][] start = new double[0][][];

  private double startNu = Double.NaN;

  HierarchicalProblem(Setup setup) {
    super(setup);
    penalty = (ReweightingPenalty) setup.penalty();
    boolean bySize = setup.settings().get(WEIGHTS).equals("sample-size");
    groupWeights =
        IntStream.range(0, groupCount())
            .mapToDouble(k -> bySize ? rows(k) / meanRows() : 1)
            .toArray();
  }

  @Override
  public Estimate fit(FitRequest request) {
    ReweightingPenalty.Concave concave =
        penalty.concave(request.settings().get(LAMBDA), request.settings());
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
    Reweighting.Result result =
        new Reweighting(groups, estimates -> perUnitLoss(Tangent.at(concave, estimates)), setup())
            .run(perUnitLoss(firstWeights(concave, request.settings())), request);
    double objective =
        loss(result.estimates(), k -> groupWeights[k])
            + 2 * Tangent.total(concave::value, result.estimates());
    return Estimate.of(
        networks(result.estimates()),
        new Convergence(objective, result.residual(), result.rounds()));
  }

  private List<PairWeights> firstWeights(ReweightingPenalty.Concave concave, Settings settings) {
    return Tangent.trapsZeros(concave, groupCount())
        ? Tangent.atDense(concave, denseStart(settings.get(NU)))
        : Tangent.atZero(concave, groupCount(), variableCount());
  }

  private List<PairWeights> perUnitLoss(List<PairWeights> weights) {
    return IntStream.range(0, groupCount())
        .mapToObj(k -> weights.get(k).times(1 / groupWeights[k]))
        .toList();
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

  /** From the λ at which the first round is empty, down to about 0.2 (log p / n)^½. */
  @Override
  public Grid grid() {
    Settings settings = setup().settings();
    if (settings.has(LAMBDA.name())) {
      return Grid.of(List.of());
    }
    ReweightingPenalty.Concave unit = penalty.concave(1, settings);
    List<PairWeights> slopes = perUnitLoss(firstWeights(unit, settings));
    double top = 0;
    double correlation = 0;
    double[] row = new double[variableCount()];
    for (int k = 0; k < groupCount(); k++) {
      double[][] s = covariance(k);
      for (int i = 0; i < s.length; i++) {
        slopes.get(k).fillRow(i, row);
        for (int j = 0; j < i; j++) {
          top = row[j] > 0 ? Math.max(top, Math.abs(s[i][j]) / row[j]) : top;
          correlation = Math.max(correlation, Math.abs(s[i][j]) / Math.sqrt(s[i][i] * s[j][j]));
        }
      }
    }
    if (top == 0) {
      return Grid.of(List.of(Axis.of(LAMBDA.name(), List.of(1.0))));
    }
    // As a share of the top, so that the grid follows the data's units.
    double share = 0.1 * Math.sqrt(Math.log(variableCount()) / meanRows()) / correlation;
    Grid grid =
        Grid.of(
            List.of(Axis.geometric(LAMBDA.name(), top, top * Math.min(0.1, share), GRID_RATIO)));
    return penalty.couplesGroups() ? grid : grid.withWarmStarts();
  }
}
