package org.jointnet.plugin.ising;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Anderson;
import org.jointnet.engines.lasso.WeightedLasso;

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

  /** By variable: the sums of the curvatures and of the errors. */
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
    rows = loss.rows();
    totals = new double[loss.size()];
    errorSums = new double[loss.size()];
  }

  /** Empties the working set, for a step from where the loss now is. */
  void begin() {
    pairs.clear();
    for (int j : variables) {
      totals[j] = PseudoLikelihood.sum(loss.of(j).curvatures);
      errorSums[j] = PseudoLikelihood.sum(loss.of(j).errors);
    }
  }

  void add(int j, int l, double weight, double value, double gradient) {
    double meanOfL = loss.dot(loss.of(j).curvatures, j, l) / totals[j];
    double meanOfJ = loss.dot(loss.of(l).curvatures, l, j) / totals[l];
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
      Logistic own = loss.of(j);
      System.arraycopy(own.errors, 0, own.modelled, 0, own.errors.length);
      solver.addScaled(-errorSums[j] / totals[j], own.curvatures, own.modelled, own.errors.length);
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
    return (loss.dot(loss.of(pair.j()).modelled, pair.j(), pair.l())
            + loss.dot(loss.of(pair.l()).modelled, pair.l(), pair.j()))
        / rows;
  }

  private void move(Pair pair, double change) {
    if (change != 0) {
      Logistic first = loss.of(pair.j());
      Logistic second = loss.of(pair.l());
      addCentred(change, first.curvatures, first.column(pair.l()), pair.meanOfL(), first.modelled);
      addCentred(
          change, second.curvatures, second.column(pair.j()), pair.meanOfJ(), second.modelled);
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
