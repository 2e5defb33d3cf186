package org.jointnet.core.gaps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;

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

  private final Group group;
  private final Solver solver;
  private final int covariates;
  private final int size;
  private final List<Moments> moments;

  /** The z-scores by column, with the latest conditional means in the gaps. */
  private final double[][] z;

  private final List<Pattern> patterns;
  private final double[] mean;
  private double[][] covariance;

  /** The covariance of the filled rows themselves, which lacks their uncertainty. */
  private final double[][] ofFilled;

  /** The rows that lack the same columns. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Pattern(int[] gaps, int[] rows) {}

  private GaussianEm(Group group, Solver solver) {
    this.group = group;
    this.solver = solver;
    z =
        Stream.concat(Arrays.stream(group.covariates()), Arrays.stream(group.columns()))
            .toArray(double[][]::new);
    size = z.length;
    covariates = size - group.variableCount();
    moments = Arrays.stream(z).map(Moments::of).toList();
    Map<Integer, BitSet> byRow = new TreeMap<>();
    for (int j = 0; j < size; j++) {
      standardise(j, byRow);
    }
    Map<BitSet, IntStream.Builder> byGaps = new LinkedHashMap<>();
    byRow.forEach((row, gaps) -> byGaps.computeIfAbsent(gaps, key -> IntStream.builder()).add(row));
    patterns =
        byGaps.entrySet().stream()
            .map(
                same ->
                    new Pattern(
                        same.getKey().stream().toArray(), same.getValue().build().toArray()))
            .toList();
    mean = new double[size];
    ofFilled = new double[size][size];
    covariance = new double[size][size];
    IntStream.range(0, size).forEach(j -> covariance[j][j] = 1);
  }

  private void standardise(int j, Map<Integer, BitSet> byRow) {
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
        byRow.computeIfAbsent(i, row -> new BitSet()).set(j);
        column[i] = 0;
      }
    }
  }

  /** Returns the fit, or nothing if it does not settle, as when the rows hardly determine it. */
  static Optional<GaussianEm> of(Group group, Solver solver) {
    GaussianEm em = new GaussianEm(group, solver);
    return em.converge() ? Optional.of(em) : Optional.empty();
  }

  /** The complete rows' sums never change, and are made once. */
  private boolean converge() {
    int[] incomplete =
        patterns.stream().flatMapToInt(pattern -> Arrays.stream(pattern.rows())).toArray();
    double[][] fixed = solver.gram(z);
    if (incomplete.length == 0) {
      return true;
    }
    double[][] first = solver.gram(rowsOf(incomplete));
    double[] fixedSums = new double[size];
    for (int j = 0; j < size; j++) {
      solver.addScaled(-1, first[j], fixed[j], size);
      for (int i : incomplete) {
        fixedSums[j] -= z[j][i];
      }
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      double[][] uncertainty = expect();
      double[][] filled = rowsOf(incomplete);
      double[][] next = solver.gram(filled);
      Arrays.setAll(mean, j -> (fixedSums[j] + Arrays.stream(filled[j]).sum()) / group.size());
      double change = 0;
      for (int j = 0; j < size; j++) {
        for (int l = 0; l < size; l++) {
          ofFilled[j][l] = (next[j][l] + fixed[j][l]) / group.size() - mean[j] * mean[l];
          next[j][l] = ofFilled[j][l] + uncertainty[j][l] / group.size();
          change = Math.max(change, Math.abs(next[j][l] - covariance[j][l]));
        }
      }
      covariance = next;
      if (change < SETTLED) {
        return true;
      }
    }
    return false;
  }

  private double[][] rowsOf(int[] rows) {
    double[][] selected = new double[size][rows.length];
    for (int j = 0; j < size; j++) {
      for (int r = 0; r < rows.length; r++) {
        selected[j][r] = z[j][rows[r]];
      }
    }
    return selected;
  }

  private Cholesky factor(double[][] matrix) {
    double[][] raised = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, size).forEach(j -> raised[j][j] += RIDGE);
    return solver.cholesky(raised);
  }

  private double[][] uncertainty(double[][] precision, int[] gaps) {
    double[][] block = new double[gaps.length][gaps.length];
    for (int a = 0; a < gaps.length; a++) {
      for (int b = 0; b < gaps.length; b++) {
        block[a][b] = precision[gaps[a]][gaps[b]];
      }
    }
    return solver.cholesky(block).inverse();
  }

  /**
   * Fills the gaps with their conditional means, and returns the sum of their conditional
   * covariances.
   */
  private double[][] expect() {
    double[][] precision = factor(covariance).inverse();
    double[][] sum = new double[size][size];
    double[] row = new double[size];
    double[] pull = new double[size];
    for (Pattern pattern : patterns) {
      int[] gaps = pattern.gaps();
      double[][] c = uncertainty(precision, gaps);
      for (int i : pattern.rows()) {
        for (int j = 0; j < size; j++) {
          row[j] = z[j][i] - mean[j];
        }
        for (int j : gaps) {
          row[j] = 0;
        }
        for (int a = 0; a < gaps.length; a++) {
          pull[a] = solver.dot(precision[gaps[a]], row, size);
        }
        for (int a = 0; a < gaps.length; a++) {
          z[gaps[a]][i] = mean[gaps[a]] - solver.dot(c[a], pull, gaps.length);
        }
      }
      for (int a = 0; a < gaps.length; a++) {
        for (int b = 0; b < gaps.length; b++) {
          sum[gaps[a]][gaps[b]] += pattern.rows().length * c[a][b];
        }
      }
    }
    return sum;
  }

  /**
   * Returns rows whose mean and covariance are the estimates: the filled rows, whitened and
   * coloured again. The covariates come first in both factors, and so stay as they are.
   */
  Group standIns() {
    if (patterns.isEmpty()) {
      return inUnits(z);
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
