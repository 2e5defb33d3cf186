package org.jointnet.plugin.sns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.regression.Regression;

/**
 * The weighted lassos of a block of variables in one group, over all predictors. One matrix product
 * gives the gradients of the whole block. It either certifies a variable's solution, or picks a
 * pool of the predictors nearest to entering, within which the lasso is solved before the next
 * product.
 */
final class BlockLasso {
  private static final int MAX_PASSES = 100;

  /** A pool holds so many predictors, and so many more for each that is in the regression. */
  private static final int POOL = 100;

  private static final int POOL_A_PREDICTOR = 4;

  /** When more than one predictor in so many needs a look, a product over all is cheaper. */
  private static final int SHARE_WORTH_A_PRODUCT = 10;

  private final Regressors data;
  private final int group;
  private final PoolLasso lasso;
  private final Violators nearest;
  private final int[] inReach;
  private final double longest;
  private double residual;

  BlockLasso(Regressors data, int group) {
    this.data = data;
    this.group = group;
    lasso = new PoolLasso(data, group);
    nearest = new Violators(data.size());
    inReach = new int[data.size()];
    longest =
        1
            / Arrays.stream(data.inverseLengths(group))
                .filter(inverse -> inverse > 0)
                .min()
                .orElse(1);
  }

  /** Returns the largest relative violation of the last call's solutions, over all predictors. */
  double residual() {
    return residual;
  }

  /** Overwrites the starts of the variables from {@code first} on with their solutions. */
  void solve(int first, List<NodeWeights> weights, Regression[] regressions, double tolerance) {
    residual = 0;
    List<Integer> open = new ArrayList<>();
    for (int b = 0; b < regressions.length; b++) {
      NodeWeights own = weights.get(b);
      if (data.inverseLengths(group)[first + b] == 0) {
        regressions[b] = Regression.EMPTY;
      } else if (own.base() == Double.POSITIVE_INFINITY) {
        regressions[b] = lasso.solve(first + b, own.listed(), own, regressions[b], tolerance);
        residual = Math.max(residual, lasso.violation());
      } else {
        open.add(b);
      }
    }
    for (int pass = 1; !open.isEmpty(); pass++) {
      double[][] columns = data.columns(group);
      double[][] residuals =
          open.stream()
              .map(b -> regressions[b].residuals(columns, first + b, data.solver()))
              .toArray(double[][]::new);
      double[][] gradients = data.solver().multiplyTransposed(residuals, columns);
      List<Integer> still = new ArrayList<>();
      for (int o = 0; o < open.size(); o++) {
        int b = open.get(o);
        double violation = violation(first + b, gradients[o], weights.get(b), regressions[b]);
        if (violation <= tolerance || pass == MAX_PASSES) {
          residual = Math.max(residual, violation);
        } else {
          int[] special = special(weights.get(b), regressions[b]);
          regressions[b] =
              lasso.solve(
                  first + b,
                  joined(special, nearest(gradients[o], weights.get(b).base(), regressions[b])),
                  weights.get(b),
                  regressions[b],
                  tolerance);
          Optional<Regression> certain =
              finish(
                  first + b,
                  regressions[b],
                  residuals[o],
                  gradients[o],
                  special,
                  weights.get(b),
                  tolerance);
          regressions[b] = certain.orElse(regressions[b]);
          if (certain.isEmpty()) {
            still.add(b);
          }
        }
      }
      open = still;
    }
  }

  /**
   * Spares another product if it can. A gradient has moved by at most its predictor's length times
   * the distance that the residuals have moved, so only the predictors within that reach of
   * entering need a look.
   */
  private Optional<Regression> finish(
      int response,
      Regression solved,
      double[] oldResiduals,
      double[] pulls,
      int[] special,
      NodeWeights weights,
      double tolerance) {
    Regression current = solved;
    double reach = -1;
    while (true) {
      double[] change = current.residuals(data.columns(group), response, data.solver());
      data.solver().addScaled(-1, oldResiduals, change, change.length);
      double moved = Math.sqrt(data.solver().dot(change, change, change.length));
      if (moved <= reach) {
        residual = Math.max(residual, lasso.violation());
        return Optional.of(current);
      }
      reach = 1.2 * moved;
      double cut = weights.base() - reach * longest;
      int limit = pulls.length / SHARE_WORTH_A_PRODUCT;
      int count = 0;
      for (int l = 0; cut > 0 && l < pulls.length && count <= limit; l++) {
        if (Math.abs(pulls[l]) > cut) {
          inReach[count++] = l;
        }
      }
      if (!(cut > 0) || count > limit) {
        return Optional.empty();
      }
      current =
          lasso.solve(
              response,
              joined(special, Arrays.copyOf(inReach, count)),
              weights,
              current,
              tolerance);
    }
  }

  /**
   * Returns the largest relative violation, and leaves 0 in {@code pulls} for all but the unlisted
   * zeros.
   */
  private double violation(
      int response, double[] pulls, NodeWeights weights, Regression regression) {
    double[] inverseLengths = data.inverseLengths(group);
    double largest = 0;
    for (int l : special(weights, regression)) {
      largest =
          Math.max(
              largest,
              inverseLengths[l]
                  * WeightedLasso.violation(regression.get(l), -pulls[l], weights.get(l)));
      pulls[l] = 0;
    }
    pulls[response] = 0;
    double base = weights.base();
    for (int l = 0; l < pulls.length; l++) {
      double excess = inverseLengths[l] * (Math.abs(pulls[l]) - base);
      if (excess > largest) {
        largest = excess;
      }
    }
    return largest * inverseLengths[response];
  }

  private static int[] special(NodeWeights weights, Regression regression) {
    int[] unlisted =
        Arrays.stream(regression.predictors())
            .filter(l -> Arrays.binarySearch(weights.listed(), l) < 0)
            .toArray();
    return joined(weights.listed(), unlisted);
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Returns the predictors whose gradients are largest. */
  private int[] nearest(double[] pulls, double base, Regression regression) {
    int size = POOL + POOL_A_PREDICTOR * regression.predictors().length;
    double cut = 0.6 * base;
    nearest.clear();
    for (int l = 0; l < pulls.length; l++) {
      if (Math.abs(pulls[l]) > cut) {
        nearest.add(l, Math.abs(pulls[l]));
        // Raising the cut as the best are found spares collecting thousands.
        if (nearest.count() == 3 * size) {
          nearest.keepWorst(size);
          cut =
              IntStream.range(0, size)
                  .mapToDouble(v -> Math.abs(pulls[nearest.variable(v)]))
                  .min()
                  .orElseThrow();
        }
      }
    }
    nearest.keepWorst(size);
    return IntStream.range(0, nearest.count()).map(nearest::variable).toArray();
  }
}
