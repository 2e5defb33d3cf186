package org.jointnet.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;

/** Conditional log odds ratios: one variable's coefficient in the other's logistic regression. */
final class LogOddsRatios implements Measurer {
  private final Sample sample;
  private final double[] balance;
  private final Solver solver;

  /** By response, its regression on all other variables. */
  private final Map<Integer, Regression> whole = new ConcurrentHashMap<>();

  /** A regression, and the variable behind each predictor after the constant. */
  private record Regression(FirthRegression fit, List<Integer> variables) {
    Measurement of(int variable) {
      return variables.contains(variable)
          ? fit.coefficient(1 + variables.indexOf(variable))
          : Measurement.NONE;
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
    return lacks(i) || lacks(j)
        ? Measurement.NONE
        : regress(i, IntStream.concat(Arrays.stream(others), IntStream.of(j))).of(j);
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
                i, response -> regress(i, IntStream.range(0, sample.size()).filter(l -> l != i)))
            .of(j);
  }

  private Regression regress(int response, IntStream candidates) {
    Basis basis = new Basis(sample.rows(), solver);
    List<Integer> variables = candidates.filter(l -> basis.add(sample.column(l))).boxed().toList();
    double[] constant = new double[sample.rows()];
    Arrays.fill(constant, 1);
    List<double[]> predictors =
        Stream.concat(Stream.<double[]>of(constant), variables.stream().map(sample::prepared))
            .toList();
    return new Regression(
        new FirthRegression(sample.prepared(response), predictors, solver), variables);
  }
}
