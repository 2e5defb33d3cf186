package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.inference.Inference;

/**
 * Among many variables, finds the pairs whose trend is worth estimating, from one matrix product. A
 * pair's score is Σ x e_i e_j / (Σ x²)^½, for the moderator x and each variable's standardised
 * residuals e given its own neighbours, and is about normal where there is no trend.
 */
final class TrendScreen {
  /**
   * A smaller score has a p-value over 0.045, which no false discovery rate makes a finding among
   * so many pairs.
   */
  private static final double LEAST_SCORE = 2;

  private TrendScreen() {}

  /** Returns, for each variable, the earlier ones that it may have a trend with. */
  static List<BitSet> candidates(
      Inference inference, TrendRegression regression, AnalysisRequest request) {
    Solver solver = request.solver();
    double[][][] residuals = inference.residuals();
    double[] x =
        IntStream.range(0, residuals.length)
            .mapToObj(regression::regressor)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[][] columns =
        IntStream.range(0, inference.size())
            .mapToObj(
                j ->
                    Arrays.stream(residuals)
                        .map(
                            group ->
                                UnitColumns.scale(
                                    UnitColumns.unit(group[j], new double[0], solver),
                                    Math.sqrt(group[j].length)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toArray(double[][]::new);
    double least = LEAST_SCORE * Math.sqrt(solver.dot(x, x, x.length));
    List<BitSet> candidates = Stream.generate(BitSet::new).limit(columns.length).toList();
    List<PairScan> blocks = PairScan.blocks(columns.length, PairScan.Partners.EARLIER);
    request
        .runner()
        .forEach(
            blocks.size(),
            b -> {
              int from = blocks.get(b).variable(0);
              int to = from + blocks.get(b).count();
              double[][] scores =
                  solver.multiplyTransposed(
                      Arrays.stream(columns, from, to)
                          .map(column -> Weighted.times(column.clone(), x))
                          .toArray(double[][]::new),
                      Arrays.copyOf(columns, to));
              for (int j = from; j < to; j++) {
                for (int i = 0; i < j; i++) {
                  candidates.get(j).set(i, Math.abs(scores[j - from][i]) > least);
                }
              }
            });
    return candidates;
  }
}
