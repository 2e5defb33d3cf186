package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/** Conditional log odds ratios: one variable's coefficient in the other's logistic regression. */
final class LogOddsRatios implements PairEstimator {
  /** With fewer rows, the tables of packed rows cost more than they save. */
  private static final int LEAST_PACKED = 150;

  private final Map<Integer, byte[]> bits = new ConcurrentHashMap<>();
  private final Sample sample;
  private final double[] balance;
  private final Solver solver;
  private final int[] everyRow;

  /** By response, its regression on all other variables. */
  private final Map<Integer, Regression> whole = new ConcurrentHashMap<>();

  /** By response, the log odds of its regression on its own neighbours. */
  private final Map<Integer, double[]> starts = new ConcurrentHashMap<>();

  /**
   * A regression, the variable behind each predictor after the constant, and the rows that it used.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Regression(
      FirthRegression fit, List<Integer> variables, int[] rows, int allRows, List<int[]> blocks) {
    Statistic of(int variable) {
      if (!variables.contains(variable)) {
        return Statistic.NONE;
      }
      Statistic own = fit.coefficient(1 + variables.indexOf(variable), blocks);
      if (rows.length == allRows) {
        return own;
      }
      double[] influences = new double[allRows];
      IntStream.range(0, rows.length).forEach(r -> influences[rows[r]] = own.influences()[r]);
      return new Statistic(own.value(), own.modelVariance(), influences);
    }
  }

  /** Takes each variable's {@link #balance}, which must be the same for all groups. */
  LogOddsRatios(Sample sample, double[] balance, Solver solver) {
    this.sample = sample;
    this.balance = balance;
    this.solver = solver;
    everyRow = IntStream.range(0, sample.rows()).toArray();
  }

  /**
   * Returns each variable's variance, summed over the groups' rows. The larger makes the better
   * response.
   */
  static double[] balance(List<Sample> samples) {
    return IntStream.range(0, samples.get(0).size())
        .mapToDouble(
            j ->
                samples.stream()
                    .mapToDouble(
                        sample -> {
                          double ones = Arrays.stream(sample.prepared(j)).sum();
                          return ones * (1 - ones / sample.rows());
                        })
                    .sum())
        .toArray();
  }

  private boolean lacks(int variable) {
    return solver.dot(sample.column(variable), sample.column(variable), sample.rows()) == 0;
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    return given(i, j, others, new WarmStart(variable -> new int[0]));
  }

  @Override
  public Statistic given(int i, int j, int[] others, WarmStart start) {
    if (balance[j] > balance[i]) {
      return given(j, i, others, start);
    }
    BitSet gaps = sample.gaps(i, j);
    int[] rows =
        gaps.isEmpty() ? everyRow : Arrays.stream(everyRow).filter(r -> !gaps.get(r)).toArray();
    if (rows.length < LEAST_ROWS
        || Arrays.stream(rows).allMatch(r -> sample.column(i)[r] == sample.column(i)[rows[0]])
        || lacks(j)) {
      return Statistic.NONE;
    }
    Regression regression =
        regress(
            i,
            IntStream.concat(Arrays.stream(others), IntStream.of(j)),
            rows,
            start.orElse(
                () ->
                    picked(
                        starts.computeIfAbsent(
                            i,
                            response ->
                                regress(i, Arrays.stream(start.neighbours(i))).fit().logOdds()),
                        rows)));
    start.offer(regression.fit().logOdds());
    return regression.of(j);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    if (balance[j] > balance[i]) {
      return givenAll(j, i);
    }
    return lacks(i) || lacks(j)
        ? Statistic.NONE
        : whole
            .computeIfAbsent(
                i, response -> regress(i, IntStream.range(0, sample.size()).filter(l -> l != i)))
            .of(j);
  }

  private double[] values(int variable, int[] rows) {
    return picked(
        variable < sample.size()
            ? sample.prepared(variable)
            : sample.group().covariate(variable - sample.size()),
        rows);
  }

  private static double[] picked(double[] all, int[] rows) {
    if (rows.length == all.length) {
      return all;
    }
    double[] some = new double[rows.length];
    for (int r = 0; r < some.length; r++) {
      some[r] = all[rows[r]];
    }
    return some;
  }

  /** Returns a variable's zeros and ones; none if it has other values. */
  private byte[] bits(int variable) {
    return bits.computeIfAbsent(
        variable,
        key -> {
          double[] values = sample.prepared(variable);
          byte[] own = new byte[values.length];
          IntStream.range(0, own.length).forEach(r -> own[r] = (byte) values[r]);
          return Arrays.stream(values).allMatch(x -> x == 0 || x == 1) ? own : new byte[0];
        });
  }

  private byte[] bits(int variable, int[] rows) {
    byte[] all = bits(variable);
    if (rows.length == all.length) {
      return all;
    }
    byte[] some = new byte[rows.length];
    for (int r = 0; r < some.length; r++) {
      some[r] = all[rows[r]];
    }
    return some;
  }

  /** Regresses in every row, from the constant alone. */
  private Regression regress(int response, IntStream candidates) {
    double ones = Arrays.stream(sample.prepared(response)).sum();
    double[] start = new double[everyRow.length];
    Arrays.fill(start, Math.log((ones + 0.5) / (start.length - ones + 0.5)));
    return regress(response, candidates, everyRow, start);
  }

  private Regression regress(int response, IntStream candidates, int[] rows, double[] start) {
    // Covariates are numbered after the variables.
    int covariates = sample.group().covariateCount();
    int[] offered =
        IntStream.concat(IntStream.range(sample.size(), sample.size() + covariates), candidates)
            .toArray();
    Predictors predictors =
        rows.length >= LEAST_PACKED
                && covariates == 0
                && Arrays.stream(offered).allMatch(l -> bits(l).length > 0)
            ? new BinaryPredictors(offered, l -> bits(l, rows), rows.length, solver)
            : new ColumnPredictors(offered, l -> values(l, rows), rows.length, solver);
    double[] weights = sample.design().weights();
    List<int[]> blocks =
        sample.blocks().stream()
            .map(
                block ->
                    Arrays.stream(block)
                        .map(r -> Arrays.binarySearch(rows, r))
                        .filter(at -> at >= 0)
                        .toArray())
            .filter(block -> block.length > 0)
            .toList();
    FirthRegression fit =
        new FirthRegression(
            values(response, rows), picked(weights, rows), predictors, start, solver);
    return new Regression(fit, predictors.variables(), rows, sample.rows(), blocks);
  }
}
