package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.rows.Basis;

/**
 * Two variables' residuals given some others, and their correlation with its jackknife. With e and
 * f the residuals and h a row's leverage, leaving the row out takes e f / (1 − h) from their sum of
 * products, and likewise from their sums of squares.
 *
 * <p>The residuals are blends of two columns, e = a u + c v and f = c u + b v, and are worked out
 * row by row, so that a pair of a million rows needs no array of its own.
 */
final class ResidualInfluence {

  /**
   * Under this share of the sums of squares, and this leverage, a row's effect is linear to one
   * part in 10,000.
   */
  private static final double SLIGHT = 1e-4;

  private static final double FEW = 0.01;

  /**
   * Where no row has this leverage, taking all effects as linear errs by less than that in their
   * variance.
   */
  private static final double NEGLIGIBLE = 2e-3;

  private static final int RUN = 2048;

  private final double[] u;
  private final double[] v;
  private final double a;
  private final double b;
  private final double c;
  private final double[] leverages;

  /** 1 if the leverages are on the pair too, whose part must come off; else 0. */
  private final double own;

  private final BitSet gaps;
  private double xx;
  private double xy;
  private double yy;

  private final boolean[] ordinary;
  private final Solver solver;

  /**
   * A column with its squared length.
   *
   * @param values residuals, or a dual: a variable's residuals given all others, scaled so that the
   *     duals' inner products are the inverse of the correlation matrix
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Column(double[] values, double squares) {
    Column(double[] values, Solver solver) {
      this(values, solver.dot(values, values, values.length));
    }
  }

  /** Each row's leverage, and for each run of rows whether all of theirs are negligible. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Leverages(double[] values, boolean[] ordinary) {
    /** Takes leverages on the pair too, which bound a row's share of either sum of squares. */
    static Leverages onAll(double[] values) {
      boolean[] ordinary = new boolean[values.length / RUN];
      IntStream.range(0, ordinary.length)
          .forEach(
              run ->
                  ordinary[run] =
                      Arrays.stream(values, run * RUN, (run + 1) * RUN)
                          .allMatch(value -> value < NEGLIGIBLE));
      return new Leverages(values, ordinary);
    }
  }

  /**
   * Takes two residuals with the leverages on what they are given, or two duals with those on all
   * variables.
   */
  ResidualInfluence(
      Column first, Column second, boolean duals, Leverages leverages, BitSet gaps, Solver solver) {
    u = first.values();
    v = second.values();
    this.leverages = leverages.values();
    ordinary = leverages.ordinary();
    this.gaps = gaps;
    this.solver = solver;
    double uu = first.squares();
    double uv = solver.dot(u, v, u.length);
    double vv = second.squares();
    double inverse = 1 / (uu * vv - uv * uv);
    a = duals ? vv * inverse : 1;
    b = duals ? uu * inverse : 1;
    c = duals ? -uv * inverse : 0;
    own = duals ? 1 : 0;
    xx = duals ? a : uu;
    xy = duals ? c : uv;
    yy = duals ? b : vv;
    gaps.stream().forEach(this::leaveOut);
  }

  private void leaveOut(int row) {
    double e = a * u[row] + c * v[row];
    double f = c * u[row] + b * v[row];
    xx -= e * e;
    xy -= e * f;
    yy -= f * f;
  }

  boolean varies() {
    return xx > Basis.DETERMINED && yy > Basis.DETERMINED;
  }

  private double correlation() {
    return FisherZ.bounded(xy / Math.sqrt(xx * yy));
  }

  double value() {
    return FisherZ.of(correlation());
  }

  /**
   * Returns the jackknife's variance with each influence times a factor, and fills in the
   * influences if there is room.
   */
  double jackknife(double factor, double[] influences) {
    double[] sums = new double[2];
    boolean linear = influences.length == 0 && gaps.isEmpty() && Math.abs(correlation()) < 0.9;
    double[][] buffer = new double[3][linear && ordinary.length > 0 ? RUN : 0];
    for (int from = gaps.nextClearBit(0); from < u.length; ) {
      int gap = gaps.nextSetBit(from);
      int to = Math.min(gap < 0 ? u.length : gap, from + RUN);
      if (linear && from / RUN < ordinary.length && ordinary[from / RUN]) {
        sums[1] += linearSquares(from, factor, buffer);
      } else {
        addRows(from, to, factor, influences, sums);
      }
      from = gaps.nextClearBit(to);
    }
    return Statistic.jackknife(sums[0], sums[1], u.length);
  }

  /** Linear effects add up to 0, so only their squares are summed. */
  private double linearSquares(int from, double factor, double[][] buffer) {
    double correlation = correlation();
    double slope = factor / Math.sqrt(xx * yy) / (1 - correlation * correlation);
    double ofFirst = 0.5 * xy / xx;
    double ofSecond = 0.5 * xy / yy;
    System.arraycopy(u, from, buffer[0], 0, RUN);
    System.arraycopy(v, from, buffer[1], 0, RUN);
    System.arraycopy(leverages, from, buffer[2], 0, RUN);
    quadratic(
        ofFirst * a * a + ofSecond * c * c - a * c,
        2 * c * (ofFirst * a + ofSecond * b) - a * b - c * c,
        ofFirst * c * c + ofSecond * b * b - b * c,
        buffer[0],
        buffer[1],
        buffer[2]);
    return slope * slope * solver.dot(buffer[2], buffer[2], RUN);
  }

  // All arrays start at 0, or the JIT would not vectorise it.
  private static void quadratic(
      double ofU, double ofBoth, double ofV, double[] u, double[] v, double[] leverages) {
    for (int r = 0; r < leverages.length; r++) {
      leverages[r] = (u[r] * (ofU * u[r] + ofBoth * v[r]) + ofV * v[r] * v[r]) * (1 + leverages[r]);
    }
  }

  // A run of rows without gaps, short enough that the JIT compiles the method and not only its
  // loop.
  private void addRows(int from, int to, double factor, double[] influences, double[] sums) {
    double correlation = correlation();
    double slope = factor / Math.sqrt(xx * yy) / (1 - correlation * correlation);
    double ofFirst = 0.5 * xy / xx;
    double ofSecond = 0.5 * xy / yy;
    double slight = SLIGHT * (1 - correlation * correlation) * xx * yy;
    boolean kept = influences.length > 0;
    double sum = 0;
    double squares = 0;
    for (int r = from; r < to; r++) {
      double e = a * u[r] + c * v[r];
      double f = c * u[r] + b * v[r];
      double leverage = leverages[r] - own * (e * u[r] + f * v[r]);
      double influence =
          leverage < FEW && e * e * yy + f * f * xx < slight
              ? slope * (ofFirst * e * e + ofSecond * f * f - e * f) * (1 + leverage)
              : factor * exactly(e, f, leverage, correlation);
      sum += influence;
      squares += influence * influence;
      if (kept) {
        influences[r] = influence;
      }
    }
    sums[0] += sum;
    sums[1] += squares;
  }

  private double exactly(double e, double f, double leverage, double correlation) {
    double lift = 1 / Math.max(1 - leverage, 1e-12);
    double left = (xx - lift * e * e) * (yy - lift * f * f);
    // A row that alone makes a variable vary leaves no correlation behind.
    return FisherZ.difference(
        left > 1e-12 * xx * yy ? (xy - lift * e * f) / Math.sqrt(left) : 0, correlation);
  }
}
