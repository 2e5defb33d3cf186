package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Weighted;

/**
 * One group's mean and covariance by maximum likelihood, from rows with gaps (Dempster, Laird and
 * Rubin 1977). With Ω the current precision, a row's missing part m has
 *
 * <pre>C = Ω_mm⁻¹,   x̂_m = μ_m − C Ω_mo (x_o − μ_o),   and then Σ = mean(x̂ x̂ᵀ + C) − μ μᵀ</pre>
 *
 * Leaving C out, as filling with conditional means does, invents edges. Covariates are columns like
 * the others.
 */
final class GaussianEm {
  private static final int MAX_STEPS = 400;
  private static final double SETTLED = 1e-5;

  /** On correlations. It keeps a copy or a constant from ending the run. */
  private static final double RIDGE = 1e-7;

  private final DistinctRows copies;
  private final double total;
  private final Solver solver;
  private final int covariates;
  private final int size;
  private final List<Moments> moments;

  /** The z-scores by column, with 0 in the gaps, each times the root of its row's count. */
  private final double[][] z;

  private final List<Pattern> patterns;
  private final double[] mean;
  private double[][] covariance;

  /** The covariance of the filled rows themselves, which lacks their uncertainty. */
  private final double[][] ofFilled;

  /** The rows that lack the same columns, and their z-scores with the latest conditional means. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Pattern(int[] gaps, int[] rows, double[][] filled) {}

  private GaussianEm(DistinctRows copies, Solver solver) {
    this.copies = copies;
    this.solver = solver;
    total = copies.total();
    Group group = copies.rows();
    z =
        Stream.concat(Arrays.stream(group.covariates()), Arrays.stream(group.columns()))
            .toArray(double[][]::new);
    size = z.length;
    covariates = size - group.variableCount();
    moments = Arrays.stream(z).map(column -> Moments.of(column, copies.counts())).toList();
    BitSet[] byRow = new BitSet[group.size()];
    for (int j = 0; j < size; j++) {
      standardise(j, byRow);
    }
    patterns = patterns(byRow);
    double[] roots = new double[copies.counts().length];
    Arrays.setAll(roots, i -> Math.sqrt(copies.count(i)));
    Arrays.stream(z).forEach(column -> Weighted.times(column, roots));
    mean = new double[size];
    ofFilled = new double[size][size];
    covariance = new double[size][size];
    IntStream.range(0, size).forEach(j -> covariance[j][j] = 1);
  }

  private void standardise(int j, BitSet[] byRow) {
    double[] column = z[j];
    double centre = moments.get(j).mean();
    if (moments.get(j).deviation() == 0) {
      Arrays.fill(column, 0);
      return;
    }
    double scale = 1 / moments.get(j).deviation();
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - centre) * scale;
      if (Double.isNaN(column[i])) {
        byRow[i] = byRow[i] == null ? new BitSet() : byRow[i];
        byRow[i].set(j);
        column[i] = 0;
      }
    }
  }

  private List<Pattern> patterns(BitSet[] byRow) {
    Map<BitSet, List<Integer>> byGaps = new LinkedHashMap<>();
    for (int i = 0; i < byRow.length; i++) {
      if (byRow[i] != null) {
        byGaps.computeIfAbsent(byRow[i], key -> new ArrayList<>()).add(i);
      }
    }
    List<Pattern> all = new ArrayList<>();
    byGaps.forEach((gaps, rows) -> all.add(pattern(gaps, rows)));
    return all;
  }

  private Pattern pattern(BitSet lacking, List<Integer> members) {
    int[] rows = new int[members.size()];
    double[][] filled = new double[rows.length][size];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = members.get(r);
      for (int j = 0; j < size; j++) {
        filled[r][j] = z[j][rows[r]];
      }
    }
    return new Pattern(lacking.stream().toArray(), rows, filled);
  }

  /** Returns the fit, or nothing if it does not settle, as when the rows hardly determine it. */
  static Optional<GaussianEm> of(Group group, Solver solver) {
    return of(new DistinctRows(group, new double[0]), solver);
  }

  static Optional<GaussianEm> of(DistinctRows copies, Solver solver) {
    GaussianEm em = new GaussianEm(copies, solver);
    return em.converge() ? Optional.of(em) : Optional.empty();
  }

  /** The sums over the values that were seen never change, so a step costs only the gaps. */
  private boolean converge() {
    double[][] seen = solver.gram(z);
    for (int step = 0; step < MAX_STEPS; step++) {
      Sums sums = patterns.isEmpty() ? new Sums() : expect();
      Arrays.setAll(mean, j -> sums.values[j] / total);
      double[][] next = new double[size][size];
      double change = 0;
      for (int j = 0; j < size; j++) {
        for (int l = 0; l < size; l++) {
          ofFilled[j][l] =
              (seen[j][l] + (sums.halves[j][l] + sums.halves[l][j])) / total - mean[j] * mean[l];
          next[j][l] = ofFilled[j][l] + sums.uncertainty[j][l] / total;
          change = Math.max(change, Math.abs(next[j][l] - covariance[j][l]));
        }
      }
      covariance = next;
      if (change < SETTLED || patterns.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** What the gaps add to the sums over all rows. */
  private final class Sums {
    final double[] values = new double[size];

    /** With its transpose, the products that have a gap for a factor. */
    final double[][] halves = new double[size][size];

    final double[][] uncertainty = new double[size][size];

    void add(double[] row, int[] gaps, double count) {
      for (int j : gaps) {
        values[j] += count * row[j];
        solver.addScaled(count * row[j], row, halves[j], size);
        for (int l : gaps) {
          halves[j][l] -= 0.5 * count * row[j] * row[l];
        }
      }
    }
  }

  private Cholesky factor(double[][] matrix) {
    double[][] raised = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, size).forEach(j -> raised[j][j] += RIDGE);
    return solver.cholesky(raised);
  }

  /** Most rows have one or two gaps. */
  private double[][] uncertainty(double[][] precision, int[] gaps) {
    double first = precision[gaps[0]][gaps[0]];
    if (gaps.length == 1) {
      return new double[][] {{1 / first}};
    }
    if (gaps.length == 2) {
      double both = precision[gaps[0]][gaps[1]];
      double second = precision[gaps[1]][gaps[1]];
      double scale = 1 / (first * second - both * both);
      return new double[][] {{scale * second, -scale * both}, {-scale * both, scale * first}};
    }
    double[][] block = new double[gaps.length][gaps.length];
    for (int a = 0; a < gaps.length; a++) {
      for (int b = 0; b < gaps.length; b++) {
        block[a][b] = precision[gaps[a]][gaps[b]];
      }
    }
    return solver.cholesky(block).inverse();
  }

  /** Fills the gaps with their conditional means. */
  private Sums expect() {
    double[][] precision = factor(covariance).inverse();
    double[] ofMean = new double[size];
    Arrays.setAll(ofMean, j -> solver.dot(precision[j], mean, size));
    Sums sums = new Sums();
    for (Pattern pattern : patterns) {
      expect(pattern, precision, ofMean, sums);
    }
    return sums;
  }

  private void expect(Pattern pattern, double[][] precision, double[] ofMean, Sums sums) {
    int[] gaps = pattern.gaps();
    double[][] c = uncertainty(precision, gaps);
    double[] pull = new double[gaps.length];
    double rows = 0;
    for (int r = 0; r < pattern.rows().length; r++) {
      double[] row = pattern.filled()[r];
      for (int a = 0; a < gaps.length; a++) {
        pull[a] = solver.dot(precision[gaps[a]], row, size) - ofMean[gaps[a]];
      }
      for (int a = 0; a < gaps.length; a++) {
        row[gaps[a]] -= solver.dot(c[a], pull, gaps.length);
      }
      sums.add(row, gaps, copies.count(pattern.rows()[r]));
      rows += copies.count(pattern.rows()[r]);
    }
    for (int a = 0; a < gaps.length; a++) {
      for (int b = 0; b < gaps.length; b++) {
        sums.uncertainty[gaps[a]][gaps[b]] += rows * c[a][b];
      }
    }
  }

  /** Returns the mean over pairs of the rows that have both, if no variable is constant. */
  int completeRows() {
    double lost = 0;
    for (Pattern pattern : patterns) {
      for (int row : pattern.rows()) {
        lost += copies.count(row) * Missingness.lostShare(pattern.gaps().length, size);
      }
    }
    return Missingness.completeRows(total, lost);
  }

  /** Returns the estimates, in the data's units. */
  CovarianceEstimate estimate() {
    return new CovarianceEstimate(
        IntStream.range(0, size)
            .mapToDouble(j -> moments.get(j).mean() + moments.get(j).deviation() * mean[j])
            .toArray(),
        moments.stream().mapToDouble(Moments::deviation).toArray(),
        covariance);
  }

  /**
   * Returns rows whose mean and covariance are the estimates: the filled rows, whitened and
   * coloured again. The covariates come first in both factors, and so stay as they are. No rows may
   * have been merged.
   */
  Group syntheticRows() {
    if (patterns.isEmpty()) {
      return inUnits(z);
    }
    for (Pattern pattern : patterns) {
      for (int r = 0; r < pattern.rows().length; r++) {
        for (int j : pattern.gaps()) {
          z[j][pattern.rows()[r]] = pattern.filled()[r][j];
        }
      }
    }
    double[][] from = factor(ofFilled).lower();
    double[][] map = factor(covariance).lower();
    for (double[] row : map) {
      for (int l = size - 1; l >= 0; l--) {
        row[l] /= from[l][l];
        solver.addScaled(-row[l], from[l], row, l);
      }
    }
    double[][] scores = solver.multiply(map, z);
    for (int j = 0; j < size; j++) {
      double shift = mean[j] - solver.dot(map[j], mean, size);
      double[] column = scores[j];
      for (int i = 0; i < column.length; i++) {
        column[i] += shift;
      }
    }
    return inUnits(scores);
  }

  private Group inUnits(double[][] scores) {
    Group group = copies.rows();
    double[][] columns = group.columns();
    for (int j = 0; j < columns.length; j++) {
      Moments own = moments.get(covariates + j);
      for (int i = 0; i < group.size(); i++) {
        if (!patterns.isEmpty() || Double.isNaN(columns[j][i])) {
          columns[j][i] = own.mean() + own.deviation() * scores[covariates + j][i];
        }
      }
    }
    return group.withColumns(columns);
  }
}
