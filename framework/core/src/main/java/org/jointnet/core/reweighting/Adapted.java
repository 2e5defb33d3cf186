package org.jointnet.core.reweighting;

import org.jointnet.api.result.SymmetricMatrix;

/** A problem of the first interface, as the engines take it. */
@Deprecated
final class Adapted implements org.jointnet.engines.reweighting.WeightedProblem {
  private final WeightedProblem problem;

  Adapted(WeightedProblem problem) {
    this.problem = problem;
  }

  @Override
  public double improve(org.jointnet.engines.reweighting.PairWeights weights, double tolerance) {
    return problem.improve(new PairWeights(weights), tolerance);
  }

  @Override
  public SymmetricMatrix estimate() {
    return problem.estimate();
  }

  @Override
  public double residual(org.jointnet.engines.reweighting.PairWeights weights) {
    return problem.residual(new PairWeights(weights));
  }

  @Override
  public double solve(org.jointnet.engines.reweighting.PairWeights weights, double tolerance) {
    return problem.solve(new PairWeights(weights), tolerance);
  }

  /** Solves by the engines' own loop, for a problem that has none. */
  double settle(PairWeights weights, double tolerance) {
    return org.jointnet.engines.reweighting.WeightedProblem.super.solve(
        weights.engine(), tolerance);
  }
}
