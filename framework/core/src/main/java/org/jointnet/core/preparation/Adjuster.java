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

  /**
   * Each row makes, from the centred covariates, one of a set of directions that are orthonormal in
   * training.
   */
  private final List<double[]> recipes = new ArrayList<>();

  private final List<double[]> slopes = new ArrayList<>();
  private final boolean[] explained;

  Adjuster(Group training, Solver solver) {
    this.solver = solver;
    double[] weights = training.design().numbers(RowDesign.Part.WEIGHT);
    centres =
        Arrays.stream(training.covariates())
            .mapToDouble(column -> Moments.of(column, weights).mean())
            .toArray();
    explained = new boolean[training.variableCount()];
    if (centres.length == 0) {
      return;
    }
    int n = training.size();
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
    for (double[] direction : orthonormalise(centred(training), roots)) {
      slopes.add(
          Arrays.stream(columns).mapToDouble(column -> solver.dot(direction, column, n)).toArray());
    }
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

  /** Passes over a covariate that the earlier ones determine. */
  private List<double[]> orthonormalise(double[][] covariates, double[] roots) {
    Basis basis =
        Basis.careful(covariates[0].length, ROUNDING * ROUNDING, UnaryOperator.identity(), solver);
    for (int c = 0; c < covariates.length; c++) {
      int own = basis.rank();
      if (basis.add(Weighted.times(covariates[c], roots))) {
        double[] recipe = new double[covariates.length];
        recipe[c] = 1;
        for (int d = 0; d < own; d++) {
          solver.addScaled(-basis.coordinate(own, d), recipes.get(d), recipe, recipe.length);
        }
        recipes.add(UnitColumns.scale(recipe, 1 / basis.coordinate(own, own)));
      }
    }
    return basis.directions();
  }

  /** Returns rows adjusted. A variable that the covariates explain in full becomes constant. */
  Group apply(Group rows) {
    if (recipes.isEmpty()) {
      return rows;
    }
    double[][] directions = solver.multiply(recipes.toArray(double[][]::new), centred(rows));
    double[][] columns = rows.columns();
    for (int j = 0; j < columns.length; j++) {
      for (int d = 0; d < directions.length; d++) {
        solver.addScaled(-slopes.get(d)[j], directions[d], columns[j], rows.size());
      }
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
