package org.jointnet.engines.gaussian;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.sharing.GraphRefits;

/** The loss of the maximum-likelihood precision matrix on a given graph. */
final class GaussianRefits implements GraphRefits.Losses {
  /** The error that a deviance may have for each edge, which costs about 10 in the criterion. */
  private static final double SLACK = 0.004;

  /** Correlations are shrunk by this share, so that a variable may copy another. */
  private static final double SHRINK = 1e-6;

  /**
   * And by this one in a large group that does have copies, which can then be refitted in single
   * precision.
   */
  private static final double SHRINK_COPIES = 2 * SingleRows.LEAST_LEFT;

  private final Map<Integer, Double> shrinks = new ConcurrentHashMap<>();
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
      return new Completion(
              covariances[group],
              shrinks.computeIfAbsent(
                  group, k -> hasCopies(covariances[k]) ? SHRINK_COPIES : SHRINK),
              graph,
              solver)
          .logDeterminant(SLACK * graph.pairCount() / rows);
    } catch (NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static boolean hasCopies(double[][] s) {
    double[] inverse = IntStream.range(0, s.length).mapToDouble(j -> 1 / s[j][j]).toArray();
    for (int i = 0; s.length >= SingleRows.LEAST_SIZE && i < s.length; i++) {
      for (int j = 0; j < i; j++) {
        if (s[i][j] * inverse[i] * (s[i][j] * inverse[j]) > 1 - SingleRows.LEAST_LEFT) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public double asFitted(int group, SymmetricMatrix precision) {
    double[][] s = covariances[group];
    return Gaussian.loss(s, precision, solver)
        - IntStream.range(0, s.length).mapToDouble(j -> 1 + Math.log(s[j][j])).sum();
  }
}
