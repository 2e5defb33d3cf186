package org.jointnet.engines.numeric;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Minimises a smooth function by limited-memory BFGS with backtracking (Nocedal and Wright 2006,
 * algorithm 7.5). Outside its domain the function is infinite.
 */
public final class Lbfgs {
  private static final int MEMORY = 25;

  /** Armijo's share of the decrease that the slope promises. */
  private static final double SUFFICIENT = 1e-4;

  private Lbfgs() {}

  /** A function with its gradient. */
  public interface Objective {
    /** Returns the value at x, and writes the gradient there. */
    double at(double[] x, double[] gradient);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Step(double[] move, double[] change, double curvature) {}

  /**
   * Moves x downhill until no entry of the gradient exceeds a tolerance, or for so many steps, and
   * returns its largest entry.
   *
   * @param preconditioner returns a guess at the inverse Hessian times a vector
   */
  public static double minimise(
      Objective objective,
      UnaryOperator<double[]> preconditioner,
      double[] x,
      double tolerance,
      int steps,
      Solver solver) {
    int size = x.length;
    double[] gradient = new double[size];
    double value = objective.at(x, gradient);
    Deque<Step> history = new ArrayDeque<>();
    for (int step = 0; step < steps && largest(gradient) > tolerance; step++) {
      double[] move = direction(gradient, history, preconditioner, solver);
      double[] next = new double[size];
      double[] slope = new double[size];
      double reached;
      while (true) {
        Arrays.setAll(next, a -> x[a] + move[a]);
        reached = objective.at(next, slope);
        // Near the minimum, rounding hides the decrease.
        if (reached
            <= value + SUFFICIENT * solver.dot(gradient, move, size) + 1e-13 * Math.abs(value)) {
          break;
        }
        if (!(largest(UnitColumns.scale(move, 0.5)) > 1e-14)) {
          return largest(gradient);
        }
      }
      double[] change = slope.clone();
      solver.addScaled(-1, gradient, change, size);
      double curvature = solver.dot(move, change, size);
      if (curvature > 0) {
        history.addFirst(new Step(move, change, curvature));
      } else {
        history.clear();
      }
      if (history.size() > MEMORY) {
        history.removeLast();
      }
      System.arraycopy(next, 0, x, 0, size);
      gradient = slope;
      value = reached;
    }
    return Double.isFinite(value) ? largest(gradient) : Double.POSITIVE_INFINITY;
  }

  /** The two-loop recursion. */
  private static double[] direction(
      double[] gradient,
      Deque<Step> history,
      UnaryOperator<double[]> preconditioner,
      Solver solver) {
    int size = gradient.length;
    double[] move = UnitColumns.scale(gradient.clone(), -1);
    List<Step> steps = List.copyOf(history);
    double[] shares = new double[steps.size()];
    for (int h = 0; h < shares.length; h++) {
      shares[h] = solver.dot(steps.get(h).move(), move, size) / steps.get(h).curvature();
      solver.addScaled(-shares[h], steps.get(h).change(), move, size);
    }
    move = preconditioner.apply(move);
    UnitColumns.scale(
        move,
        steps.isEmpty()
            ? 0.1 / Math.max(0.1, largest(move))
            : steps.get(0).curvature()
                / solver.dot(
                    steps.get(0).change(), preconditioner.apply(steps.get(0).change()), size));
    for (int h = shares.length - 1; h >= 0; h--) {
      solver.addScaled(
          shares[h] - solver.dot(steps.get(h).change(), move, size) / steps.get(h).curvature(),
          steps.get(h).move(),
          move,
          size);
    }
    return move;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
