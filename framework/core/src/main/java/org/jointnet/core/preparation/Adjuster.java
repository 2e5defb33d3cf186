package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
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
        IntStream.range(0, training.covariateCount())
            .mapToDouble(c -> Moments.of(training.covariate(c), weights).mean())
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
    regress(columns, training, roots);
    Group adjusted = apply(training);
    IntStream.range(0, columns.length)
        .forEach(
            j ->
                explained[j] =
                    Moments.of(adjusted.column(j)).deviation()
                        < ROUNDING * before.get(j).deviation());
  }

  private double[] centred(double[] covariate, int index) {
    Arrays.setAll(covariate, i -> covariate[i] - centres[index]);
    return covariate;
  }

  /**
   * Fills in the slopes, by a QR decomposition that passes over a covariate which the earlier ones
   * determine. Sparse covariates go first and are not centred, which keeps them sparse; the mean
   * then takes up their centres.
   */
  private void regress(double[][] columns, Group rows, double[] roots) {
    int mean = centres.length;
    Basis basis = Basis.careful(rows.size(), ROUNDING * ROUNDING, UnaryOperator.identity(), solver);
    List<Integer> kept = new ArrayList<>();
    ObjIntConsumer<double[]> offer =
        (predictor, c) -> {
          if (basis.add(Weighted.times(predictor, roots))) {
            kept.add(c);
          }
        };
    List<Integer> dense = new ArrayList<>();
    for (int c = 0; c < centres.length; c++) {
      double[] covariate = rows.covariate(c);
      if (Basis.isSparse(covariate)) {
        offer.accept(covariate, c);
      } else {
        dense.add(c);
      }
    }
    double[] ones = new double[rows.size()];
    Arrays.fill(ones, 1);
    offer.accept(ones, mean);
    dense.forEach(c -> offer.accept(centred(rows.covariate(c), c), c));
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
    double[][] columns = rows.columns();
    double[] offsets = new double[columns.length];
    for (int c = 0; c < centres.length; c++) {
      subtract(rows.covariate(c), c, columns, offsets);
    }
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double offset = offsets[j];
      Arrays.setAll(column, i -> column[i] + offset);
      if (explained[j]) {
        Arrays.fill(columns[j], 0);
      }
    }
    return rows.withColumns(columns);
  }

  /** Takes a covariate's part from each column. A sparse one leaves its centre's to the offsets. */
  private void subtract(double[] covariate, int index, double[][] columns, double[] offsets) {
    if (!Basis.isSparse(covariate)) {
      centred(covariate, index);
      IntStream.range(0, columns.length)
          .forEach(
              j -> solver.addScaled(-slopes[j][index], covariate, columns[j], covariate.length));
      return;
    }
    int[] support = Basis.support(covariate);
    for (int j = 0; j < columns.length; j++) {
      offsets[j] += slopes[j][index] * centres[index];
      for (int i : support) {
        columns[j][i] -= slopes[j][index] * covariate[i];
      }
    }
  }

  /** Returns rows adjusted for some more covariates. */
  public static Group given(Group rows, double[][] more, Solver solver) {
    if (more.length == 0) {
      return rows;
    }
    Group known =
        rows.withCovariates(
            Stream.concat(Arrays.stream(rows.covariates()), Arrays.stream(more))
                .toArray(double[][]::new));
    return new Adjuster(known, solver).apply(known);
  }
}
