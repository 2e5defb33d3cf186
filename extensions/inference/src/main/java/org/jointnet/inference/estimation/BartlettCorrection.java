package org.jointnet.inference.estimation;

import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Series;

/**
 * Allows for autocorrelation: a pair of series has n / (1 + 2 Σ ρ_i(h) ρ_j(h)) effective rows
 * (Bartlett 1935), and the variables that it is conditioned on are subtracted from those.
 */
final class BartlettCorrection implements PairEstimator {
  private final PairEstimator rows;
  private final Sample sample;
  private final boolean correlations;
  private final Solver solver;
  private final double[][] autocorrelations;

  /** Takes whether the values are Fisher's transforms of correlations. */
  BartlettCorrection(PairEstimator rows, Sample sample, boolean correlations, Solver solver) {
    this.rows = rows;
    this.sample = sample;
    this.correlations = correlations;
    this.solver = solver;
    Series series = new Series(sample.group());
    autocorrelations =
        IntStream.range(0, sample.size())
            .mapToObj(j -> series.memory(sample.freshColumn(j)))
            .toArray(double[][]::new);
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    return counted(rows.given(i, j, others), i, j, others.length);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    return counted(rows.givenAll(i, j), i, j, sample.size() - 2);
  }

  @Override
  public boolean takesAll() {
    return rows.takesAll();
  }

  private Statistic counted(Statistic independent, int i, int j, int given) {
    double inflation = Series.inflation(autocorrelations[i], autocorrelations[j], solver);
    if (!correlations || !independent.exists()) {
      return independent.inflated(inflation, inflation);
    }
    double used = given + 3 + sample.covariateRank();
    double freedom = (1 / independent.modelVariance() + used) / inflation - used;
    double factor = 1 / (freedom * independent.modelVariance());
    return freedom < 1 ? Statistic.NONE : independent.inflated(factor, factor);
  }
}
