package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jspecify.annotations.Nullable;

/** Sample partial correlations, with the jackknife. */
final class PartialCorrelations implements PairEstimator {
  private final Sample sample;
  private final boolean keepsRows;
  private final boolean realRows;
  private final Solver solver;
  private @Nullable Whole whole;

  /**
   * Each variable's residuals given all others, scaled so that their inner products are the inverse
   * of the correlation matrix; null for a variable that is constant or determined.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Whole(
      ResidualInfluence.@Nullable Column[] duals,
      ResidualInfluence.Leverages leverages,
      int rank) {}

  /** Takes whether the rows are real, and whether each one's influence is needed. */
  PartialCorrelations(Sample sample, boolean realRows, boolean keepsRows, Solver solver) {
    this.keepsRows = keepsRows;
    this.sample = sample;
    this.realRows = realRows;
    this.solver = solver;
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    Basis basis = sample.basis(others);
    return measure(
        basis,
        basis.residual(sample.column(i)),
        basis.residual(sample.column(j)),
        sample.gaps(i, j));
  }

  /** Measures two residuals given a basis, without some rows. */
  Statistic measure(Basis basis, double[] first, double[] second, BitSet gaps) {
    return measure(
        new ResidualInfluence(
            new ResidualInfluence.Column(first, solver),
            new ResidualInfluence.Column(second, solver),
            false,
            new ResidualInfluence.Leverages(sample.leverages(basis), new boolean[0]),
            gaps,
            solver),
        gaps,
        basis.rank() - sample.startRank());
  }

  /** Returns a variable's dual, which must not be changed; zeros if it has none. */
  double[] dual(int variable) {
    ResidualInfluence.Column dual = whole().duals()[variable];
    return dual == null ? new double[sample.rows()] : dual.values();
  }

  @Override
  public Statistic givenAll(int i, int j) {
    return givenAll(i, j, sample.gaps(i, j));
  }

  Statistic givenAll(int i, int j, BitSet gaps) {
    Whole all = whole();
    ResidualInfluence.Column u = all.duals()[i];
    ResidualInfluence.Column v = all.duals()[j];
    if (u == null || v == null) {
      return Statistic.NONE;
    }
    return measure(
        new ResidualInfluence(u, v, true, all.leverages(), gaps, solver), gaps, all.rank() - 2);
  }

  private synchronized Whole whole() {
    if (whole == null) {
      Basis basis = sample.start();
      int first = basis.rank();
      int[] kept =
          IntStream.range(0, sample.size()).filter(j -> basis.add(sample.freshColumn(j))).toArray();
      double[] leverages = sample.leverages(basis);
      double[][] duals = new double[sample.size()][];
      // With X = QR the duals are the columns of Q R⁻ᵀ. They overwrite Q, from the last to the
      // first.
      for (int a = kept.length - 1; a >= 0; a--) {
        double[] dual = basis.directions().get(first + a);
        for (int b = a + 1; b < kept.length; b++) {
          solver.addScaled(
              -basis.coordinate(first + b, first + a), duals[kept[b]], dual, dual.length);
        }
        duals[kept[a]] = UnitColumns.scale(dual, 1 / basis.coordinate(first + a, first + a));
      }
      whole =
          new Whole(
              Arrays.stream(duals)
                  .map(dual -> dual == null ? null : new ResidualInfluence.Column(dual, solver))
                  .toArray(ResidualInfluence.Column[]::new),
              ResidualInfluence.Leverages.onAll(leverages),
              kept.length);
    }
    return whole;
  }

  private Statistic measure(ResidualInfluence pair, BitSet gaps, int given) {
    int n = sample.rows();
    int seen = n - gaps.cardinality();
    double freedom = (sample.freeRows() - given) * (double) seen / n - 3;
    if (!pair.varies() || freedom < 1 || seen < Math.min(n, PairEstimator.LEAST_ROWS)) {
      return Statistic.NONE;
    }
    // On normal data the jackknife overstates a variance by the share of the rows that the
    // regressions use up.
    double deflation = Math.sqrt((n - given - 1.0 - sample.covariateRank()) / n);
    double[] influences = new double[realRows && keepsRows ? n : 0];
    return new Statistic(
        pair.value(),
        1 / freedom,
        realRows ? pair.jackknife(deflation, influences) : 0,
        influences);
  }
}
