package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Sample partial correlations of rows that come in subjects or clusters, each of which is left out
 * exactly.
 */
final class ClusterDeletion implements PairEstimator {
  private final Sample sample;
  private final Solver solver;
  private final PartialCorrelations rows;
  private final double[] shares;

  /** By unit and variable, the {@link BlockDeletion} vectors of the duals. */
  private @Nullable List<double[][]> ofDuals;

  ClusterDeletion(Sample sample, Solver solver) {
    this.sample = sample;
    this.solver = solver;
    rows = new PartialCorrelations(sample, true, true, solver);
    double[] weights = sample.design().weights();
    shares =
        sample.blocks().stream()
            .mapToDouble(block -> BlockDeletion.share(weights, block))
            .toArray();
  }

  @Override
  public Statistic given(int i, int j, int[] others) {
    Basis basis = sample.basis(others);
    double[] first = basis.residual(sample.column(i));
    double[] second = basis.residual(sample.column(j));
    return byUnit(
        i,
        j,
        gaps -> rows.measure(basis, first, second, gaps),
        first,
        second,
        -1,
        unit ->
            BlockDeletion.vectors(
                basis.directions(), List.of(first, second), sample.blocks().get(unit), solver));
  }

  @Override
  public Statistic givenAll(int i, int j) {
    List<double[][]> vectors = ofDuals();
    return byUnit(
        i,
        j,
        gaps -> rows.givenAll(i, j, gaps),
        rows.dual(i),
        rows.dual(j),
        1,
        unit -> new double[][] {vectors.get(unit)[i], vectors.get(unit)[j]});
  }

  private synchronized List<double[][]> ofDuals() {
    if (ofDuals == null) {
      Basis basis = sample.basis(IntStream.range(0, sample.size()).toArray());
      List<double[]> duals = IntStream.range(0, sample.size()).mapToObj(rows::dual).toList();
      ofDuals =
          sample.blocks().stream()
              .map(block -> BlockDeletion.vectors(basis.directions(), duals, block, solver))
              .toList();
    }
    return ofDuals;
  }

  /**
   * Takes two residuals, whose products a unit takes from (−1), or two duals, whose products it
   * adds to (1). The exact change is that of the filled rows, so where the pair has gaps, it only
   * corrects the sum of the seen rows' influences.
   */
  private Statistic byUnit(
      int i,
      int j,
      Function<BitSet, Statistic> byRow,
      double[] u,
      double[] v,
      double sign,
      IntFunction<double[][]> vectors) {
    BitSet gaps = sample.gaps(i, j);
    Statistic seen = byRow.apply(gaps);
    Statistic filled = gaps.isEmpty() ? seen : byRow.apply(new BitSet());
    if (!seen.exists() || !filled.exists()) {
      return Statistic.NONE;
    }
    double uu = solver.dot(u, u, u.length);
    double uv = solver.dot(u, v, u.length);
    double vv = solver.dot(v, v, u.length);
    double[] influences = seen.influences().clone();
    for (int unit = 0; unit < shares.length; unit++) {
      double[][] own = vectors.apply(unit);
      int length = own[0].length;
      double left =
          (uu + sign * solver.dot(own[0], own[0], length))
              * (vv + sign * solver.dot(own[1], own[1], length));
      double without =
          left > 1e-12 * uu * vv
              ? -sign * (uv + sign * solver.dot(own[0], own[1], length)) / Math.sqrt(left)
              : 0;
      int[] block = sample.blocks().get(unit);
      BlockDeletion.spread(
          (1 - shares[unit]) * (FisherZ.of(without) - filled.value())
              - BlockDeletion.sum(filled.influences(), block),
          Arrays.stream(block).allMatch(gaps::get)
              ? block
              : Arrays.stream(block).filter(r -> !gaps.get(r)).toArray(),
          influences);
    }
    return new Statistic(seen.value(), seen.modelVariance(), 0, influences);
  }
}
