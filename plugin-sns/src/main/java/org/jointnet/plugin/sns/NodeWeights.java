package org.jointnet.plugin.sns;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.reweighting.Subsets;

/**
 * The lasso weights of one variable's predictors in one group: a base, and exceptions by ascending
 * predictor.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record NodeWeights(double base, int[] listed, double[] weights) {
  double get(int predictor) {
    int a = listed.length == 0 ? -1 : Arrays.binarySearch(listed, predictor);
    return a < 0 ? base : weights[a];
  }

  /**
   * Returns each group's weights: the penalty's tangent at a variable's K regressions, under the
   * priors.
   */
  static List<NodeWeights> tangent(
      Subsets<ReweightingPenalty.Concave> penalty,
      List<Regression> at,
      int response,
      Regressors data) {
    int groups = at.size();
    Map<Integer, Double> priors = data.priors().of(response);
    int[] listed = union(at, priors.keySet());
    double[] base = new double[groups];
    penalty.all().slopes(new double[groups], base);
    double[][] weights = new double[groups][listed.length];
    int[] present = new int[groups];
    for (int a = 0; a < listed.length; a++) {
      double[] theta = values(at, response, listed[a], data, present);
      double[] slopes = new double[theta.length];
      if (theta.length > 0) {
        among(penalty, theta, response, listed[a], data).slopes(theta, slopes);
      }
      for (int g = 0; g < theta.length; g++) {
        weights[present[g]][a] =
            priors.isEmpty()
                ? slopes[g]
                : PairFactors.apply(priors.getOrDefault(listed[a], 1.0), slopes[g]);
      }
    }
    return IntStream.range(0, groups)
        .mapToObj(k -> new NodeWeights(base[k], listed, weights[k]))
        .toList();
  }

  /** Returns the penalty on a variable's K regressions. */
  static double penalty(
      Subsets<ReweightingPenalty.Concave> penalty,
      List<Regression> at,
      int response,
      Regressors data) {
    int[] present = new int[at.size()];
    return Arrays.stream(union(at, Set.of()))
        .mapToDouble(
            l -> {
              double[] theta = values(at, response, l, data, present);
              return data.priors().get(response, l)
                  * among(penalty, theta, response, l, data).value(theta);
            })
        .sum();
  }

  private static ReweightingPenalty.Concave among(
      Subsets<ReweightingPenalty.Concave> penalty,
      double[] theta,
      int response,
      int predictor,
      Regressors data) {
    return theta.length == data.groups()
        ? penalty.all()
        : penalty.of(k -> data.hasPair(k, response, predictor));
  }

  /**
   * Returns a predictor's coefficients in the groups where both variables vary, and lists those
   * groups.
   */
  private static double[] values(
      List<Regression> at, int response, int predictor, Regressors data, int[] present) {
    double[] theta = new double[at.size()];
    int count = 0;
    for (int k = 0; k < theta.length; k++) {
      if (data.hasPair(k, response, predictor)) {
        present[count] = k;
        theta[count++] = at.get(k).get(predictor);
      }
    }
    return count == theta.length ? theta : Arrays.copyOf(theta, count);
  }

  private static int[] union(List<Regression> regressions, Set<Integer> more) {
    int[] all =
        new int
            [more.size()
                + regressions.stream()
                    .mapToInt(regression -> regression.predictors().length)
                    .sum()];
    int count = 0;
    for (int predictor : more) {
      all[count++] = predictor;
    }
    for (Regression regression : regressions) {
      System.arraycopy(regression.predictors(), 0, all, count, regression.predictors().length);
      count += regression.predictors().length;
    }
    Arrays.sort(all);
    int distinct = 0;
    for (int predictor : all) {
      if (distinct == 0 || all[distinct - 1] != predictor) {
        all[distinct++] = predictor;
      }
    }
    return Arrays.copyOf(all, distinct);
  }
}
