package org.jointnet.engines.lasso;

import java.util.Arrays;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * Extrapolates the limit of a slowly converging sequence of vectors from its last few steps
 * (Anderson 1965; Bertrand and Massias 2021). The guess may be bad, so the caller must check it
 * against its objective. Entries that are zero, or equal, in all of the steps stay so. A workspace
 * for one thread.
 */
public final class Anderson {
  private final Solver solver;
  private final double[][] points;
  private final double[][] steps;
  private int held;

  /** Creates a workspace that extrapolates from so many steps. */
  public Anderson(int depth, Solver solver) {
    this.solver = solver;
    points = new double[depth + 1][0];
    steps = new double[depth][0];
  }

  /** Forgets the sequence so far. */
  public void reset() {
    held = 0;
  }

  /**
   * Takes the sequence's next vector, the first {@code length} entries of {@code point}. When it
   * has enough, it overwrites them with its guess, forgets the sequence, and returns true.
   */
  public boolean extrapolate(double[] point, int length) {
    if (points[held].length < length) {
      points[held] = new double[point.length];
    }
    System.arraycopy(point, 0, points[held++], 0, length);
    if (held < points.length) {
      return false;
    }
    held = 0;
    double[] shares = shares(length);
    double total = Arrays.stream(shares).sum();
    if (!Double.isFinite(1 / total) || !Double.isFinite(total)) {
      return false;
    }
    Arrays.fill(point, 0, length, 0);
    for (int s = 0; s < shares.length; s++) {
      solver.addScaled(shares[s] / total, points[s + 1], point, length);
    }
    return true;
  }

  /** Returns, up to a factor, the shares that sum to 1 and make the combined step shortest. */
  private double[] shares(int length) {
    int depth = steps.length;
    double[][] gram = new double[depth][depth];
    for (int s = 0; s < depth; s++) {
      if (steps[s].length < length) {
        steps[s] = new double[points[s].length];
      }
      System.arraycopy(points[s + 1], 0, steps[s], 0, length);
      solver.addScaled(-1, points[s], steps[s], length);
      for (int t = 0; t <= s; t++) {
        gram[s][t] = solver.dot(steps[s], steps[t], length) * (s == t ? 1 + 1e-12 : 1);
        gram[t][s] = gram[s][t];
      }
    }
    double[] ones = new double[depth];
    Arrays.fill(ones, 1);
    try {
      return solver.cholesky(gram).solve(ones);
    } catch (NotPositiveDefiniteException e) {
      return new double[depth];
    }
  }
}
