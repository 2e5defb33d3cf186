package org.jointnet.core.gaussian;

import java.util.function.IntToDoubleFunction;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.reweighting.PairWeights;
import org.jointnet.core.reweighting.WeightedProblem;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.GraphicalLasso}, which does the work.
 */
@Deprecated
public final class GraphicalLasso implements WeightedProblem {
  private final org.jointnet.engines.gaussian.GraphicalLasso delegate;

  public GraphicalLasso(double[][] covariance, Solver solver) {
    delegate = new org.jointnet.engines.gaussian.GraphicalLasso(covariance, solver);
  }

  public void startFrom(SymmetricMatrix precision) {
    delegate.startFrom(precision);
  }

  public void setCovariance(double[][] replacement) {
    delegate.setCovariance(replacement);
  }

  @Override
  public double improve(PairWeights weights, double tolerance) {
    return delegate.improve(weights.engine(), tolerance);
  }

  @Override
  public SymmetricMatrix estimate() {
    return delegate.estimate();
  }

  @Override
  public double residual(PairWeights weights) {
    return delegate.residual(weights.engine());
  }

  public double residual(PairWeights weights, IntToDoubleFunction variance) {
    return delegate.residual(weights.engine(), variance);
  }
}
