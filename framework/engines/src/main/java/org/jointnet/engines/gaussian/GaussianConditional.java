package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The conditional mean −Ω_MM⁻¹ Ω_MO x_O of the missing entries M of a centred Gaussian row, given
 * the others.
 */
public final class GaussianConditional implements Conditional {
  private final SymmetricMatrix precision;
  private final Solver solver;

  /** The factor for the last row's gaps, which the next row often shares. */
  private int[] lastGaps = new int[0];

  private @Nullable Cholesky factor;

  /** Takes a positive definite precision matrix. */
  public GaussianConditional(SymmetricMatrix precision, Solver solver) {
    this.precision = precision;
    this.solver = solver;
  }

  @Override
  public void fill(double[] row) {
    int[] gaps = IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray();
    if (gaps.length == 0) {
      return;
    }
    if (factor == null || !Arrays.equals(gaps, lastGaps)) {
      factor = solver.cholesky(Blocks.gather(precision, gaps).toDense());
      lastGaps = gaps;
    }
    Arrays.stream(gaps).forEach(j -> row[j] = 0);
    double[] pull = new double[row.length];
    for (int e = 0; e < precision.pairCount(); e++) {
      pull[precision.row(e)] -= precision.value(e) * row[precision.column(e)];
      pull[precision.column(e)] -= precision.value(e) * row[precision.row(e)];
    }
    double[] means = factor.solve(Blocks.gather(pull, gaps, new double[gaps.length]));
    IntStream.range(0, gaps.length).forEach(m -> row[gaps[m]] = means[m]);
  }
}
