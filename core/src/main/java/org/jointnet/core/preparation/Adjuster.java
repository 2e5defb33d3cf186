package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.gaps.Moments;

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
    centres =
        Arrays.stream(training.covariates())
            .mapToDouble(column -> Moments.of(column).mean())
            .toArray();
    explained = new boolean[training.variableCount()];
    if (centres.length == 0) {
      return;
    }
    int n = training.size();
    double[][] columns = training.columns();
    List<Moments> before = Arrays.stream(columns).map(Moments::of).toList();
    IntStream.range(0, columns.length)
        .forEach(j -> Arrays.setAll(columns[j], i -> columns[j][i] - before.get(j).mean()));
    for (double[] direction : orthonormalise(centred(training), n)) {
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

  /** Gram and Schmidt's process, which passes over a covariate that the earlier ones determine. */
  private List<double[]> orthonormalise(double[][] covariates, int n) {
    List<double[]> directions = new ArrayList<>();
    for (int c = 0; c < covariates.length; c++) {
      double[] rest = covariates[c];
      double length = Math.sqrt(solver.dot(rest, rest, n));
      double[] recipe = new double[covariates.length];
      recipe[c] = 1;
      for (int d = 0; d < directions.size(); d++) {
        double overlap = solver.dot(directions.get(d), rest, n);
        solver.addScaled(-overlap, directions.get(d), rest, n);
        solver.addScaled(-overlap, recipes.get(d), recipe, recipe.length);
      }
      double left = Math.sqrt(solver.dot(rest, rest, n));
      if (left > ROUNDING * length) {
        directions.add(Arrays.stream(rest).map(value -> value / left).toArray());
        recipes.add(Arrays.stream(recipe).map(value -> value / left).toArray());
      }
    }
    return directions;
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
