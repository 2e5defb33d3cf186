package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/**
 * Removes from one group's variables what least squares on the covariates explains, and keeps their
 * means.
 */
public final class Adjuster {
  /** What is left below this share of a spread is rounding error. */
  private static final double ROUNDING = 1e-9;

  private final Solver solver;
  private final double[] centres;

  /** By variable, its coefficient for each covariate. */
  private final double[][] slopes;

  private final boolean[] explained;

  Adjuster(Group training, Solver solver) {
    this.solver = solver;
    double[] weights = training.design().numbers(RowDesign.Part.WEIGHT);
    centres =
        Arrays.stream(training.covariates())
            .mapToDouble(column -> Moments.of(column, weights).mean())
            .toArray();
    explained = new boolean[training.variableCount()];
    slopes = new double[explained.length][centres.length];
    if (centres.length == 0) {
      return;
    }
    double[][] columns = training.columns();
    double[] roots = Weighted.roots(training);
    List<Moments> before =
        Arrays.stream(columns).map(column -> Moments.of(column, weights)).toList();
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double mean = before.get(j).mean();
      Arrays.setAll(column, i -> column[i] - mean);
      Weighted.times(column, roots);
    }
    regress(columns, training.covariates(), roots);
    Group adjusted = apply(training);
    IntStream.range(0, columns.length)
        .forEach(
            j ->
                explained[j] =
                    Moments.of(adjusted.column(j)).deviation()
                        < ROUNDING * before.get(j).deviation());
  }

  private double[][] centred(Group rows) {
    double[][] covariates = rows.covariates();
    IntStream.range(0, centres.length)
        .forEach(c -> Arrays.setAll(covariates[c], i -> covariates[c][i] - centres[c]));
    return covariates;
  }

  /**
   * Fills in the slopes, by a QR decomposition that passes over a covariate which the earlier ones
   * determine. Sparse covariates go first and are not centred, which keeps them sparse; the mean
   * then takes up their centres.
   */
  private void regress(double[][] columns, double[][] covariates, double[] roots) {
    int rows = covariates[0].length;
    int mean = covariates.length;
    double[][] predictors = Arrays.copyOf(covariates, mean + 1);
    predictors[mean] = new double[rows];
    Arrays.fill(predictors[mean], 1);
    Basis basis = Basis.careful(rows, ROUNDING * ROUNDING, UnaryOperator.identity(), solver);
    int[] dense = IntStream.range(0, mean).filter(c -> !Basis.isSparse(covariates[c])).toArray();
    Arrays.stream(dense)
        .forEach(c -> Arrays.setAll(covariates[c], i -> covariates[c][i] - centres[c]));
    IntStream sparse = IntStream.range(0, mean).filter(c -> Arrays.binarySearch(dense, c) < 0);
    List<Integer> kept = new ArrayList<>();
    for (int c :
        IntStream.concat(IntStream.concat(sparse, IntStream.of(mean)), Arrays.stream(dense))
            .toArray()) {
      if (basis.add(Weighted.times(predictors[c], roots))) {
        kept.add(c);
      }
    }
    double[][] overlaps =
        solver.multiplyTransposed(basis.directions().toArray(double[][]::new), columns);
    for (int d = kept.size() - 1; d >= 0; d--) {
      double[] own = UnitColumns.scale(overlaps[d], 1 / basis.coordinate(d, d));
      for (int earlier = 0; earlier < d; earlier++) {
        solver.addScaled(-basis.coordinate(d, earlier), own, overlaps[earlier], own.length);
      }
      for (int j = 0; j < own.length && kept.get(d) != mean; j++) {
        slopes[j][kept.get(d)] = own[j];
      }
    }
  }

  /** Returns rows adjusted. A variable that the covariates explain in full becomes constant. */
  Group apply(Group rows) {
    if (centres.length == 0) {
      return rows;
    }
    double[][] fitted = solver.multiply(slopes, centred(rows));
    double[][] columns = rows.columns();
    for (int j = 0; j < columns.length; j++) {
      solver.addScaled(-1, fitted[j], columns[j], rows.size());
      if (explained[j]) {
        Arrays.fill(columns[j], 0);
      }
    }
    return rows.withColumns(columns);
  }

  /** Returns rows adjusted for some more covariates. */
  public static Group given(Group rows, double[][] more, Solver solver) {
    Group known =
        rows.withCovariates(
            Stream.concat(Arrays.stream(rows.covariates()), Arrays.stream(more))
                .toArray(double[][]::new));
    return more.length == 0 ? rows : new Adjuster(known, solver).apply(known);
  }
}
