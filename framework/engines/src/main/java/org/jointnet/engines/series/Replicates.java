package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;

/**
 * One group's regressions of one kind, from all of its units and without each in turn: the
 * jackknife. Immutable.
 */
public final class Replicates {
  private final Equations whole;
  private final List<Equations> without;
  private final double rows;
  private final Solver solver;
  private final TaskRunner runner;

  Replicates(
      Equations whole, List<Equations> without, double rows, Solver solver, TaskRunner runner) {
    this.whole = whole;
    this.without = without;
    this.rows = rows;
    this.solver = solver;
    this.runner = runner;
  }

  /**
   * Every pair's value: a standardised lagged coefficient, or Fisher's transform of a partial
   * correlation.
   */
  public static final class Measured {
    private final double[][] values;
    private final double[][] plain;
    private final double[][][] without;

    private Measured(double[][] values, double[][] plain, double[][][] without) {
      this.values = values;
      this.plain = plain;
      this.without = without;
    }

    /** Returns a pair's value, or NaN if the rows tell nothing of it. */
    public double value(int source, int target) {
      return values[source][target];
    }

    /** Returns its variance if the rows were independent and normal. */
    public double plainVariance(int source, int target) {
      return plain[source][target];
    }

    /** Returns how far leaving out each unit moves it; NaN where nothing is then left. */
    public double[] shifts(int source, int target) {
      double[] shifts = new double[without.length];
      for (int u = 0; u < shifts.length; u++) {
        shifts[u] = without[u][source][target] - values[source][target];
      }
      return shifts;
    }
  }

  /**
   * Returns measured lagged coefficients in the data's own units, given what each variable was
   * divided by.
   */
  public Measured unstandardised(Measured measured, IntToDoubleFunction scale) {
    BiFunction<Equations, double[][], double[][]> inUnits =
        (own, values) -> {
          double[] deviations = own.deviations();
          Arrays.setAll(deviations, j -> deviations[j] * scale.applyAsDouble(j));
          return IntStream.range(0, values.length)
              .mapToObj(
                  i ->
                      IntStream.range(0, values.length)
                          .mapToDouble(j -> values[i][j] * deviations[j] / deviations[i])
                          .toArray())
              .toArray(double[][]::new);
        };
    return new Measured(
        inUnits.apply(whole, measured.values),
        inUnits.apply(whole, inUnits.apply(whole, measured.plain)),
        IntStream.range(0, without.size())
            .mapToObj(u -> inUnits.apply(without.get(u), measured.without[u]))
            .toArray(double[][][]::new));
  }

  /** Returns the number of independent rows, or of subjects, that the regressions can draw on. */
  public double rows() {
    return rows;
  }

  /** Returns whether the rows allow a regression on all variables at once. */
  public boolean canTakeAll() {
    return whole.givenAll(solver).isPresent();
  }

  /** Returns the covariance of the predictors. */
  public double[][] covariance() {
    return Matrices.times(1, whole.predictors());
  }

  /**
   * Returns, as {@code [source][target]}, the coefficients of each target's regression on its
   * parents.
   */
  public double[][] coefficients(Parents parents) {
    return whole.model(parents, solver);
  }

  /** Measures every pair, given its target's parents. */
  public Measured measure(Parents parents) {
    Equations.Solved solved = whole.solve(parents, solver);
    double[][][] others = new double[without.size()][][];
    runner.forEach(
        others.length,
        u -> {
          Equations own = without.get(u);
          others[u] =
              own.values(
                  solved.all() ? own.solve(parents, solver) : own.given(parents, true, solver));
        });
    int size = whole.size();
    double[][] plain = new double[size][size];
    for (int j = 0; j < size; j++) {
      double freedom = Math.max(1, rows - 2 - (solved.all() ? size : parents.listed(j).length));
      for (int i = 0; i < size; i++) {
        plain[i][j] =
            (whole.lagged()
                    ? Math.max(1e-9, solved.left()[j] / whole.variances()[j])
                        * whole.predictors()[i][i]
                        / solved.spreads()[i][j]
                    : 1)
                / freedom;
      }
    }
    return new Measured(whole.values(solved), plain, others);
  }
}
