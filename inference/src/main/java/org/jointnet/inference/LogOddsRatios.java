package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;

/** Conditional log odds ratios: one variable's coefficient in the other's logistic regression. */
final class LogOddsRatios implements Measurer {
  private final Sample sample;
  private final double[] balance;
  private final Solver solver;

  /** By response, its regression on all other variables. */
  private final Map<Integer, Regression> whole = new ConcurrentHashMap<>();

  /**
   * A regression, the variable behind each predictor after the constant, and the rows that it used.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Regression(
      FirthRegression fit, List<Integer> variables, int[] rows, int allRows, List<int[]> blocks) {
    Measurement of(int variable) {
      if (!variables.contains(variable)) {
        return Measurement.NONE;
      }
      Measurement own = fit.coefficient(1 + variables.indexOf(variable), blocks);
      double[] influences = new double[allRows];
      IntStream.range(0, rows.length).forEach(r -> influences[rows[r]] = own.influences()[r]);
      return new Measurement(own.value(), own.leastVariance(), influences);
    }
  }

  /** Takes each variable's {@link #balance}, which must be the same for all groups. */
  LogOddsRatios(Sample sample, double[] balance, Solver solver) {
    this.sample = sample;
    this.balance = balance;
    this.solver = solver;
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

  @Override
  public double weight(double value) {
    return value;
  }

  private boolean lacks(int variable) {
    return solver.dot(sample.column(variable), sample.column(variable), sample.rows()) == 0;
  }

  @Override
  public Measurement given(int i, int j, int[] others) {
    if (balance[j] > balance[i]) {
      return given(j, i, others);
    }
    BitSet gaps = sample.gaps(i, j);
    int[] rows = IntStream.range(0, sample.rows()).filter(r -> !gaps.get(r)).toArray();
    return rows.length < LEAST_ROWS
            || Arrays.stream(rows).allMatch(r -> sample.column(i)[r] == sample.column(i)[rows[0]])
            || lacks(j)
        ? Measurement.NONE
        : regress(i, IntStream.concat(Arrays.stream(others), IntStream.of(j)), rows).of(j);
  }

  @Override
  public Measurement givenAll(int i, int j) {
    if (balance[j] > balance[i]) {
      return givenAll(j, i);
    }
    return lacks(i) || lacks(j)
        ? Measurement.NONE
        : whole
            .computeIfAbsent(
                i,
                response ->
                    regress(
                        i,
                        IntStream.range(0, sample.size()).filter(l -> l != i),
                        IntStream.range(0, sample.rows()).toArray()))
            .of(j);
  }

  private double[] values(int variable, int[] rows) {
    double[] all = sample.prepared(variable);
    return rows.length == all.length ? all : Arrays.stream(rows).mapToDouble(r -> all[r]).toArray();
  }

  private Regression regress(int response, IntStream candidates, int[] rows) {
    double[] constant = new double[rows.length];
    Arrays.fill(constant, 1);
    Basis basis = new Basis(rows.length, solver);
    basis.add(constant);
    List<double[]> predictors = new ArrayList<>();
    predictors.add(constant);
    List<Integer> variables = new ArrayList<>();
    candidates.forEach(
        l -> {
          double[] values = values(l, rows);
          if (basis.add(values)) {
            variables.add(l);
            predictors.add(values);
          }
        });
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
    return new Regression(
        new FirthRegression(
            values(response, rows),
            Arrays.stream(rows).mapToDouble(r -> weights[r]).toArray(),
            predictors,
            basis,
            solver),
        variables,
        rows,
        sample.rows(),
        blocks);
  }
}
