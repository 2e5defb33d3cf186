package org.jointnet.engines.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.SmallCholesky;

/**
 * Some subjects' waves side by side, with missing values, and the normal likelihood of the cells
 * that were seen. Immutable.
 *
 * <p>With K = V⁻¹, a row's residual r and its missing cells m, those are expected at −K_mm⁻¹ K_mo
 * r_o with covariance K_mm⁻¹. For the row so completed, −2 log likelihood is log det V + log det
 * K_mm + rᵀKr (Little and Rubin 2002, section 11.2).
 */
final class WideRows {
  private final int width;
  private final Solver solver;
  private final List<Pattern> patterns = new ArrayList<>();
  private final double count;

  /** Of the complete rows, their number, their sum and their sums of products. */
  private double complete;

  private final double[] total;
  private final double[][] products;

  /** One subject's cells, wave after wave, who counts so many times. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Row(double[] cells, int copies) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Pattern(int[] missing, List<Row> rows) {}

  /**
   * The expected sums of the residuals and of their products, and the sum of −2 log likelihood but
   * for log det V.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Expected(double[] sums, double[][] products, double deviance) {}

  WideRows(List<Row> rows, int width, Solver solver) {
    this.width = width;
    this.solver = solver;
    total = new double[width];
    products = new double[width][width];
    count = rows.stream().mapToInt(Row::copies).sum();
    Map<BitSet, List<Row>> byPattern = new LinkedHashMap<>();
    for (Row row : rows) {
      BitSet missing = new BitSet();
      IntStream.range(0, width).filter(a -> Double.isNaN(row.cells()[a])).forEach(missing::set);
      if (missing.isEmpty()) {
        complete += row.copies();
        add(row.cells(), row.copies(), total, products);
      } else {
        byPattern.computeIfAbsent(missing, key -> new ArrayList<>()).add(row);
      }
    }
    byPattern.forEach((missing, own) -> patterns.add(new Pattern(missing.stream().toArray(), own)));
  }

  double count() {
    return count;
  }

  /** Adds to the lower triangle alone. */
  private void add(double[] values, int copies, double[] sums, double[][] squares) {
    solver.addScaled(copies, values, sums, width);
    for (int a = 0; a < width; a++) {
      solver.addScaled(copies * values[a], values, squares[a], a + 1);
    }
  }

  Expected expected(double[] mean, double[][] precision) {
    double[] sums = total.clone();
    solver.addScaled(-complete, mean, sums, width);
    double[][] squares = Matrices.times(1, products);
    for (int a = 0; a < width; a++) {
      solver.addScaled(-mean[a], total, squares[a], a + 1);
      solver.addScaled(-sums[a], mean, squares[a], a + 1);
    }
    SmallCholesky factor = new SmallCholesky(patterns.isEmpty() ? 0 : width, solver);
    double deviance = 0;
    for (Pattern pattern : patterns) {
      deviance += add(pattern, mean, precision, factor, sums, squares);
    }
    for (int a = 0; a < width; a++) {
      for (int b = 0; b < a; b++) {
        squares[b][a] = squares[a][b];
      }
    }
    return new Expected(sums, squares, deviance + Matrices.inner(precision, squares, solver));
  }

  /**
   * Adds a pattern's rows, and returns the rest of their deviance: log det K_mm, less the trace
   * that their conditional covariance adds.
   */
  private double add(
      Pattern pattern,
      double[] mean,
      double[][] precision,
      SmallCholesky factor,
      double[] sums,
      double[][] squares) {
    int[] missing = pattern.missing();
    int size = missing.length;
    double[] given = new double[size];
    double[] solved = new double[size];
    factor.clear();
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        given[b] = precision[missing[a]][missing[b]];
      }
      if (!factor.append(given, 0)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double[] residual = new double[width];
    int copies = 0;
    for (Row row : pattern.rows()) {
      for (int a = 0; a < width; a++) {
        residual[a] = row.cells()[a] - mean[a];
      }
      for (int a : missing) {
        residual[a] = 0;
      }
      for (int a = 0; a < size; a++) {
        given[a] = -solver.dot(precision[missing[a]], residual, width);
      }
      factor.solve(given, solved);
      for (int a = 0; a < size; a++) {
        residual[missing[a]] = solved[a];
      }
      add(residual, row.copies(), sums, squares);
      copies += row.copies();
    }
    double[][] covariance = factor.inverse();
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        squares[missing[a]][missing[b]] += copies * covariance[a][b];
      }
    }
    return copies * (factor.logDeterminant() - size);
  }
}
