package org.jointnet.inference;

import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Series;

/**
 * Measures pairs in series, whose rows count for less by their variables' autocorrelations. What a
 * pair is conditioned on comes off the rows that count.
 */
final class SerialMeasurer implements Measurer {
  private final Measurer rows;
  private final Sample sample;
  private final boolean correlations;
  private final Solver solver;
  private final double[][] memories;

  /** Takes whether the values are Fisher's transforms of correlations. */
  SerialMeasurer(Measurer rows, Sample sample, boolean correlations, Solver solver) {
    this.rows = rows;
    this.sample = sample;
    this.correlations = correlations;
    this.solver = solver;
    Series series = new Series(sample.group());
    memories =
        IntStream.range(0, sample.size())
            .mapToObj(j -> series.memory(sample.freshColumn(j)))
            .toArray(double[][]::new);
  }

  @Override
  public Measurement given(int i, int j, int[] others) {
    return counted(rows.given(i, j, others), i, j, others.length);
  }

  @Override
  public Measurement givenAll(int i, int j) {
    return counted(rows.givenAll(i, j), i, j, sample.size() - 2);
  }

  @Override
  public boolean takesAll() {
    return rows.takesAll();
  }

  @Override
  public double weight(double value) {
    return rows.weight(value);
  }

  private Measurement counted(Measurement independent, int i, int j, int given) {
    double inflation = Series.inflation(memories[i], memories[j], solver);
    if (!correlations || !independent.exists()) {
      return independent.inflated(inflation);
    }
    double used = given + 3 + sample.covariates().size();
    double freedom = (1 / independent.leastVariance() + used) / inflation - used;
    return freedom < 1
        ? Measurement.NONE
        : independent.inflated(1 / (freedom * independent.leastVariance()));
  }
}
