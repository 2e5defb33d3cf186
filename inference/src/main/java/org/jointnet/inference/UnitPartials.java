package org.jointnet.inference;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Sample partial correlations of rows that come in subjects or clusters, each of which is left out
 * exactly.
 */
final class UnitPartials implements Measurer {
  private final Sample sample;
  private final Solver solver;
  private final PartialCorrelations rows;
  private final double[] shares;

  /** By unit and variable, the {@link LeaveOut} vectors of the duals. */
  private @Nullable List<double[][]> ofDuals;

  UnitPartials(Sample sample, Solver solver) {
    this.sample = sample;
    this.solver = solver;
    rows = new PartialCorrelations(sample, true, true, solver);
    double[] weights = sample.design().weights();
    shares =
        sample.blocks().stream().mapToDouble(block -> LeaveOut.share(weights, block)).toArray();
  }

  @Override
  public double weight(double value) {
    return rows.weight(value);
  }

  @Override
  public Measurement given(int i, int j, int[] others) {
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
            LeaveOut.vectors(
                basis.directions(), List.of(first, second), sample.blocks().get(unit), solver));
  }

  @Override
  public Measurement givenAll(int i, int j) {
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
              .map(block -> LeaveOut.vectors(basis.directions(), duals, block, solver))
              .toList();
    }
    return ofDuals;
  }

  /**
   * Takes two residuals, whose products a unit takes from (−1), or two duals, whose products it
   * adds to (1). The exact change is that of the filled rows, so where the pair has gaps, it only
   * corrects the sum of the seen rows' influences.
   */
  private Measurement byUnit(
      int i,
      int j,
      Function<BitSet, Measurement> byRow,
      double[] u,
      double[] v,
      double sign,
      IntFunction<double[][]> vectors) {
    BitSet gaps = sample.gaps(i, j);
    Measurement seen = byRow.apply(gaps);
    Measurement filled = gaps.isEmpty() ? seen : byRow.apply(new BitSet());
    if (!seen.exists() || !filled.exists()) {
      return Measurement.NONE;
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
      for (int r : block) {
        influences[r] -= filled.influences()[r];
      }
      influences[block[0]] += (1 - shares[unit]) * (ResidualPair.fisher(without) - filled.value());
    }
    return new Measurement(seen.value(), seen.leastVariance(), 0, influences);
  }
}
