package org.example.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Tangent;

/**
 * The adaptive graphical lasso, for several groups. It minimises the convex
 *
 * <pre>Σ_k [tr(S_k Ω_k) − log det Ω_k + Σ_{i≠j} w_k,ij |ω_k,ij|]</pre>
 *
 * where the weights are the penalty's slopes at the ridge estimates of all groups.
 */
public final class AdaptiveEstimator implements Estimator {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength: larger gives fewer edges").atLeast(0);

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public String description() {
    return "Graphical lassos whose weights come from all groups' ridge estimates";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA);
  }

  @Override
  public String defaultPenalty() {
    return "log-shift";
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.forData(DataKind.CONTINUOUS).withPriors();
  }

  @Override
  public Problem pose(Setup setup) {
    return new AdaptiveProblem(setup);
  }

  private static final class AdaptiveProblem extends GaussianProblem {
    private final double[][][] pilots;

    AdaptiveProblem(Setup setup) {
      super(setup);
      pilots =
          IntStream.range(0, groupCount())
              .mapToObj(k -> Gaussian.ridgeInverse(covariance(k), 0.1, setup.solver()))
              .toArray(double[][][]::new);
    }

    private List<PairWeights> weights(double lambda, Settings shape) {
      ReweightingPenalty penalty = (ReweightingPenalty) setup().penalty();
      return new Tangent(penalty.concave(lambda, shape), setup()).atDense(pilots);
    }

    /** Falls from the λ at which every network is empty. */
    @Override
    public Grid grid() {
      List<PairWeights> unit = weights(1, setup().settings());
      double top =
          IntStream.range(0, groupCount())
              .mapToDouble(k -> unit.get(k).emptyingFactor(covariance(k)))
              .max()
              .orElseThrow();
      return Grid.of(List.of(axis(LAMBDA.name(), top, 1.25)));
    }

    @Override
    public Estimate fit(FitRequest request) {
      List<PairWeights> weights = weights(request.settings().get(LAMBDA), request.settings());
      List<SymmetricMatrix> precisions = new ArrayList<>();
      double residual = 0;
      double penalty = 0;
      for (int k = 0; k < groupCount(); k++) {
        PairWeights own = weights.get(k);
        GraphicalLasso lasso = new GraphicalLasso(covariance(k), setup().solver());
        residual = Math.max(residual, lasso.solve(own, request.tolerance()));
        precisions.add(lasso.estimate());
        penalty +=
            2
                * Tangent.sum(
                    List.of(lasso.estimate()), (omega, i, j) -> own.get(i, j) * Math.abs(omega[0]));
      }
      return Estimate.of(
          networks(precisions), new Convergence(loss(precisions, k -> 1) + penalty, residual, 1));
    }
  }
}
