package org.jointnet.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Weighted;

/** Predictors of zeros and ones, by the normal equations of their {@link PackedRows}. */
final class BinaryPredictors implements Predictors {
  /** Rounding may take a pivot below this share of its diagonal, where weights all but vanish. */
  private static final double LEAST_PIVOT = 1e-13;

  private final PackedRows packed;
  private final Solver solver;
  private final int[] candidates;

  /** The places of the predictors among the packed columns; none before the first weights. */
  private int[] kept = new int[0];

  /** The inverse of the Cholesky factor of XᵀWX, by predictor and packed column. */
  private List<double[]> whitener = List.of();

  private double[] roots = new double[0];

  BinaryPredictors(int[] candidates, IntFunction<byte[]> values, int rows, Solver solver) {
    this.candidates = candidates;
    this.solver = solver;
    byte[][] columns = new byte[1 + candidates.length][];
    Arrays.setAll(columns, c -> c == 0 ? new byte[rows] : values.apply(candidates[c - 1]));
    Arrays.fill(columns[0], (byte) 1);
    packed = new PackedRows(columns);
  }

  /** Keeps the columns that the earlier ones do not determine, and returns whether that is all. */
  private boolean choose(double[] gram) {
    whitener = new ArrayList<>();
    IntStream.Builder independent = IntStream.builder();
    for (int c = 0; c <= candidates.length; c++) {
      if (append(gram, c, whitener, true)) {
        independent.add(c);
      }
    }
    kept = independent.build().toArray();
    return kept.length > candidates.length;
  }

  private void factorise(double[] gram) {
    if (kept.length == 0) {
      if (choose(gram)) {
        return;
      }
      // A column may only seem determined, because the rows that set it apart have little weight.
      double[] ones = new double[roots.length];
      Arrays.fill(ones, 1);
      choose(packed.gram(ones));
    }
    whitener = new ArrayList<>();
    for (int c : kept) {
      append(gram, c, whitener, false);
    }
  }

  /** Adds the combination of columns that is column c's direction, unless it may be left out. */
  private boolean append(double[] gram, int c, List<double[]> found, boolean optional) {
    int width = packed.width();
    double[] products = Arrays.copyOfRange(gram, c * width, c * width + c + 1);
    double[] row = new double[width];
    double left = products[c];
    for (double[] earlier : found) {
      double overlap = solver.dot(earlier, products, c);
      solver.addScaled(-overlap, earlier, row, c);
      left -= overlap * overlap;
    }
    if (optional && !(left > Basis.DETERMINED * products[c])) {
      return false;
    }
    double scale = 1 / Math.sqrt(Math.max(left, LEAST_PIVOT * products[c] + Double.MIN_NORMAL));
    row[c] = 1;
    for (int b = 0; b <= c; b++) {
      row[b] *= scale;
    }
    return found.add(row);
  }

  @Override
  public List<Integer> variables() {
    return Arrays.stream(kept).skip(1).mapToObj(c -> candidates[c - 1]).toList();
  }

  @Override
  public double[] weigh(double[] given) {
    roots = given;
    double[] weights = Weighted.times(given.clone(), given);
    factorise(packed.gram(weights));
    int width = packed.width();
    double[] inverse = new double[width * width];
    for (int c : kept) {
      System.arraycopy(inverseRow(c), 0, inverse, c * width, width);
    }
    return Weighted.times(packed.quadratic(inverse), weights);
  }

  private double[] inverseRow(int c) {
    double[] row = new double[packed.width()];
    for (double[] direction : whitener) {
      if (direction[c] != 0) {
        solver.addScaled(direction[c], direction, row, row.length);
      }
    }
    return row;
  }

  private double[] weighted(double[] beta) {
    return Weighted.times(packed.times(beta), roots);
  }

  @Override
  public double[] fitted(double[] vector) {
    double[] sums = packed.sums(Weighted.times(vector.clone(), roots));
    double[] beta = new double[sums.length];
    for (double[] direction : whitener) {
      solver.addScaled(solver.dot(direction, sums, sums.length), direction, beta, beta.length);
    }
    return weighted(beta);
  }

  @Override
  public double[] beyondOthers(int index) {
    double[] beta = inverseRow(kept[index]);
    double own = beta[kept[index]];
    Arrays.setAll(beta, c -> beta[c] / own);
    return weighted(beta);
  }

  @Override
  public List<double[]> directions() {
    return whitener.stream().map(this::weighted).toList();
  }
}
