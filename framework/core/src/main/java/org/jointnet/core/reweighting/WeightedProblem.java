package org.jointnet.core.reweighting;

import org.jointnet.api.result.SymmetricMatrix;

/**
 * One group's convex loss under a weighted lasso penalty, with a current estimate that each call
 * improves. For use by one thread at a time.
 *
 * @deprecated Use {@link org.jointnet.engines.reweighting.WeightedProblem}.
 */
@Deprecated
public interface WeightedProblem {
  /**
   * Moves towards the minimum under the weights, until the violations met are about {@code
   * tolerance}.
   *
   * @return the largest violation met on the way: cheap, and a guide to the residual before the
   *     call
   */
  double improve(PairWeights weights, double tolerance);

  /** Returns the current estimate. */
  SymmetricMatrix estimate();

  /**
   * Returns the largest violation of the first-order conditions by the current estimate, relative
   * to the data's scale, or infinity if the estimate is outside the loss's domain.
   */
  double residual(PairWeights weights);

  /**
   * Improves the estimate until its residual is within the tolerance, or no longer falls.
   *
   * @return the residual
   */
  default double solve(PairWeights weights, double tolerance) {
    return new Adapted(this).settle(weights, tolerance);
  }
}
