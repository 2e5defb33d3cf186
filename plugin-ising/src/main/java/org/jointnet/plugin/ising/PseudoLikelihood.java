package org.jointnet.plugin.ising;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One group's loss at the current parameters: each variable's logistic regression on the others.
 * For one thread.
 */
final class PseudoLikelihood {
  private final Solver solver;
  private final double[][] x;

  /** Each row's weight, with a mean of 1; none if they count alike. */
  private final double[] weights;

  private final boolean binary;
  private final @Nullable Logistic[] whole;
  private final Logistic[] regressions;

  /** By variable, the number of predictors when merging was last tried. */
  private final int[] triedAt;

  /** Starts with regressions that can take the edges of some parameters. */
  PseudoLikelihood(double[][] x, double[] weights, SymmetricMatrix theta, Solver solver) {
    this.weights = weights;
    this.x = x;
    this.solver = solver;
    binary =
        Arrays.stream(x)
            .allMatch(column -> solver.dot(column, column, column.length) == sum(column));
    whole = new Logistic[x.length];
    regressions = new Logistic[x.length];
    triedAt = new int[x.length];
    BitSet[] neighbours = neighbours(theta);
    Arrays.setAll(regressions, j -> regression(j, neighbours[j]));
  }

  static BitSet[] neighbours(SymmetricMatrix theta) {
    BitSet[] neighbours = Stream.generate(BitSet::new).limit(theta.size()).toArray(BitSet[]::new);
    for (int e = 0; e < theta.pairCount(); e++) {
      neighbours[theta.row(e)].set(theta.column(e));
      neighbours[theta.column(e)].set(theta.row(e));
    }
    return neighbours;
  }

  private Logistic regression(int j, BitSet predictors) {
    triedAt[j] = predictors.cardinality();
    return (binary && triedAt[j] <= Logistic.MOST_MERGED
            ? Logistic.merged(j, predictors.stream().toArray(), x, weights, solver)
            : Optional.<Logistic>empty())
        .orElseGet(() -> whole(j));
  }

  private Logistic whole(int j) {
    if (whole[j] == null) {
      whole[j] = new Logistic(j, x, weights);
    }
    return Objects.requireNonNull(whole[j]);
  }

  /**
   * Makes room for some predictors of each variable, and returns whether the loss must be moved
   * again.
   */
  boolean allow(BitSet[] predictors) {
    boolean changed = false;
    for (int j = 0; j < x.length; j++) {
      Logistic old = regressions[j];
      if (predictors[j].cardinality() < triedAt[j] - 1
          || !predictors[j].stream().allMatch(old::has)) {
        regressions[j] = regression(j, predictors[j]);
        changed |= regressions[j] != old;
      }
    }
    return changed;
  }

  /** Does the same for all predictors. */
  boolean allowAll() {
    boolean changed = false;
    for (int j = 0; j < x.length; j++) {
      changed |= regressions[j] != whole(j);
      regressions[j] = whole(j);
      triedAt[j] = Integer.MAX_VALUE;
    }
    return changed;
  }

  int rows() {
    return x[0].length;
  }

  int size() {
    return x.length;
  }

  Logistic of(int j) {
    return regressions[j];
  }

  /**
   * Moves to some parameters, and returns the loss there: the mean over rows, summed over the given
   * variables.
   */
  double moveTo(SymmetricMatrix theta, int[] variables) {
    for (int j : variables) {
      Arrays.fill(regressions[j].eta, theta.diagonal(j));
    }
    for (int e = 0; e < theta.pairCount(); e++) {
      add(regressions[theta.row(e)], theta.column(e), theta.value(e));
      add(regressions[theta.column(e)], theta.row(e), theta.value(e));
    }
    double sum = 0;
    for (int j : variables) {
      sum += regressions[j].evaluate();
    }
    return sum / rows();
  }

  private void add(Logistic regression, int predictor, double value) {
    solver.addScaled(value, regression.column(predictor), regression.eta, regression.eta.length);
  }

  /** Returns the inner product of some values of variable j's rows with a predictor. */
  double dot(double[] values, int j, int predictor) {
    return solver.dot(values, regressions[j].column(predictor), values.length);
  }

  /** Returns the derivative in θ_jl, which enters both variables' regressions. */
  double gradient(int j, int l) {
    return (dot(regressions[j].errors, j, l) + dot(regressions[l].errors, l, j)) / rows();
  }

  /** Returns the derivative in θ_jj. */
  double gradient(int j) {
    return sum(regressions[j].errors) / rows();
  }

  /** Four sums do not wait for each other. */
  static double sum(double[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < values.length; i++) {
      a += values[i];
    }
    return a + b + c + d;
  }

  /**
   * Returns the matrix of the errors' inner products with the data, of which (j, l) plus (l, j) is
   * n times a derivative. Follows {@link #allowAll}.
   */
  double[][] halfGradients() {
    return solver.multiplyTransposed(
        Arrays.stream(regressions).map(regression -> regression.errors).toArray(double[][]::new),
        x);
  }
}
