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

  /** Up to this size a direct solve is quicker than a few passes. */
  private static final int FEW = 14;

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
    int patience = size <= FEW ? 1 : 6 + size / 6;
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
    double[] beta = coefficients;
    int a = 0;
    for (; a + 4 <= size; a += 4) {
      add(
          beta[a],
          gram[a],
          beta[a + 1],
          gram[a + 1],
          beta[a + 2],
          gram[a + 2],
          beta[a + 3],
          gram[a + 3]);
    }
    for (; a < size; a++) {
      add(beta[a], gram[a]);
    }
  }

  private void add(double factor, double[] row) {
    double[] sum = product;
    for (int i = 0; i < size; i++) {
      sum[i] += factor * row[i];
    }
  }

  // The JIT shapes a loop for the lengths that it first sees, so short rows have one of their own.
  private void add(
      double f0,
      double[] x0,
      double f1,
      double[] x1,
      double f2,
      double[] x2,
      double f3,
      double[] x3) {
    if (size > FEW) {
      addLong(f0, x0, f1, x1, f2, x2, f3, x3, product, size);
      return;
    }
    double[] sum = product;
    for (int i = 0; i < size; i++) {
      sum[i] += (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
    }
  }

  private static void addLong(
      double f0,
      double[] x0,
      double f1,
      double[] x1,
      double f2,
      double[] x2,
      double f3,
      double[] x3,
      double[] sum,
      int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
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

  /** Four steps need only their own block of G, and then share one pass over the product. */
  private void descend() {
    int at = 0;
    for (; at + 4 <= size; at += 4) {
      int a = order[at];
      int b = order[at + 1];
      int c = order[at + 2];
      int d = order[at + 3];
      double[] ofA = gram[a];
      double[] ofB = gram[b];
      double[] ofC = gram[c];
      double first = step(a, 0);
      double second = step(b, first * ofA[b]);
      double third = step(c, first * ofA[c] + second * ofB[c]);
      double fourth = step(d, first * ofA[d] + second * ofB[d] + third * ofC[d]);
      if (first != 0 || second != 0 || third != 0 || fourth != 0) {
        add(first, ofA, second, ofB, third, ofC, fourth, gram[d]);
      }
    }
    for (; at < size; at++) {
      add(step(order[at], 0), gram[order[at]]);
    }
  }

  /** Minimises over one coefficient, given what its product lacks, and returns its change. */
  private double step(int a, double lacking) {
    double old = coefficients[a];
    double free = old + (target[a] - product[a] - lacking) * inverseDiagonal[a];
    double threshold = weights[a] * inverseDiagonal[a];
    double updated = free - Math.max(-threshold, Math.min(threshold, free));
    coefficients[a] = updated;
    return updated - old;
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
