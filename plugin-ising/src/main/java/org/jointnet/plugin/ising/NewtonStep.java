package org.jointnet.plugin.ising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.iteration.Anderson;
import org.jointnet.core.lasso.WeightedLasso;

/**
 * Minimises the pseudo-likelihood's quadratic model plus the penalty over a working set of pairs,
 * by coordinate descent with {@link Anderson} extrapolation. Each main effect is kept at its
 * optimum as the pairs move, which amounts to centring the predictors; on raw zeros and ones the
 * descent would take many times the passes.
 */
final class NewtonStep {
  private static final int MAX_PASSES = 2000;

  private final PseudoLikelihood loss;
  private final Solver solver;
  private final int rows;
  private final double ridge;
  private final int[] variables;
  private final List<Pair> pairs = new ArrayList<>();

  /** By variable: the model's errors, and the sum of the curvatures. */
  private final double[][] errors;

  private final double[] totals;
  private final double[] errorSums;

  /**
   * A pair of the working set. {@code meanOfL} is the mean of x_l under variable j's curvatures.
   */
  private record Pair(
      int j,
      int l,
      double weight,
      double start,
      double meanOfL,
      double meanOfJ,
      double curvature,
      double gradient) {}

  NewtonStep(PseudoLikelihood loss, int[] variables, double ridge, Solver solver) {
    this.loss = loss;
    this.variables = variables;
    this.ridge = ridge;
    this.solver = solver;
    rows = loss.x[0].length;
    errors = new double[loss.x.length][rows];
    totals = new double[loss.x.length];
    errorSums = new double[loss.x.length];
  }

  /** Empties the working set, for a step from where the loss now is. */
  void begin() {
    pairs.clear();
    for (int j : variables) {
      totals[j] = PseudoLikelihood.sum(loss.curvatures[j]);
      errorSums[j] = PseudoLikelihood.sum(loss.errors[j]);
    }
  }

  void add(int j, int l, double weight, double value, double gradient) {
    double meanOfL = solver.dot(loss.curvatures[j], loss.x[l], rows) / totals[j];
    double meanOfJ = solver.dot(loss.curvatures[l], loss.x[j], rows) / totals[l];
    double curvature =
        (totals[j] * meanOfL * (1 - meanOfL) + totals[l] * meanOfJ * (1 - meanOfJ)) / rows;
    pairs.add(
        new Pair(
            j,
            l,
            weight,
            value,
            meanOfL,
            meanOfJ,
            Math.max(1e-14, curvature),
            gradient - (meanOfL * errorSums[j] + meanOfJ * errorSums[l]) / rows));
  }

  /** Returns the parameters at the model's minimum, to within a violation of {@code goal}. */
  SymmetricMatrix solve(SymmetricMatrix from, double goal) {
    double[] values = pairs.stream().mapToDouble(Pair::start).toArray();
    Anderson anderson = new Anderson(5, solver);
    resetErrors(values);
    for (int pass = 0; pass < MAX_PASSES && descend(values) > goal; pass++) {
      double[] guess = values.clone();
      if (anderson.extrapolate(guess, guess.length)) {
        double before = objective(values);
        resetErrors(guess);
        if (objective(guess) < before) {
          values = guess;
        } else {
          resetErrors(values);
        }
      }
    }
    SymmetricMatrix.Builder theta = SymmetricMatrix.builder(from.size());
    IntStream.range(0, from.size()).forEach(j -> theta.add(j, j, from.diagonal(j)));
    Arrays.stream(variables).forEach(j -> theta.add(j, j, -errorSums[j] / totals[j]));
    for (int e = 0; e < values.length; e++) {
      Pair pair = pairs.get(e);
      double change = values[e] - pair.start();
      theta
          .add(pair.j(), pair.l(), values[e])
          .add(pair.j(), pair.j(), -change * pair.meanOfL())
          .add(pair.l(), pair.l(), -change * pair.meanOfJ());
    }
    return theta.build();
  }

  private void resetErrors(double[] values) {
    for (int j : variables) {
      System.arraycopy(loss.errors[j], 0, errors[j], 0, rows);
      solver.addScaled(-errorSums[j] / totals[j], loss.curvatures[j], errors[j], rows);
    }
    for (int e = 0; e < values.length; e++) {
      move(pairs.get(e), values[e] - pairs.get(e).start());
    }
  }

  /** Makes one pass, and returns the largest violation met. */
  private double descend(double[] values) {
    double largest = 0;
    for (int e = 0; e < values.length; e++) {
      Pair pair = pairs.get(e);
      double curvature = pair.curvature() + 2 * ridge;
      double updated =
          WeightedLasso.softThreshold(pair.curvature() * values[e] - gradient(pair), pair.weight())
              / curvature;
      largest = Math.max(largest, curvature * Math.abs(updated - values[e]));
      move(pair, updated - values[e]);
      values[e] = updated;
    }
    return largest;
  }

  private double gradient(Pair pair) {
    return (solver.dot(errors[pair.j()], loss.x[pair.l()], rows)
            + solver.dot(errors[pair.l()], loss.x[pair.j()], rows))
        / rows;
  }

  private void move(Pair pair, double change) {
    if (change != 0) {
      addCentred(
          change, loss.curvatures[pair.j()], loss.x[pair.l()], pair.meanOfL(), errors[pair.j()]);
      addCentred(
          change, loss.curvatures[pair.l()], loss.x[pair.j()], pair.meanOfJ(), errors[pair.l()]);
    }
  }

  private static void addCentred(
      double change, double[] curvatures, double[] x, double mean, double[] errors) {
    for (int i = 0; i < errors.length; i++) {
      errors[i] += change * curvatures[i] * (x[i] - mean);
    }
  }

  /**
   * Returns the model's value up to a constant. A quadratic changes by the mean of its two
   * gradients times the step.
   */
  private double objective(double[] values) {
    double sum = 0;
    for (int e = 0; e < values.length; e++) {
      Pair pair = pairs.get(e);
      double change = values[e] - pair.start();
      if (change != 0) {
        sum += change * (gradient(pair) + pair.gradient()) / 2;
      }
      sum += pair.weight() * Math.abs(values[e]) + ridge * values[e] * values[e];
    }
    return sum;
  }
}
