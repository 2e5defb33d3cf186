package org.jointnet.engines.gaussian;

import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.sharing.GraphRefits;

/** The loss of the maximum-likelihood precision matrix on a given graph. */
final class GaussianRefits implements GraphRefits.Losses {
  /** The error that a deviance may have for each edge, which costs about 10 in the criterion. */
  private static final double SLACK = 0.004;

  private final double[][][] covariances;
  private final double rows;
  private final Solver solver;

  GaussianRefits(double[][][] covariances, double rows, Solver solver) {
    this.covariances = covariances;
    this.rows = rows;
    this.solver = solver;
  }

  @Override
  public double refitted(int group, SymmetricMatrix graph) {
    try {
      return new Completion(covariances[group], graph, solver)
          .logDeterminant(SLACK * graph.pairCount() / rows);
    } catch (NotPositiveDefiniteException e) {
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
