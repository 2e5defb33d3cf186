package org.jointnet.core.gaussian;

import java.util.stream.IntStream;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.reweighting.PairWeights;
import org.jointnet.core.sharing.GraphRefits;

/** The maximum-likelihood precision matrix on a given graph: a lasso with weights 0 and ∞. */
final class GaussianRefits implements GraphRefits.Losses {
  /**
   * The weight in place of 0, on correlations. It moves a deviance by far less than a criterion can
   * tell, and keeps the fit finite where one variable copies another.
   */
  private static final double TRACE = 1e-4;

  private static final double TOLERANCE = 1e-3;

  private final double[][][] covariances;
  private final Solver solver;

  GaussianRefits(double[][][] covariances, Solver solver) {
    this.covariances = covariances;
    this.solver = solver;
  }

  @Override
  public double refitted(int group, SymmetricMatrix graph) {
    double[][] s = covariances[group];
    double least = IntStream.range(0, s.length).mapToDouble(j -> s[j][j]).min().orElseThrow();
    PairWeights weights = PairWeights.uniform(s.length, TRACE * least).within(graph);
    try {
      GraphicalLasso lasso = new GraphicalLasso(s, solver);
      lasso.startFrom(graph.map(j -> 1 / s[j][j], e -> 0));
      lasso.improve(weights, TOLERANCE);
      double loss = asFitted(group, lasso.estimate());
      // Nearly collinear variables need a closer solution before its loss can be trusted.
      for (double goal = TOLERANCE / 10;
          lasso.residual(weights) > 10 * TOLERANCE && goal > 1e-9;
          goal /= 10) {
        lasso.improve(weights, goal);
        loss = asFitted(group, lasso.estimate());
      }
      return loss;
    } catch (NoSolutionException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public double asFitted(int group, SymmetricMatrix precision) {
    double[][] s = covariances[group];
    return Gaussian.loss(s, precision, solver)
        - IntStream.range(0, s.length).mapToDouble(j -> 1 + Math.log(s[j][j])).sum();
  }
}
