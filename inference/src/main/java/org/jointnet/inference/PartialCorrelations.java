package org.jointnet.inference;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Sample partial correlations, with the jackknife. With e_i and e_j the two variables' residuals
 * and h a row's leverage, leaving the row out takes e_i e_j / (1 − h) from their sum of products,
 * and likewise from their sums of squares.
 */
final class PartialCorrelations implements Measurer {
  /** Keeps Fisher's transform finite for a copy. */
  private static final double PERFECT = 1 - 1e-10;

  /**
   * Under this share of the sums of squares, and this leverage, a row's effect is linear to one
   * part in 10,000.
   */
  private static final double SLIGHT = 1e-4;

  private static final double FEW = 0.01;

  private final Sample sample;
  private final boolean realRows;
  private final Solver solver;
  private @Nullable Whole whole;

  /**
   * Each variable's residuals given all others, scaled so that their inner products are the inverse
   * of the correlation matrix; null for a variable that is constant or determined.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Whole(double[] @Nullable [] duals, double[] leverages, int rank) {}

  PartialCorrelations(Sample sample, boolean realRows, Solver solver) {
    this.sample = sample;
    this.realRows = realRows;
    this.solver = solver;
  }

  @Override
  public double weight(double value) {
    return Math.tanh(value);
  }

  @Override
  public Measurement given(int i, int j, int[] others) {
    Basis basis = Basis.of(sample, others, solver);
    return measure(
        sample.gaps(i, j),
        basis.residual(sample.column(i)),
        basis.residual(sample.column(j)),
        basis.leverages(1.0 / sample.rows()),
        basis.rank());
  }

  /**
   * The pair's residuals given the rest are its two duals times the inverse of their 2 × 2 Gram
   * matrix.
   */
  @Override
  public Measurement givenAll(int i, int j) {
    Whole all = whole();
    double[] u = all.duals()[i];
    double[] v = all.duals()[j];
    if (u == null || v == null) {
      return Measurement.NONE;
    }
    int n = u.length;
    double uu = solver.dot(u, u, n);
    double uv = solver.dot(u, v, n);
    double vv = solver.dot(v, v, n);
    double inverse = 1 / (uu * vv - uv * uv);
    double[] first = new double[n];
    double[] second = new double[n];
    double[] leverages = new double[n];
    for (int r = 0; r < n; r++) {
      first[r] = (vv * u[r] - uv * v[r]) * inverse;
      second[r] = (uu * v[r] - uv * u[r]) * inverse;
      leverages[r] = all.leverages()[r] - first[r] * u[r] - second[r] * v[r];
    }
    return measure(sample.gaps(i, j), first, second, leverages, all.rank() - 2);
  }

  private synchronized Whole whole() {
    if (whole == null) {
      Basis basis = new Basis(sample.rows(), solver);
      int[] kept =
          IntStream.range(0, sample.size()).filter(j -> basis.add(sample.column(j))).toArray();
      double[][] duals = new double[sample.size()][];
      // With X = QR the duals are the columns of Q R⁻ᵀ, found from the last to the first.
      for (int a = kept.length - 1; a >= 0; a--) {
        double[] direction = basis.directions().get(a);
        double[] dual = direction.clone();
        for (int b = a + 1; b < kept.length; b++) {
          solver.addScaled(
              -solver.dot(direction, sample.column(kept[b]), dual.length),
              duals[kept[b]],
              dual,
              dual.length);
        }
        Sample.scale(dual, 1 / solver.dot(direction, sample.column(kept[a]), dual.length));
        duals[kept[a]] = dual;
      }
      whole = new Whole(duals, basis.leverages(1.0 / sample.rows()), kept.length);
    }
    return whole;
  }

  private Measurement measure(
      BitSet gaps, double[] first, double[] second, double[] leverages, int given) {
    int n = first.length;
    gaps.stream()
        .forEach(
            r -> {
              first[r] = 0;
              second[r] = 0;
            });
    double xx = solver.dot(first, first, n);
    double xy = solver.dot(first, second, n);
    double yy = solver.dot(second, second, n);
    int seen = n - gaps.cardinality();
    double freedom = (sample.freeRows() - given) * (double) seen / n - 3;
    if (!(xx > Basis.DETERMINED && yy > Basis.DETERMINED)
        || freedom < 1
        || seen < Math.min(n, Measurer.LEAST_ROWS)) {
      return Measurement.NONE;
    }
    double correlation = Math.max(-PERFECT, Math.min(PERFECT, xy / Math.sqrt(xx * yy)));
    // On normal data the jackknife overstates a variance by the share of the rows that the
    // regressions use up.
    double deflation = Math.sqrt((n - given - 1.0) / n);
    double[] influences = new double[realRows ? n : 0];
    double slope = deflation / Math.sqrt(xx * yy) / (1 - correlation * correlation);
    double ofFirst = 0.5 * xy / xx;
    double ofSecond = 0.5 * xy / yy;
    double slight = SLIGHT * (1 - correlation * correlation) * xx * yy;
    for (int r = 0; r < influences.length; r++) {
      double a = first[r];
      double b = second[r];
      if (leverages[r] < FEW && a * a * yy + b * b * xx < slight) {
        influences[r] = slope * (ofFirst * a * a + ofSecond * b * b - a * b) * (1 + leverages[r]);
        continue;
      }
      double lift = 1 / Math.max(1 - leverages[r], 1e-12);
      double left = (xx - lift * first[r] * first[r]) * (yy - lift * second[r] * second[r]);
      // A row that alone makes a variable vary leaves no correlation behind.
      double without =
          left > 1e-12 * xx * yy ? (xy - lift * first[r] * second[r]) / Math.sqrt(left) : 0;
      influences[r] =
          deflation * difference(Math.max(-PERFECT, Math.min(PERFECT, without)), correlation);
    }
    return new Measurement(difference(correlation, 0), 1.0 / freedom, influences);
  }

  /**
   * Returns atanh a − atanh b. Most rows move a pair so little that a short series spares the
   * logarithm.
   */
  private static double difference(double a, double b) {
    double t = (a - b) / (1 - a * b);
    return Math.abs(t) < 0.02
        ? t * (1 + t * t * (1.0 / 3 + t * t / 5))
        : Math.log((1 + a) * (1 - b) / ((1 - a) * (1 + b))) / 2;
  }
}
