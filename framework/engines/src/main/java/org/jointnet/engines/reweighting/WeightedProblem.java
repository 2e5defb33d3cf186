package org.jointnet.engines.reweighting;

import org.jointnet.api.result.SymmetricMatrix;

/**
 * One group's convex loss under a weighted lasso penalty, with a current estimate that each call
 * improves. For use by one thread at a time.
 */
public interface WeightedProblem {
  /**
   * Moves towards the minimum under the weights, until the violations met are about {@code
   * tolerance}. An infinite one asks for a single step, on the parts that seem to need it most.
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
    double goal = tolerance;
    double residual = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 12 && residual > tolerance; attempt++) {
      improve(weights, goal);
      residual = residual(weights);
      goal *= Math.max(0.01, Math.min(0.5, 0.5 * tolerance / residual));
    }
    return residual;
  }
}
