package org.jointnet.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jointnet.api.Parameter;
import org.jointnet.api.estimator.Axis;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.gaussian.GaussianProblem;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.Tangent;

/** The separate graphical lasso, for trying tuners on. */
final class ReferenceEstimator implements Estimator {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", "the penalty's strength").atLeast(0);

  @Override
  public String name() {
    return "testkit-reference";
  }

  @Override
  public String description() {
    return "The separate graphical lasso";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LAMBDA);
  }

  @Override
  public String defaultPenalty() {
    return "l1";
  }

  @Override
  public Problem pose(Setup setup) {
    return new GaussianProblem(setup) {
      @Override
      public Grid grid() {
        return Grid.of(List.of(Axis.geometric(LAMBDA.name(), 1, 0.01, 1.3)));
      }

      @Override
      public Estimate fit(FitRequest request) {
        double lambda = request.settings().get(LAMBDA);
        List<SymmetricMatrix> precisions = new ArrayList<>();
        double residual = 0;
        for (int k = 0; k < groupCount(); k++) {
          GraphicalLasso lasso = new GraphicalLasso(covariance(k), setup.solver());
          residual =
              Math.max(
                  residual,
                  lasso.solve(PairWeights.uniform(variableCount(), lambda), request.tolerance()));
          precisions.add(lasso.estimate());
        }
        double penalty =
            2
                * lambda
                * Tangent.sum(
                    precisions, (theta, i, j) -> Arrays.stream(theta).map(Math::abs).sum());
        return Estimate.of(
            networks(precisions), new Convergence(loss(precisions, k -> 1) + penalty, residual, 1));
      }
    };
  }
}
