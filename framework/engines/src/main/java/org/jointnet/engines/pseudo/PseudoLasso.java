package org.jointnet.engines.pseudo;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.reweighting.PairWeights;
import org.jointnet.engines.reweighting.WeightedProblem;

/**
 * One group's pseudo-likelihood under a weighted lasso and a ridge, by damped proximal Newton
 * steps.
 *
 * @param <S> the parameters, which are immutable
 */
public abstract class PseudoLasso<S> implements WeightedProblem {
  /** So many of a variable's worst violators, beyond its own edges, may enter in one step. */
  protected static final int ENTRANTS = 8;

  private static final int MAX_STEPS = 200;

  /** The share of a violation to which each Newton step is solved. */
  private static final double FORCING = 0.15;

  protected PseudoLasso() {}

  /** Returns the current parameters. */
  public abstract S state();

  /** Returns the loss with the ridge, over the variables that vary. */
  public abstract double smoothPart();

  protected abstract void moveTo(S point);

  /** Returns the current parameters without the pairs that fail a test. */
  protected abstract S keeping(IntPredicate edge);

  /** Returns the minimum of the quadratic model, to within a violation. */
  protected abstract S newtonStep(PairWeights weights, double goal);

  protected abstract S midpoint(S a, S b);

  @Override
  public final double improve(PairWeights weights, double tolerance) {
    SymmetricMatrix old = estimate();
    IntPredicate allowed = e -> weights.get(old.row(e), old.column(e)) < Double.POSITIVE_INFINITY;
    if (!IntStream.range(0, old.pairCount()).allMatch(allowed)) {
      moveTo(keeping(allowed));
    }
    double largest = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      double violation = residual(weights);
      largest = Math.max(largest, violation);
      if ((step > 0 && violation <= tolerance)
          || !search(newtonStep(weights, FORCING * violation), weights)
          || violation <= tolerance) {
        break;
      }
    }
    return largest;
  }

  /**
   * Halves the step until the objective does not rise; returns false, having stayed, if none is
   * that short.
   */
  private boolean search(S target, PairWeights weights) {
    S origin = state();
    double before = objective(weights);
    moveTo(target);
    for (int halving = 0;
        !(objective(weights) <= before + 1e-14 * (1 + Math.abs(before)));
        halving++) {
      if (halving == 40) {
        moveTo(origin);
        return false;
      }
      moveTo(midpoint(origin, state()));
    }
    return true;
  }

  private double objective(PairWeights weights) {
    SymmetricMatrix sizes = estimate();
    double sum = smoothPart();
    for (int e = 0; e < sizes.pairCount(); e++) {
      sum += weights.get(sizes.row(e), sizes.column(e)) * Math.abs(sizes.value(e));
    }
    return sum;
  }
}
