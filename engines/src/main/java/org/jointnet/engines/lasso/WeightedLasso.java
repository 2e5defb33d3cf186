package org.jointnet.engines.lasso;

import java.util.Arrays;
import org.jointnet.api.solver.Solver;

/**
 * Minimises ½ βᵀGβ − cᵀβ + Σ w_a |β_a| for a small positive semidefinite G with a positive
 * diagonal.
 *
 * <p>This is a workspace for one thread, to be used again and again: call {@link #resize}, fill the
 * leading entries of {@link #gram}, {@link #target}, {@link #weights} and {@link #coefficients}
 * (the start), and {@link #solve}. Coordinate descent finds the signs; where it is slow, as it is
 * on strongly correlated variables, the equations for those signs are solved directly.
 */
public final class WeightedLasso {
  private static final int MAX_PASSES = 2000;

  private final Solver solver;
  private final SignedSolve direct;
  private int size;
  private double[][] gram = new double[0][];
  private double[] target = new double[0];
  private double[] weights = new double[0];
  private double[] coefficients = new double[0];
  private double[] product = new double[0];
  private double[] inverseDiagonal = new double[0];
  private int[] order = new int[0];

  /** Creates an empty workspace. */
  public WeightedLasso(Solver solver) {
    this.solver = solver;
    direct = new SignedSolve(solver);
  }

  /** Returns the value moved towards zero by the threshold, and zero if it is within it. */
  public static double softThreshold(double value, double threshold) {
    return Math.abs(value) > threshold ? value - Math.copySign(threshold, value) : 0;
  }

  /** Returns how far a coefficient is from its first-order condition, given the loss's gradient. */
  public static double violation(double coefficient, double gradient, double weight) {
    return coefficient == 0
        ? Math.max(0, Math.abs(gradient) - weight)
        : Math.abs(gradient + Math.copySign(weight, coefficient));
  }

  /** Sets the number of coefficients. The arrays may be replaced, but keep what they held. */
  public void resize(int count) {
    size = count;
    if (count > target.length) {
      int capacity = count + count / 2 + 8;
      double[][] old = gram;
      gram = new double[capacity][];
      Arrays.setAll(
          gram, a -> a < old.length ? Arrays.copyOf(old[a], capacity) : new double[capacity]);
      target = Arrays.copyOf(target, capacity);
      weights = Arrays.copyOf(weights, capacity);
      coefficients = Arrays.copyOf(coefficients, capacity);
      product = new double[capacity];
      inverseDiagonal = new double[capacity];
      order = new int[capacity];
    }
  }

  /** Returns the workspace's G, both triangles of which are read. */
  public double[][] gram() {
    return gram;
  }

  /** Returns the workspace's c. */
  public double[] target() {
    return target;
  }

  /** Returns the workspace's w. An infinite weight forces a zero. */
  public double[] weights() {
    return weights;
  }

  /** Returns the workspace's β: the start before {@link #solve}, and the solution after it. */
  public double[] coefficients() {
    return coefficients;
  }

  /**
   * Improves β until no coefficient's {@link #violation}, over the root of its diagonal entry of G,
   * exceeds the greater of {@code tolerance} and {@code reduction} times the largest at the start.
   *
   * @return the largest such violation at the start
   */
  public double solve(double tolerance, double reduction) {
    for (int a = 0; a < size; a++) {
      inverseDiagonal[a] = 1 / gram[a][a];
      order[a] = a;
    }
    multiply();
    double initial = largestViolation();
    double goal = Math.max(tolerance, reduction * initial);
    // A direct solve costs about as much as this many passes.
    int patience = 6 + size / 6;
    double violation = initial;
    for (int pass = 1; violation > goal && pass <= MAX_PASSES; pass++) {
      if (pass % patience == 0) {
        direct.improve(gram, target, weights, coefficients, size);
        multiply();
        if (largestViolation() <= goal) {
          break;
        }
      }
      shuffle(pass);
      descend();
      violation = largestViolation();
    }
    return initial;
  }

  private void multiply() {
    Arrays.fill(product, 0, size, 0);
    for (int a = 0; a < size; a++) {
      if (coefficients[a] != 0) {
        solver.addScaled(coefficients[a], gram[a], product, size);
      }
    }
  }

  // On variables that share one strong factor, a fixed order needs many times the passes.
  private void shuffle(int pass) {
    long state = pass;
    for (int a = size - 1; a > 0; a--) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      int b = (int) (((state >>> 32) * (a + 1)) >>> 32);
      int swapped = order[a];
      order[a] = order[b];
      order[b] = swapped;
    }
  }

  private void descend() {
    for (int step = 0; step < size; step++) {
      int a = order[step];
      double[] row = gram[a];
      double old = coefficients[a];
      double updated =
          softThreshold(target[a] - product[a] + row[a] * old, weights[a]) * inverseDiagonal[a];
      if (updated != old) {
        coefficients[a] = updated;
        solver.addScaled(updated - old, row, product, size);
      }
    }
  }

  private double largestViolation() {
    double largest = 0;
    for (int a = 0; a < size; a++) {
      double violation = violation(coefficients[a], product[a] - target[a], weights[a]);
      double squared = violation * violation * inverseDiagonal[a];
      if (squared > largest) {
        largest = squared;
      }
    }
    return Math.sqrt(largest);
  }
}
