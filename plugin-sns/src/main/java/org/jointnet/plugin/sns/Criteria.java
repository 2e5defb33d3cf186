package org.jointnet.plugin.sns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.sharing.GraphRefits;

/** What the information criteria need of the regressions. */
final class Criteria implements Refit {
  /** The share of a variance below which a residual variance counts as no better. */
  static final double LEAST_UNEXPLAINED = 1e-3;

  private final Regressors data;
  private final int[] rows;
  private final TaskRunner runner;

  Criteria(Regressors data, Setup setup) {
    rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    this.data = data;
    runner = setup.runner();
  }

  /**
   * Regresses each variable on its neighbours. Each edge enters two regressions, so the sum is
   * halved.
   */
  @Override
  public double deviance(Estimate estimate) {
    double sum = 0;
    for (int k = 0; k < data.groups(); k++) {
      SymmetricMatrix graph = estimate.matrices().get(k);
      int[] degrees = estimate.networks().get(k).degrees();
      int[][] neighbours = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
      for (int e = graph.pairCount() - 1; e >= 0; e--) {
        neighbours[graph.row(e)][--degrees[graph.row(e)]] = graph.column(e);
        neighbours[graph.column(e)][--degrees[graph.column(e)]] = graph.row(e);
      }
      sum += deviance(k, j -> new Regression(neighbours[j], new double[neighbours[j].length])) / 2;
    }
    return sum - GraphRefits.PSEUDO_GAIN * estimate.edgeCount();
  }

  private double deviance(int k, IntFunction<Regression> regressions) {
    double[] deviances = new double[data.size()];
    runner.forEach(data.size(), j -> deviances[j] = deviance(k, j, regressions.apply(j)));
    return Arrays.stream(deviances).sum();
  }

  /**
   * Returns a regression's deviance below that of no predictors. It is that of least squares on the
   * chosen predictors, since with shrunken coefficients a criterion would miss clear edges. The
   * rows count less the parameters, or with few rows noise would pass for fit.
   */
  private double deviance(int k, int j, Regression regression) {
    if (regression.predictors().length == 0 || regression.predictors().length >= rows[k] - 1) {
      return 0;
    }
    double[][] columns = data.columns(k);
    double unexplained =
        Regression.fitted(columns, j, regression.predictors(), data.solver())
                .squaredError(columns, j, data.solver())
            * Math.pow(data.inverseLengths(k)[j], 2);
    return (rows[k] - 1 - regression.predictors().length)
        * Math.log(Math.max(LEAST_UNEXPLAINED, unexplained));
  }

  Evidence evidence(Estimate estimate) {
    double deviance = 0;
    List<Evidence.Term> terms = new ArrayList<>();
    for (int k = 0; k < data.groups(); k++) {

      Coefficients own = estimate.coefficients().get(k);
      deviance += deviance(k, j -> Regression.of(own, j));
      terms.add(new Evidence.Term(IntStream.range(0, data.size()).map(own::count).sum(), rows[k]));
    }
    return new Evidence(
        deviance,
        terms,
        IntStream.range(0, data.size())
            .mapToDouble(j -> logModelCount(estimate.coefficients(), j))
            .sum());
  }

  /**
   * A predictor is one choice among p, however many groups have it, and then a choice of those m
   * among the K groups. Charging each group for the whole search would drop edges that all of them
   * have.
   */
  private double logModelCount(List<Coefficients> groups, int response) {
    Map<Integer, Integer> holders = new HashMap<>();
    double sum = 0;
    for (Coefficients group : groups) {
      for (int a = 0; a < group.count(response); a++) {
        int m = holders.merge(group.predictor(response, a), 1, Integer::sum);
        sum += Math.log((groups.size() - m + 1.0) / m);
      }
    }
    return sum + holders.size() * Math.log(data.size());
  }
}
