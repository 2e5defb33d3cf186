package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.UnitColumns;

/** How many of a group's rows say as much of a usual correlation as one independent row would. */
final class DesignEffect {
  /**
   * The pairs are those of so many variables, evenly spaced by their kurtosis so that the order of
   * the columns does not matter.
   */
  private static final int VARIABLES = 24;

  private DesignEffect() {}

  /** Takes rows on the scale that is fitted, and how many subjects' means were taken from them. */
  static double of(Group group, int centred, Solver solver) {
    int[] varying =
        IntStream.range(0, group.variableCount())
            .filter(j -> !group.isConstant(j))
            .mapToObj(j -> Map.entry(j, Moments.kurtosis(group.column(j))))
            .sorted(Map.Entry.comparingByValue())
            .mapToInt(Map.Entry::getKey)
            .toArray();
    int count = Math.min(VARIABLES, varying.length);
    double[] weights = group.design().weights();
    int rows = group.size();
    double kish = Math.max(1, solver.dot(weights, weights, rows) / rows);
    double plain = kish * rows / Math.max(1, rows - centred);
    if (count < 2) {
      return plain;
    }
    double[][] columns =
        UnitColumns.of(
            group.keeping(
                IntStream.range(0, count)
                    .map(a -> varying[(int) ((long) a * varying.length / count)])
                    .toArray()),
            solver);
    Subjects units = new Subjects(group.design().units(), weights);
    if (units.count() > 2 && units.count() < rows) {
      return Math.max(
          plain, Math.min(kish * rows / units.count(), ofUnits(columns, units, weights, solver)));
    }
    return group.design().has(RowDesign.Part.TIME)
        ? plain * ofSeries(columns, new Series(group), solver)
        : plain;
  }

  private static DoubleStream overPairs(
      double[][] columns, ToDoubleBiFunction<double[], double[]> measure) {
    return IntStream.range(0, columns.length)
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(0, i)
                    .mapToDouble(j -> measure.applyAsDouble(columns[i], columns[j])));
  }

  /**
   * The median, over pairs, of a correlation's variance between the units over that between
   * independent rows.
   */
  private static double ofUnits(
      double[][] columns, Subjects units, double[] weights, Solver solver) {
    OptionalDouble ratio =
        Median.high(
            overPairs(
                    columns,
                    (x, y) -> {
                      double correlation = solver.dot(x, y, x.length);
                      double[] influences =
                          IntStream.range(0, x.length)
                              .mapToDouble(
                                  i -> x[i] * y[i] - correlation * (x[i] * x[i] + y[i] * y[i]) / 2)
                              .toArray();
                      double[] sums = units.sums(influences);
                      return solver.dot(sums, sums, sums.length)
                          / IntStream.range(0, x.length)
                              .mapToDouble(i -> influences[i] * influences[i] / weights[i])
                              .sum();
                    })
                .filter(Double::isFinite));
    double freedom = units.count() - 1;
    // The median of a variance on few degrees of freedom is under its mean (Wilson and Hilferty
    // 1931).
    return ratio.isEmpty()
        ? 1
        : ratio.getAsDouble() * units.count() / freedom / Math.pow(1 - 2 / (9 * freedom), 3);
  }

  private static double ofSeries(double[][] columns, Series series, Solver solver) {
    return 1
        / overPairs(
                Arrays.stream(columns).map(series::memory).toArray(double[][]::new),
                (x, y) -> 1 / Series.inflation(x, y, solver))
            .average()
            .orElseThrow();
  }
}
