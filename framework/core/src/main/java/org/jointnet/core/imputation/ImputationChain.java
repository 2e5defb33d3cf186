package org.jointnet.core.imputation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * One group's regression of each variable with gaps on its neighbours, and the draws from them. A
 * category is drawn level by level: each of the rarer ones, or else a later one.
 */
final class ImputationChain {
  private static final int ROWS_A_PREDICTOR = 5;

  private final List<ImputedColumn> columns;
  private final List<List<Integer>> neighbours;
  private final List<List<RidgeRegression>> regressions;
  private final Random random;

  /**
   * Takes the variables to be regressed, and lists of neighbours that the caller goes on adding to.
   */
  ImputationChain(
      List<ImputedColumn> columns,
      BitSet targets,
      List<List<Integer>> neighbours,
      double[] weights,
      long seed,
      Solver solver) {
    this.columns = columns;
    this.neighbours = neighbours;
    random = new Random(seed);
    regressions =
        IntStream.range(0, columns.size())
            .mapToObj(
                j -> {
                  ImputedColumn column = columns.get(j);
                  return IntStream.range(0, targets.get(j) ? column.features.length : 0)
                      .mapToObj(
                          a ->
                              new RidgeRegression(
                                  column.features[a],
                                  column.reaching(a),
                                  weights,
                                  column.isCategory(),
                                  solver))
                      .toList();
                })
            .toList();
  }

  List<ImputedColumn> columns() {
    return columns;
  }

  /** The earliest neighbours are the clearest, and are kept where the rows have no room for all. */
  private double[][] predictors(int j, List<ImputedColumn> of) {
    return neighbours.get(j).stream()
        .flatMap(l -> Arrays.stream(of.get(l).features))
        .limit(columns.get(j).seen.length / ROWS_A_PREDICTOR)
        .toArray(double[][]::new);
  }

  /** Fits each regression to the rows where its response was seen, and draws the others from it. */
  void sweep() {
    for (int j = 0; j < columns.size(); j++) {
      if (!regressions.get(j).isEmpty()) {
        double[][] predictors = predictors(j, columns);
        regressions.get(j).forEach(regression -> regression.fit(predictors));
        draw(columns.get(j), regressions.get(j), predictors);
      }
    }
  }

  /** Draws the gaps of other rows, and learns nothing from them. */
  void sweep(List<ImputedColumn> others) {
    for (int j = 0; j < others.size(); j++) {
      if (!regressions.get(j).isEmpty()) {
        draw(others.get(j), regressions.get(j), predictors(j, others));
      }
    }
  }

  private void draw(ImputedColumn column, List<RidgeRegression> own, double[][] predictors) {
    for (int i : column.gaps) {
      if (column.isCategory()) {
        int level = 0;
        while (level < own.size() && random.nextDouble() >= own.get(level).mean(predictors, i)) {
          level++;
        }
        column.setLevel(i, level < own.size() ? level : -1);
      } else {
        column.setScore(
            i, own.get(0).mean(predictors, i) + own.get(0).deviation() * random.nextGaussian());
      }
    }
  }

  /**
   * Returns what a variable's neighbours leave unexplained of each of its features, with 0 in its
   * gaps.
   */
  double[][] residuals(int j) {
    if (regressions.get(j).isEmpty()) {
      return Arrays.stream(columns.get(j).features)
          .map(
              feature -> {
                double mean = Arrays.stream(feature).average().orElseThrow();
                return Arrays.stream(feature).map(value -> value - mean).toArray();
              })
          .toArray(double[][]::new);
    }
    double[][] predictors = predictors(j, columns);
    return regressions.get(j).stream()
        .map(regression -> regression.residuals(predictors))
        .toArray(double[][]::new);
  }
}
