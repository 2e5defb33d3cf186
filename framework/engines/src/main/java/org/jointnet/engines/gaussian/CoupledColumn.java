package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Anderson;

/**
 * One column's problem in all K groups, over a working set. With ω_k the column's off-diagonal and
 * θ_k its diagonal entry, it minimises the jointly convex
 *
 * <pre>Σ_k c_k [ω_kᵀW_kω_k / θ_k + 2 s_kᵀω_k + s_k,jj θ_k − log θ_k] + 2 Σ_a P(ω_·a) + D(θ)</pre>
 *
 * by proximal steps on each pair and on θ, with {@link Anderson} extrapolation. A workspace.
 */
final class CoupledColumn {
  private static final int MAX_PASSES = 5000;
  private static final int DEPTH = 6;

  /** A diagonal this many times 1/S_jj shows that the problem has no minimum. */
  private static final double UNBOUNDED = 1e12;

  /** Groups whose curvatures differ by more than this factor get steps of their own. */
  private static final double UNEVEN = 4;

  private final Coupling coupling;
  private final Solver solver;
  private final Anderson anderson;
  private final int groups;
  private final double[] pair;
  private final double[] stretched;
  private final double[] slopes;
  private final double[] curvatures;
  private final double[] inverseTheta;
  private int variable;
  private int count;
  private int[] others = new int[0];
  private double[] packed = new double[0];
  private double[] saved = new double[0];

  /** By group: W's block on the working set, s, ω and Wω. */
  final double[][][] gram;

  final double[][] target;
  final double[][] omega;
  private final double[][] product;
  final double[] variance;
  final double[] theta;

  CoupledColumn(Coupling coupling, Solver solver) {
    this.coupling = coupling;
    this.solver = solver;
    anderson = new Anderson(DEPTH, solver);
    groups = coupling.groups();
    pair = new double[groups];
    stretched = new double[groups];
    slopes = new double[groups];
    curvatures = new double[groups];
    inverseTheta = new double[groups];
    variance = new double[groups];
    theta = new double[groups];
    gram = new double[groups][0][];
    target = new double[groups][0];
    omega = new double[groups][0];
    product = new double[groups][0];
  }

  /** Empties the working set, for the column of a variable. */
  void begin(int columnVariable) {
    variable = columnVariable;
    count = 0;
  }

  /** Adds a variable to the working set, and returns its place, which the caller fills. */
  int add(int other) {
    if (count == others.length) {
      int capacity = 2 * count + 16;
      others = Arrays.copyOf(others, capacity);
      packed = new double[(capacity + 1) * groups];
      saved = new double[packed.length];
      for (int k = 0; k < groups; k++) {
        double[][] old = gram[k];
        gram[k] = new double[capacity][];
        Arrays.setAll(
            gram[k], a -> a < old.length ? Arrays.copyOf(old[a], capacity) : new double[capacity]);
        target[k] = Arrays.copyOf(target[k], capacity);
        omega[k] = Arrays.copyOf(omega[k], capacity);
        product[k] = new double[capacity];
      }
    }
    others[count] = other;
    return count++;
  }

  /**
   * Improves ω and θ until a pass meets no relative violation above the greater of {@code floor}
   * and {@code reduction} times the first pass's. Returns the first pass's, or NaN if there is no
   * minimum.
   */
  double solve(double floor, double reduction) {
    multiply();
    anderson.reset();
    double first = 0;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double squared = stepPairs();
      double violation = Math.max(Math.sqrt(squared), stepDiagonal());
      first = pass == 0 ? violation : first;
      for (int k = 0; k < groups; k++) {
        if (!(theta[k] * variance[k] < UNBOUNDED)) {
          return Double.NaN;
        }
      }
      if (violation <= Math.max(floor, reduction * first)) {
        break;
      }
      if (pass + 1 < MAX_PASSES && !accelerate()) {
        return Double.NaN;
      }
    }
    return first;
  }

  private void multiply() {
    for (int k = 0; k < groups; k++) {
      Arrays.fill(product[k], 0, count, 0);
      for (int a = 0; a < count; a++) {
        if (omega[k][a] != 0) {
          solver.addScaled(omega[k][a], gram[k][a], product[k], count);
        }
      }
    }
  }

  /**
   * Steps each pair at the steepest group's curvature; returns the largest squared violation met.
   */
  private double stepPairs() {
    for (int k = 0; k < groups; k++) {
      inverseTheta[k] = 1 / theta[k];
    }
    double largest = 0;
    for (int a = 0; a < count; a++) {
      double curvature = 0;
      double flattest = Double.POSITIVE_INFINITY;
      for (int k = 0; k < groups; k++) {
        double own = coupling.weight(k) * gram[k][a][a] * inverseTheta[k];
        curvatures[k] = own;
        curvature = own > curvature ? own : curvature;
        flattest = own < flattest ? own : flattest;
      }
      double step = 1 / curvature;
      for (int k = 0; k < groups; k++) {
        slopes[k] = coupling.weight(k) * (product[k][a] * inverseTheta[k] + target[k][a]);
        pair[k] = omega[k][a] - step * slopes[k];
      }
      coupling.shrink(pair, step, others[a], variable);
      for (int k = 0; k < groups; k++) {
        double violation = (pair[k] - omega[k][a]) * curvature;
        double squared = violation * violation / (gram[k][a][a] * variance[k]);
        largest = squared > largest ? squared : largest;
      }
      if (curvature > UNEVEN * flattest) {
        stretch(a, curvature);
      }
      for (int k = 0; k < groups; k++) {
        double change = pair[k] - omega[k][a];
        if (change != 0) {
          omega[k][a] = pair[k];
          solver.addScaled(change, gram[k][a], product[k], count);
        }
      }
    }
    return largest;
  }

  /**
   * Lengthens each group's step to suit its own curvature, short of crossing zero, if that lowers
   * the objective. A group of much smaller variance would otherwise hardly move.
   */
  private void stretch(int a, double steepest) {
    double gain = 0;
    for (int k = 0; k < groups; k++) {
      double near = pair[k] - omega[k][a];
      double value = omega[k][a] + near * (steepest / curvatures[k]);
      stretched[k] = value * pair[k] > 0 ? value : 0;
      double far = stretched[k] - omega[k][a];
      gain += (near - far) * (slopes[k] + curvatures[k] * (near + far) / 2);
    }
    if (gain + coupling.value(pair, others[a], variable)
        > coupling.value(stretched, others[a], variable)) {
      System.arraycopy(stretched, 0, pair, 0, groups);
    }
  }

  /** Steps θ, exactly if the diagonal is free; returns the largest relative violation met. */
  private double stepDiagonal() {
    double largest = 0;
    double curvature = 0;
    for (int k = 0; k < groups; k++) {
      double q = solver.dot(omega[k], product[k], count);
      double gradient = variance[k] - (1 + q / theta[k]) / theta[k];
      if (coupling.penalisesDiagonal()) {
        pair[k] = coupling.weight(k) * gradient;
        // The curvature at 0.8 θ bounds it over any step that is accepted below.
        curvature =
            Math.max(
                curvature,
                coupling.weight(k) * (1 + 2.5 * q / theta[k]) / (0.64 * theta[k] * theta[k]));
      } else {
        theta[k] = (1 + Math.sqrt(1 + 4 * variance[k] * q)) / (2 * variance[k]);
        largest = Math.max(largest, Math.abs(gradient) / variance[k]);
      }
    }
    return coupling.penalisesDiagonal()
        ? stepPenalisedDiagonal(pair.clone(), 1 / curvature)
        : largest;
  }

  private double stepPenalisedDiagonal(double[] gradient, double longest) {
    for (double step = longest; step > 0; step /= 2) {
      double largest = 0;
      boolean accepted = true;
      for (int k = 0; k < groups; k++) {
        pair[k] = theta[k] - step * gradient[k];
      }
      coupling.shrink(pair, step, variable, variable);
      for (int k = 0; k < groups; k++) {
        accepted &= pair[k] >= 0.8 * theta[k];
        largest = Math.max(largest, Math.abs(pair[k] - theta[k]) / step / variance[k]);
      }
      if (accepted) {
        System.arraycopy(pair, 0, theta, 0, groups);
        return largest;
      }
    }
    return Double.NaN;
  }

  /**
   * Extrapolates when enough passes are in, if that helps. Returns false if there is no minimum.
   */
  private boolean accelerate() {
    int length = exchange(packed, true);
    System.arraycopy(packed, 0, saved, 0, length);
    if (!anderson.extrapolate(packed, length)) {
      return true;
    }
    double homogeneous = homogeneousPart();
    double before = homogeneous - logPart();
    exchange(packed, false);
    multiply();
    if (!(homogeneousPart() - logPart() < before)) {
      exchange(saved, false);
      multiply();
    }
    return homogeneous > 0;
  }

  /** Copies θ and ω into a vector, or out of it, and returns its length. */
  private int exchange(double[] vector, boolean into) {
    for (int k = 0; k < groups; k++) {
      int at = k * (count + 1);
      if (into) {
        vector[at] = theta[k];
        System.arraycopy(omega[k], 0, vector, at + 1, count);
      } else {
        theta[k] = vector[at];
        System.arraycopy(vector, at + 1, omega[k], 0, count);
      }
    }
    return groups * (count + 1);
  }

  /**
   * Returns the terms that grow in proportion to ω and θ. Were they ever negative, so would be the
   * limit.
   */
  private double homogeneousPart() {
    double sum = coupling.value(theta, variable, variable);
    for (int k = 0; k < groups; k++) {
      sum +=
          coupling.weight(k)
              * (solver.dot(omega[k], product[k], count) / theta[k]
                  + 2 * solver.dot(omega[k], target[k], count)
                  + variance[k] * theta[k]);
    }
    for (int a = 0; a < count; a++) {
      for (int k = 0; k < groups; k++) {
        pair[k] = omega[k][a];
      }
      sum += 2 * coupling.value(pair, others[a], variable);
    }
    return sum;
  }

  private double logPart() {
    double sum = 0;
    for (int k = 0; k < groups; k++) {
      sum += coupling.weight(k) * Math.log(theta[k]);
    }
    return sum;
  }
}
