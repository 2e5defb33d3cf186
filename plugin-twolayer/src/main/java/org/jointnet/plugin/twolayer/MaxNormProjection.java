package org.jointnet.plugin.twolayer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.spectral.Spectra;

/**
 * Equation (7): the positive semidefinite matrix nearest to a symmetric one in the max norm, by
 * ADMM (as in Datta and Zou 2017). It stops when duality shows that the distance is close to the
 * least possible.
 *
 * @param matrix a positive semidefinite matrix
 * @param gap the share of its distance that may be more than needed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MaxNormProjection(double[][] matrix, double gap) {
  static final double CLOSE = 0.05;
  private static final int MAX_STEPS = 300;

  /**
   * ADMM's step, as a share of what the first projection moves. Ten times more or less takes
   * several times the steps.
   */
  private static final double RADIUS = 0.1;

  static MaxNormProjection of(double[][] target, Solver solver) {
    try {
      solver.cholesky(target);
      return new MaxNormProjection(target, 0);
    } catch (NotPositiveDefiniteException e) {
      return search(target, solver);
    }
  }

  /**
   * Splits X − S = B. The state is V = S + B − U, and U, the scaled multiplier, is kept in an ℓ1
   * ball.
   */
  private static MaxNormProjection search(double[][] s, Solver solver) {
    int size = s.length;
    double[] flat = Arrays.stream(s).flatMapToDouble(Arrays::stream).toArray();
    double[] v = flat.clone();
    double[] u = new double[v.length];
    double floor = 1e-12 * Arrays.stream(flat).map(Math::abs).max().orElseThrow();
    double radius = 0;
    double lower = 0;
    double upper = Double.POSITIVE_INFINITY;
    double[][] best = s;
    for (int step = 0;
        step < MAX_STEPS && upper > floor && !(lower >= (1 - CLOSE) * upper);
        step++) {
      double[][] x =
          Spectra.positivePart(
              IntStream.range(0, size)
                  .mapToObj(i -> Arrays.copyOfRange(v, i * size, (i + 1) * size))
                  .toArray(double[][]::new),
              solver);
      double distance = 0;
      double mass = 0;
      double overlap = 0;
      for (int e = 0; e < v.length; e++) {
        // X − V is positive semidefinite, and any such M shows that the distance is at least −⟨M,
        // S⟩ / ‖M‖₁.
        double entry = x[e / size][e % size];
        distance = Math.max(distance, Math.abs(entry - flat[e]));
        mass += Math.abs(entry - v[e]);
        overlap += (entry - v[e]) * flat[e];
        u[e] += entry - flat[e];
      }
      lower = mass > 0 ? Math.max(lower, -overlap / mass) : lower;
      best = distance < upper ? x : best;
      upper = Math.min(upper, distance);
      radius = step == 0 ? RADIUS * mass : radius;
      double level = clippingLevel(u, radius);
      for (int e = 0; e < v.length; e++) {
        double clipped = Math.max(-level, Math.min(level, u[e]));
        u[e] -= clipped;
        v[e] = flat[e] + clipped - u[e];
      }
    }
    return new MaxNormProjection(best, upper > floor ? 1 - lower / upper : 0);
  }

  /** Returns the level t at which Σ max(0, |u| − t) is the radius, or 0 (Michelot 1986). */
  private static double clippingLevel(double[] u, double radius) {
    double level = 0;
    while (true) {
      double sum = 0;
      int above = 0;
      for (double value : u) {
        if (Math.abs(value) > level) {
          sum += Math.abs(value);
          above++;
        }
      }
      double next = (sum - radius) / above;
      if (!(next > level)) {
        return level;
      }
      level = next;
    }
  }
}
