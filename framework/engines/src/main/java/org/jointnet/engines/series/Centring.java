package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.UnitColumns;

/**
 * What taking away a subject's own mean, or mean and trend, costs the sums of products over their
 * transitions (Nickell 1981). With Γ(h) the covariance of a row with the one h steps later, each
 * sum loses Σ_h c(h) Γ(h), where the c depend only on when the rows were taken. Rows of different
 * days are taken as unrelated.
 */
final class Centring {
  /** The most steps over which rows are taken to be related. */
  static final int REACH = 60;

  /**
   * By lag plus {@link #REACH}, the c of the earlier rows with themselves, of those with the later,
   * and of the later.
   */
  final double[] before = new double[2 * REACH + 1];

  final double[] across = new double[2 * REACH + 1];
  final double[] after = new double[2 * REACH + 1];

  /** The same for the covariance of the subject's mean. */
  final double[] ofMean = new double[2 * REACH + 1];

  private final List<Series.Run> runs;

  /** By row of the subject, in order: an orthonormal basis of what was taken away. */
  private final double[][] basis;

  Centring(Panel panel, int subject, Solver solver) {
    runs = panel.runs(subject);
    double[] clock =
        runs.stream()
            .flatMapToDouble(
                run -> IntStream.range(0, run.size()).mapToDouble(a -> panel.clock(run.row(a))))
            .toArray();
    int count = clock.length;
    double[] constant = new double[count];
    Arrays.fill(constant, 1 / Math.sqrt(count));
    basis =
        panel.rows().design().hasOwnTrends()
            ? new double[][] {constant, UnitColumns.unit(clock, new double[0], solver)}
            : new double[][] {constant};
    IntStream.Builder later = IntStream.builder();
    int first = 0;
    for (Series.Run run : runs) {
      for (int a = 1; a < run.size(); a++) {
        if (run.follows(a)) {
          later.add(first + a);
        }
      }
      first += run.size();
    }
    int[] ends = later.build().toArray();
    addLoss(ends, 1, 1, before, solver);
    addLoss(ends, 1, 0, across, solver);
    addLoss(ends, 0, 0, after, solver);
    addByLag(constant, constant, 1.0 / count, ofMean);
  }

  /**
   * With P the projection and L the indicator of the pairs of rows, the loss is PL + LP − PLP. Each
   * end lies so many rows before the later one.
   */
  private void addLoss(int[] ends, int firstBack, int secondBack, double[] sums, Solver solver) {
    int count = basis[0].length;
    for (double[] q : basis) {
      double[] left = new double[count];
      double[] right = new double[count];
      for (int end : ends) {
        left[end - secondBack] = q[end - firstBack];
        right[end - firstBack] = q[end - secondBack];
      }
      double[] outside = left.clone();
      for (double[] other : basis) {
        solver.addScaled(-solver.dot(left, other, count), other, outside, count);
      }
      addByLag(q, outside, 1, sums);
      addByLag(right, q, 1, sums);
    }
  }

  /** Adds a factor times x_c y_d to the sum of the lag from row c to row d. */
  private void addByLag(double[] x, double[] y, double factor, double[] sums) {
    int first = 0;
    for (Series.Run run : runs) {
      for (int c = 0; c < run.size(); c++) {
        for (int d = Math.max(0, c - REACH); d < Math.min(run.size(), c + REACH + 1); d++) {
          int lag = run.step(d) - run.step(c);
          if (Math.abs(lag) <= REACH) {
            sums[lag + REACH] += factor * x[first + c] * y[first + d];
          }
        }
      }
      first += run.size();
    }
  }
}
