package org.jointnet.plugin.sns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * The weighted lassos of a block of variables in one group, over all predictors. One matrix product
 * in single precision screens the gradients of the whole block. It either certifies a variable's
 * solution, or picks a pool of the predictors nearest to entering, within which the lasso is solved
 * before the next product.
 */
final class BlockLasso {
  private static final int MAX_PASSES = 100;

  /** A pool holds so many predictors, and so many more for each that is in the regression. */
  private static final int POOL = 100;

  private static final int POOL_A_PREDICTOR = 4;

  private final Regressors data;
  private final int group;
  private final PoolLasso lasso;
  private final Violators ranking;

  private final double longest;
  private double residual;

  BlockLasso(Regressors data, int group) {
    this.data = data;
    this.group = group;
    lasso = new PoolLasso(data, group);
    ranking = new Violators(data.size());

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
      boolean last = pass == MAX_PASSES;
      List<Node> nodes =
          open.stream()
              .map(
                  b ->
                      node(
                          first + b,
                          weights.get(b),
                          regressions[b],
                          last ? Double.POSITIVE_INFINITY : tolerance))
              .toList();
      survey(nodes);
      open = new ArrayList<>();
      for (Node node : nodes) {
        int b = node.response() - first;
        double violation = violation(node, regressions[b]);
        if (violation <= tolerance || last) {
          residual = Math.max(residual, violation);
          continue;
        }
        Regression solved =
            lasso.solve(
                node.response(),
                joined(node.special(), node.screen().hardest(ranking)),
                node.weights(),
                regressions[b],
                tolerance);
        Optional<Regression> certain = finish(node, solved, tolerance);
        regressions[b] = certain.orElse(solved);
        if (certain.isEmpty()) {
          open.add(b);
        }
      }
    }
  }

  /**
   * A variable in one pass.
   *
   * @param special the predictors that are in its regression, or have weights of their own
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Node(
      int response,
      NodeWeights weights,
      int[] special,
      double[] residuals,
      GradientScreen screen) {}

  private Node node(int response, NodeWeights weights, Regression regression, double tolerance) {
    double[] inverseLengths = data.inverseLengths(group);
    int[] special = special(weights, regression);
    double[] residuals = regression.residuals(data.columns(group), response, data.solver());
    return new Node(
        response,
        weights,
        special,
        residuals,
        new GradientScreen(
            new GradientScreen.Gradient(data, group, residuals, longest),
            weights.base(),
            joined(special, new int[] {response}),
            POOL + POOL_A_PREDICTOR * regression.predictors().length,
            2 * tolerance / inverseLengths[response]));
  }

  private void survey(List<Node> nodes) {
    RoughCorrelations rough = data.rough(group);
    float[][] directions =
        nodes.stream()
            .map(node -> RoughCorrelations.direction(node.residuals()))
            .toArray(float[][]::new);
    float[][] correlations = new float[directions.length][rough.width()];
    for (int tile = 0; tile < rough.tiles(); tile++) {
      rough.correlate(directions, tile, correlations);
      for (int o = 0; o < directions.length; o++) {
        nodes.get(o).screen().add(correlations[o], tile, ranking);
      }
    }
  }

  /**
   * Spares another product if it can. A gradient has moved by at most its predictor's length times
   * the distance that the residuals have moved, so only the predictors within that reach of
   * entering need a look.
   */
  private Optional<Regression> finish(Node node, Regression solved, double tolerance) {
    Regression current = solved;
    double reach = -1;
    while (true) {
      double[] change = current.residuals(data.columns(group), node.response(), data.solver());
      data.solver().addScaled(-1, node.residuals(), change, change.length);
      double moved = Math.sqrt(data.solver().dot(change, change, change.length));
      if (moved <= reach) {
        residual = Math.max(residual, lasso.violation());
        return Optional.of(current);
      }
      reach = 1.2 * moved;
      double cut = node.weights().base() - reach * longest;
      if (!node.screen().hasAllAbove(cut)) {
        return Optional.empty();
      }
      current =
          lasso.solve(
              node.response(),
              joined(node.special(), node.screen().above(cut)),
              node.weights(),
              current,
              tolerance);
    }
  }

  /** Returns the largest relative violation, or one that is beyond the tolerance. */
  private double violation(Node node, Regression regression) {
    double[] inverseLengths = data.inverseLengths(group);
    double largest = node.screen().violation();
    for (int l : node.special()) {
      double pull =
          data.solver().dot(data.columns(group)[l], node.residuals(), node.residuals().length);
      largest =
          Math.max(
              largest,
              inverseLengths[l]
                  * WeightedLasso.violation(regression.get(l), -pull, node.weights().get(l)));
    }
    return largest * inverseLengths[node.response()];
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
}
