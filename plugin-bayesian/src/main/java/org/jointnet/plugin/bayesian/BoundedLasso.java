package org.jointnet.plugin.bayesian;

import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.WeightedProblem;
import org.jointnet.engines.spectral.Spectra;

/**
 * The weighted graphical lasso under the bound ‖DΘD‖₂ ≤ B. The bound's multiplier is a positive
 * semidefinite M, and at the optimum Θ is the plain graphical lasso of S + DMD; M is found by
 * projected gradient ascent. Merely shortening a step that leaves the bound would stop at its
 * surface, short of the optimum.
 */
final class BoundedLasso implements WeightedProblem {
  private static final int MAX_STEPS = 2000;

  private final double[][] covariance;
  private final double[] roots;
  private final double bound;
  private final Solver solver;
  private final GraphicalLasso lasso;
  private double[][] multiplier;
  private double gap;

  BoundedLasso(double[][] covariance, double[] roots, double bound, Solver solver) {
    this.covariance = covariance;
    this.roots = roots;
    this.bound = bound;
    this.solver = solver;
    lasso = new GraphicalLasso(covariance, solver);
    multiplier = new double[roots.length][roots.length];
  }

  @Override
  public double improve(PairWeights weights, double tolerance) {
    double largest = 0;
    for (int step = 1; ; step++) {
      largest = Math.max(largest, lasso.improve(weights, tolerance));
      double[][] next = ascend();
      double[][] shifted = new double[roots.length][roots.length];
      gap = 0;
      for (int i = 0; i < roots.length; i++) {
        for (int j = 0; j < roots.length; j++) {
          shifted[i][j] = covariance[i][j] + next[i][j] * (roots[i] * roots[j]);
          gap =
              Math.max(
                  gap,
                  Math.abs(next[i][j] - multiplier[i][j])
                      * roots[i]
                      * roots[j]
                      / Math.sqrt(covariance[i][i] * covariance[j][j]));
        }
      }
      if (gap <= tolerance / 4 || step == MAX_STEPS) {
        return Math.max(largest, gap);
      }
      multiplier = next;
      lasso.setCovariance(shifted);
    }
  }

  /**
   * Returns the positive part of M + (DΘD − BI) / B². Near the bound, Θ moves at most B² times as
   * fast as M.
   */
  private double[][] ascend() {
    double[][] moved = lasso.estimate().scaled(i -> roots[i]).toDense();
    for (int i = 0; i < moved.length; i++) {
      moved[i][i] -= bound;
      for (int j = 0; j < moved.length; j++) {
        moved[i][j] = multiplier[i][j] + moved[i][j] / (bound * bound);
      }
    }
    return Spectra.positivePart(moved, solver);
  }

  /** Returns the estimate, shrunk by the little that it may still be over the bound. */
  @Override
  public SymmetricMatrix estimate() {
    SymmetricMatrix theta = lasso.estimate();
    double norm = solver.eigen(theta.scaled(i -> roots[i]).toDense()).value(roots.length - 1);
    return norm <= bound ? theta : theta.scaled(i -> Math.sqrt(bound / norm));
  }

  @Override
  public double residual(PairWeights weights) {
    return Math.max(gap, lasso.residual(weights));
  }
}
