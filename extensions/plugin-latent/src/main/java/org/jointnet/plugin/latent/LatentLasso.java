package org.jointnet.plugin.latent;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.gaussian.GraphicalLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.WeightedProblem;
import org.jointnet.engines.spectral.LeadingEigen;

/**
 * One group's loss with H at its optimum, under a weighted lasso. It needs no full
 * eigendecomposition.
 *
 * <p>Given Θ, each d &gt; 1 with (S − μI) Θ x = d x and xᵀΘx = 1 gives a factor with the loadings
 * √(d − 1) x. The gradient in Θ is then S − UUᵀ − Θ⁻¹, which is that of a graphical lasso on S −
 * UUᵀ. So sweeps of that lasso alternate with a step towards the leading d. Under a large μ the two
 * can overshoot each other, so the lasso follows the factors only part of the way when they turn
 * back.
 */
final class LatentLasso implements WeightedProblem {
  /** The most steps in all calls together. After those the residual says how far it got. */
  private static final int MAX_STEPS = 3000;

  /** The eigenvectors are kept this much closer than the sweeps. */
  private static final double CLOSENESS = 0.1;

  /** A factor may explain no more of a variable's variance than all but this share. */
  private static final double LEAST_LEFT = 1e-6;

  /**
   * A step changes Θ⁻¹ by at most this share in any direction, so that the lasso still has a
   * solution.
   */
  private static final double TRUSTED = 0.4;

  private static final int POWER_STEPS = 5;

  private final double[][] covariance;
  private final int mostFactors;
  private final Solver solver;
  private final LeadingEigen eigen;
  private final GraphicalLasso lasso;
  private double[][] loadings = new double[0][];
  private double[][] reduced;
  private final double[][] lastStep;
  private double share;
  private int steps;

  /** Whether the lasso has followed the factors all the way. */
  private boolean exact = true;

  LatentLasso(
      double[][] covariance,
      double mu,
      int mostFactors,
      Optional<SymmetricMatrix> start,
      Solver solver) {
    this.covariance = covariance;
    this.mostFactors = mostFactors;
    this.solver = solver;
    double[][] shifted = copy(covariance);
    IntStream.range(0, shifted.length).forEach(j -> shifted[j][j] -= mu);
    eigen = new LeadingEigen(shifted, solver);
    reduced = covariance;
    lastStep = new double[shifted.length][shifted.length];
    share =
        1
            / (1
                + mu
                    / IntStream.range(0, shifted.length)
                        .mapToDouble(j -> covariance[j][j])
                        .average()
                        .orElseThrow());
    refresh(
        start.orElseGet(
            () ->
                SymmetricMatrix.builder(shifted.length)
                    .build()
                    .map(j -> 1 / covariance[j][j], e -> 0)),
        1e-3,
        false);
    lasso = new GraphicalLasso(reduced, solver);
    start.ifPresent(lasso::startFrom);
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns S − UUᵀ, which must not be changed. */
  double[][] reduced() {
    return reduced;
  }

  /** Makes the factors those of a network, and returns how far that moves any correlation. */
  private double refresh(SymmetricMatrix network, double tolerance, boolean damped) {
    int rank = mostFactors == 0 ? 0 : eigen.solve(network, 1, mostFactors, tolerance);
    if (rank == 0 && loadings.length == 0 && exact) {
      return 0;
    }
    loadings =
        IntStream.range(0, rank)
            .mapToObj(
                f ->
                    Arrays.stream(eigen.vector(f))
                        .map(x -> x * Math.sqrt(eigen.value(f) - 1))
                        .toArray())
            .toArray(double[][]::new);
    int size = covariance.length;
    double[] inverseScale =
        IntStream.range(0, size).mapToDouble(j -> 1 / Math.sqrt(covariance[j][j])).toArray();
    double[][] next = copy(covariance);
    double moved = 0;
    for (int j = 0; j < size; j++) {
      for (double[] factor : loadings) {
        solver.addScaled(-factor[j], factor, next[j], size);
      }
      next[j][j] = Math.max(next[j][j], LEAST_LEFT * covariance[j][j]);
      moved = Math.max(moved, inverseScale[j] * distance(next[j], reduced[j], inverseScale, j));
    }
    exact = true;
    if (damped) {
      damp(next, network);
    }
    reduced = next;
    return moved;
  }

  /** Shortens the step to a matrix, by a share that halves when it undoes much of the last step. */
  private void damp(double[][] next, SymmetricMatrix network) {
    int size = next.length;
    double agreement = 0;
    double before = 0;
    for (int j = 0; j < size; j++) {
      solver.addScaled(-1, reduced[j], next[j], size);
      agreement += solver.dot(next[j], lastStep[j], size);
      before += solver.dot(lastStep[j], lastStep[j], size);
    }
    share =
        agreement < -0.4 * before
            ? Math.max(0.02, share / 2)
            : agreement > 0.3 * before ? Math.min(1, 1.25 * share) : share;
    double taken = Math.min(share, TRUSTED / length(next, network));
    for (int j = 0; j < size; j++) {
      System.arraycopy(next[j], 0, lastStep[j], 0, size);
      System.arraycopy(reduced[j], 0, next[j], 0, size);
      solver.addScaled(taken, lastStep[j], next[j], size);
    }
    exact = taken == 1;
  }

  /** Returns the largest eigenvalue in size of a step times the network, by power iteration. */
  private double length(double[][] step, SymmetricMatrix network) {
    double[] x = new Random(steps).doubles(step.length, -1, 1).toArray();
    double length = 0;
    for (int turn = 0; turn < POWER_STEPS; turn++) {
      double[] weighted = LeadingEigen.times(network, x);
      length = Math.sqrt(Math.abs(solver.dot(x, weighted, x.length))) + Double.MIN_NORMAL;
      for (int j = 0; j < x.length; j++) {
        x[j] = solver.dot(step[j], weighted, x.length) / length;
      }
    }
    return length;
  }

  private static double distance(double[] x, double[] y, double[] inverseScale, int last) {
    double largest = 0;
    for (int l = 0; l <= last; l++) {
      double apart = Math.abs(x[l] - y[l]) * inverseScale[l];
      largest = apart > largest ? apart : largest;
    }
    return largest;
  }

  @Override
  public double improve(PairWeights weights, double tolerance) {
    double largest = 0;
    double violation = 0.1;
    while (steps++ < MAX_STEPS) {
      double swept = lasso.improve(weights, Math.max(tolerance, violation));
      // A rough network may not be positive definite, and then it is no metric. Without factors
      // that can wait.
      if (loadings.length == 0 && exact && !isDefinite()) {
        largest = Math.max(largest, swept);
        if (swept <= tolerance) {
          break;
        }
        violation = swept / 10;
        continue;
      }
      for (double goal = swept / 10; goal > swept / 1e4 && !isDefinite(); goal /= 10) {
        lasso.improve(weights, goal);
      }
      double moved =
          refresh(
              lasso.estimate(),
              Math.max(1e-11, CLOSENESS * Math.min(violation, Math.max(tolerance, swept))),
              true);
      if (moved > 0) {
        lasso.setCovariance(reduced);
      }
      violation = Math.max(swept, moved);
      largest = Math.max(largest, violation);
      if (violation <= tolerance) {
        break;
      }
    }
    return largest;
  }

  @Override
  public SymmetricMatrix estimate() {
    return lasso.estimate();
  }

  private boolean isDefinite() {
    return Double.isFinite(Gaussian.logDeterminant(lasso.estimate(), solver));
  }

  FactorModel model() {
    return new FactorModel(estimate(), loadings);
  }

  @Override
  public double residual(PairWeights weights) {
    if (!isDefinite()) {
      return Double.POSITIVE_INFINITY;
    }
    if (refresh(estimate(), 1e-10, false) > 0) {
      lasso.setCovariance(reduced);
    }
    return lasso.residual(weights, j -> covariance[j][j]);
  }
}
