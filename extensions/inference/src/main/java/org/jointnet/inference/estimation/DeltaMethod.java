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
  private @Nullable Whole whole;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Whole(double[][] precision, FullInfluences influences) {}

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
                sample.centredCovariates().stream())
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
    PartialGradient gradient = new PartialGradient(precision(set), 0, 1);
    double[] influences = new double[sample.rows()];
    for (int a = 0; a < set.length; a++) {
      for (int b = 0; b < a; b++) {
        correlations.addInfluences(set[a], set[b], -gradient.of(a, b), influences);
      }
    }
    return statistic(i, j, set.length, gradient.correlation(), influences);
  }

  @Override
  public Statistic givenAll(int i, int j) {
    Whole all = whole();
    double rho = new PartialGradient(all.precision(), i, j).correlation();
    return statistic(i, j, all.precision().length, rho, all.influences().of(i, j, rho));
  }

  private synchronized Whole whole() {
    if (whole == null) {
      double[][] precision =
          precision(IntStream.range(0, sample.size() + covariates.length).toArray());
      whole =
          new Whole(precision, new FullInfluences(correlations, precision, sample.rows(), solver));
    }
    return whole;
  }

  /** Takes the number of variables that the partial correlation is among. */
  private Statistic statistic(int i, int j, int among, double rho, double[] influences) {
    int seen = sample.rows() - sample.gaps(i, j).cardinality();
    double freedom = seen * correlations.efficiency(i) * correlations.efficiency(j) - among - 1;
    boolean constant =
        IntStream.of(i, j)
            .mapToObj(sample::column)
            .anyMatch(column -> solver.dot(column, column, column.length) == 0);
    return seen < LEAST_ROWS || freedom < 1 || constant
        ? Statistic.NONE
        : new Statistic(FisherZ.of(rho), 1 / freedom, influences);
  }
}
