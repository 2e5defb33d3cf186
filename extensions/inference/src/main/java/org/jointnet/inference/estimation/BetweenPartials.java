package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.UnitColumns;
import org.jspecify.annotations.Nullable;

/**
 * Partial correlations between subjects: those of B = M − N, for M the covariance of the subjects'
 * means and N the noise that their rows leave in it. Each subject's mean is left out of M exactly,
 * and its rows out of N to first order.
 */
final class BetweenPartials implements PairEstimator {
  /** A variable's part that is its own must be at least this much more than noise. */
  private static final double LEAST_RELIABILITY = 0.15;

  private final Subjects subjects;
  private final double[][] spreads;
  private final double[][] noises;
  private final int covariates;
  private final Solver solver;
  private double @Nullable [][] whole;

  /** Takes the rows as they were read, and as they were prepared. */
  BetweenPartials(Group read, Group prepared, Solver solver) {
    this.solver = solver;
    subjects = new Subjects(prepared);
    covariates = new Sample(prepared, solver).covariateRank();
    List<double[]> columns =
        IntStream.range(0, prepared.variableCount())
            .mapToObj(j -> seen(read, prepared, j))
            .toList();
    spreads = columns.stream().map(subjects::spread).toArray(double[][]::new);
    noises = columns.stream().map(subjects::noise).toArray(double[][]::new);
  }

  private static double[] seen(Group read, Group prepared, int variable) {
    return IntStream.range(0, read.size())
        .mapToDouble(
            r -> Double.isNaN(read.value(r, variable)) ? Double.NaN : prepared.value(r, variable))
        .toArray();
  }

  /** Returns a row of means for each subject. */
  static Group means(Group rows) {
    Subjects subjects = new Subjects(rows);
    Group first = rows.select(subjects.firstRows());
    return first
        .withDesign(first.design().withEffect(1).withTimes(new double[0]))
        .withColumns(Arrays.stream(rows.columns()).map(subjects::means).toArray(double[][]::new))
        .withCovariates(
            Arrays.stream(rows.covariates()).map(subjects::means).toArray(double[][]::new));
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    int[] set = IntStream.concat(IntStream.of(i, j), Arrays.stream(others)).toArray();
    return measure(set, precision(set), 0, 1);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    int[] set = IntStream.range(0, spreads.length).toArray();
    return measure(set, whole(set), i, j);
  }

  @Override
  public boolean takesAll() {
    if (spreads.length >= subjects.count()) {
      return false;
    }
    int[] set = IntStream.range(0, spreads.length).toArray();
    double[][] precision = whole(set);
    return precision.length > 0
        && Arrays.stream(set)
            .mapToObj(j -> blend(spreads, set, precision[j], j))
            .allMatch(own -> solver.dot(own, own, own.length) < 0.5 / LEAST_RELIABILITY);
  }

  private synchronized double[][] whole(int[] set) {
    whole = whole == null ? precision(set) : whole;
    return whole;
  }

  /** Returns none if the noise leaves no covariance. A constant is isolated. */
  private double[][] precision(int[] set) {
    double[][] matrix =
        solver.gram(Arrays.stream(set).mapToObj(j -> spreads[j]).toArray(double[][]::new));
    double[][] noise =
        solver.gram(Arrays.stream(set).mapToObj(j -> noises[j]).toArray(double[][]::new));
    for (int a = 0; a < set.length; a++) {
      boolean constant = matrix[a][a] == 0;
      solver.addScaled(-1, noise[a], matrix[a], set.length);
      matrix[a][a] = constant ? 1 : matrix[a][a];
    }
    try {
      return solver.cholesky(matrix).inverse();
    } catch (NotPositiveDefiniteException e) {
      return new double[0][];
    }
  }

  private double[] blend(double[][] columns, int[] set, double[] precision, int own) {
    double[] blend = new double[columns[0].length];
    solver.combine(columns, set, precision, set.length, blend, blend.length);
    return UnitColumns.scale(blend, 1 / Math.sqrt(precision[own]));
  }

  private Statistic measure(int[] set, double[][] precision, int first, int second) {
    int count = subjects.count();
    double freedom = count - set.length - covariates - 1;
    if (precision.length == 0 || freedom < 1) {
      return Statistic.NONE;
    }
    double[] u = blend(spreads, set, precision[first], first);
    double[] v = blend(spreads, set, precision[second], second);
    double uu = solver.dot(u, u, count);
    double vv = solver.dot(v, v, count);
    if (uu * vv == 0 || Math.max(uu, vv) > 1 / LEAST_RELIABILITY) {
      return Statistic.NONE;
    }
    double rho =
        -precision[first][second] / Math.sqrt(precision[first][first] * precision[second][second]);
    double[] influences = new double[count];
    double[][] own = Arrays.stream(set).mapToObj(j -> spreads[j]).toArray(double[][]::new);
    double[][] duals = solver.multiply(precision, own);
    for (int s = 0; s < count; s++) {
      double left = 1;
      for (int a = 0; a < set.length; a++) {
        left -= own[a][s] * duals[a][s];
      }
      double lift = 1 / Math.max(0.05, left);
      double without =
          (rho - lift * u[s] * v[s])
              / Math.sqrt((1 + lift * u[s] * u[s]) * (1 + lift * v[s] * v[s]));
      influences[s] = Math.sqrt((freedom + 2) / count) * (FisherZ.of(without) - FisherZ.of(rho));
    }
    solver.addScaled(
        -1,
        subjects.sums(
            slopes(
                blend(noises, set, precision[first], first),
                blend(noises, set, precision[second], second),
                rho)),
        influences,
        count);
    return new Statistic(FisherZ.of(rho), uu * vv / freedom, influences);
  }

  private static double[] slopes(double[] u, double[] v, double rho) {
    return IntStream.range(0, u.length)
        .mapToDouble(r -> -(u[r] * v[r] + rho * (u[r] * u[r] + v[r] * v[r]) / 2) / (1 - rho * rho))
        .toArray();
  }
}
