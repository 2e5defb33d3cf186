package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jspecify.annotations.Nullable;

/**
 * Partial correlations from polychoric or rank correlations. A row's influence on one follows from
 * its influences on the correlations that go into it, by the delta method.
 */
final class DeltaMethod implements PairEstimator {
  private final Sample sample;
  private final Correlations correlations;
  private final int[] covariates;
  private final Solver solver;
  private double @Nullable [][] whole;

  /** Ordered answers are taken as they were read, and numbers as they were prepared. */
  DeltaMethod(Sample sample, Group read, List<Domain> domains, Correlation kind, Solver solver) {
    this.sample = sample;
    this.solver = solver;
    int size = sample.size();
    IntPredicate ordinal = j -> j < size && domains.get(j).isOrdered();
    double[][] columns =
        Stream.concat(
                IntStream.range(0, size)
                    .mapToObj(
                        j -> {
                          double[] column = ordinal.test(j) ? read.column(j) : sample.prepared(j);
                          Arrays.stream(sample.gaps(j)).forEach(i -> column[i] = Double.NaN);
                          return column;
                        }),
                sample.covariates().stream())
            .toArray(double[][]::new);
    covariates = IntStream.range(size, columns.length).toArray();
    correlations = Correlator.load().of(kind, columns, ordinal, solver);
  }

  private double[][] precision(int[] set) {
    return solver.cholesky(correlations.matrix(set).matrix()).inverse();
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    int[] set =
        Stream.of(new int[] {i, j}, others, covariates).flatMapToInt(Arrays::stream).toArray();
    return measure(set, precision(set), 0, 1);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    int[] set = IntStream.range(0, sample.size() + covariates.length).toArray();
    return measure(set, whole(set), i, j);
  }

  private synchronized double[][] whole(int[] set) {
    whole = whole == null ? precision(set) : whole;
    return whole;
  }

  /**
   * With u and v the pair's columns of the precision over the roots of their diagonals, dρ = uᵀ dR
   * v + ρ (uᵀ dR u + vᵀ dR v) / 2.
   */
  private Statistic measure(int[] set, double[][] precision, int first, int second) {
    int seen = sample.rows() - sample.gaps(set[first], set[second]).cardinality();
    double freedom =
        seen * correlations.efficiency(set[first]) * correlations.efficiency(set[second])
            - set.length
            - 1;
    if (seen < LEAST_ROWS
        || freedom < 1
        || IntStream.of(first, second)
            .anyMatch(
                end ->
                    solver.dot(sample.column(set[end]), sample.column(set[end]), sample.rows())
                        == 0)) {
      return Statistic.NONE;
    }
    double[] u =
        Arrays.stream(precision[first])
            .map(value -> value / Math.sqrt(precision[first][first]))
            .toArray();
    double[] v =
        Arrays.stream(precision[second])
            .map(value -> value / Math.sqrt(precision[second][second]))
            .toArray();
    double rho = -u[second] / v[second];
    double[] influences = new double[sample.rows()];
    for (int a = 0; a < set.length; a++) {
      for (int b = 0; b < a; b++) {
        correlations.addInfluences(
            set[a],
            set[b],
            -(u[a] * v[b] + u[b] * v[a] + rho * (u[a] * u[b] + v[a] * v[b])) / (1 - rho * rho),
            influences);
      }
    }
    return new Statistic(FisherZ.of(rho), 1 / freedom, influences);
  }
}
