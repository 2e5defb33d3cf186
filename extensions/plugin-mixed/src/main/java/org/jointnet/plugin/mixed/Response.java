package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jspecify.annotations.Nullable;

/**
 * One variable's loss given the others, at the current parameters, with its derivatives in η, the
 * variable's linear predictors. For one thread.
 *
 * <p>Each has parameters of its own: a category its intercepts, and a number its precision. A
 * Newton step keeps those at their optimum, which takes from the curvature the square of some
 * {@link #nuisance} directions.
 */
final class Response {
  /** Keeps a Newton step finite where a level is predicted perfectly. */
  private static final double LEAST_CURVATURE = 1e-10;

  /** Beyond so many features, the nuisance directions are not formed row by row. */
  private static final int MANY_LEVELS = 8;

  final Node node;

  /** By feature and row. */
  final double[][] eta;

  final double[][] errors;

  /** By two features, and row. */
  final double[][][] curvatures;

  /** By direction, feature and row; made by {@link #prepareStep} if the features are few. */
  private final double[][][] nuisance;

  private final Solver solver;
  private final int size;
  private final int rows;
  private final double[][] chances;

  /** By feature and row, a category's mean contrast under those chances. */
  private final double[][] expected;

  private double precision = 1;
  private Axes.@Nullable Whole axes;

  /** The inverse of the factor of the intercepts' curvature. */
  private double[][] whitener = new double[0][];

  Response(Node node, Solver solver) {
    this.node = node;
    this.solver = solver;
    size = node.size();
    rows = node.rows;
    eta = new double[size][rows];
    errors = new double[size][rows];
    curvatures = new double[size][size][];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        curvatures[a][b] = new double[rows];
        curvatures[b][a] = curvatures[a][b];
      }
    }
    nuisance = new double[size > MANY_LEVELS ? 0 : size][size][rows];
    chances = new double[node.present.length][rows];
    expected = new double[node.isNumber() ? 0 : size][rows];
  }

  /** Returns the mean loss at the current η, and works out the errors. */
  double evaluate() {
    return size == 0 ? 0 : node.isNumber() ? evaluateNumber() : evaluateCategory();
  }

  /** The loss ½ β (x − η/β)² − ½ log β is least at a root of a quadratic in β. */
  private double evaluateNumber() {
    double[] x = node.features[0];
    double variance = node.spread * node.spread;
    precision = (1 + Math.sqrt(1 + 4 * variance * meanSquare(eta[0]))) / (2 * variance);
    for (int i = 0; i < rows; i++) {
      errors[0][i] = eta[0][i] / precision - x[i];
    }
    double loss = (precision * meanSquare(errors[0]) - Math.log(precision)) / 2;
    weigh(errors[0]);
    return loss;
  }

  private double meanSquare(double[] values) {
    return solver.dot(node.weighted ? weigh(values.clone()) : values, values, rows) / rows;
  }

  /** Puts the rows' weights on some values, in place. The errors and curvatures carry them. */
  private double[] weigh(double[] values) {
    return node.weighted ? Weighted.times(values, node.weights) : values;
  }

  private double evaluateCategory() {
    int[] all = IntStream.range(0, chances.length).toArray();
    for (int l : all) {
      solver.combine(eta, all, node.contrasts[l], size, chances[l], rows);
    }
    double sum = 0;
    double product = 1;
    for (int i = 0; i < rows; i++) {
      double highest = chances[0][i];
      for (double[] level : chances) {
        highest = level[i] > highest ? level[i] : highest;
      }
      sum += node.weights[i] * (highest - chances[node.levels[i]][i]);
      double total = 0;
      for (double[] level : chances) {
        level[i] = level[i] == highest ? 1 : Math.exp(level[i] - highest);
        total += level[i];
      }
      for (double[] level : chances) {
        level[i] /= total;
      }
      // Hundreds of totals can be multiplied before one logarithm is taken.
      product *= node.weighted ? 1 : total;
      sum += node.weighted ? node.weights[i] * Math.log(total) : 0;
      if (product > 1e200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    for (int a = 0; a < size; a++) {
      int feature = a;
      solver.combine(
          chances,
          all,
          Arrays.stream(node.contrasts).mapToDouble(level -> level[feature]).toArray(),
          all.length,
          expected[a],
          rows);
      for (int i = 0; i < rows; i++) {
        errors[a][i] = expected[a][i] - (node.features[a][i] + node.means[a]);
      }
      weigh(errors[a]);
    }
    return (sum + Math.log(product)) / rows;
  }

  /** Returns the axes of the features' covariance. */
  Axes.Whole axes() {
    if (axes == null) {
      double[][] covariance =
          solver.multiplyTransposed(
              Arrays.stream(node.features)
                  .map(feature -> weigh(feature.clone()))
                  .toArray(double[][]::new),
              node.features);
      Arrays.stream(covariance).forEach(row -> UnitColumns.scale(row, 1.0 / rows));
      axes = Axes.Whole.of(covariance, solver);
    }
    return axes;
  }

  /** Returns a number's precision given the others; 1 for anything else. */
  double precision() {
    return precision;
  }

  /** Returns the derivatives in the intercepts. */
  double[] slopes() {
    double[] slopes = new double[size];
    for (int a = 0; a < size && !node.isNumber(); a++) {
      for (double error : errors[a]) {
        slopes[a] += error;
      }
      slopes[a] /= rows;
    }
    return slopes;
  }

  /**
   * Works out the curvatures and the nuisance directions, and returns the loss's slope along those.
   */
  double[] prepareStep() {
    if (size == 0) {
      return new double[0];
    }
    if (node.isNumber()) {
      Arrays.fill(curvatures[0][0], 1 / precision);
      double length = Math.sqrt(precision * meanSquare(eta[0]) + precision * precision / 2);
      Arrays.setAll(nuisance[0][0], i -> eta[0][i] / length);
      weigh(curvatures[0][0]);
      weigh(nuisance[0][0]);
      return new double[1];
    }
    double[][] mean = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        mean[a][b] = curve(a, b);
        mean[b][a] = mean[a][b];
      }
    }
    Cholesky factor = solver.cholesky(mean);
    whitener = solver.multiply(transposed(factor.lower()), factor.inverse());
    int[] all = IntStream.range(0, size).toArray();
    for (int q = 0; q < nuisance.length; q++) {
      for (int a = 0; a < size; a++) {
        solver.combine(curvatures[a], all, whitener[q], size, nuisance[q][a], rows);
      }
    }
    double[] slopes = slopes();
    return Arrays.stream(whitener).mapToDouble(row -> solver.dot(row, slopes, size)).toArray();
  }

  /**
   * Returns each nuisance direction's mean product with each own feature a times each of another
   * variable's b, at {@code a * stride + b * otherStride}. Follows {@link #prepareStep}.
   */
  double[][] overlaps(Node other, int stride, int otherStride) {
    double[][] overlaps = new double[size][size * other.size()];
    boolean few = size <= MANY_LEVELS;
    for (int q = 0; q < size; q++) {
      for (int a = 0; a < (few ? size : q + 1); a++) {
        double[] means = other.meanProducts(few ? nuisance[q][a] : curvatures[q][a], solver);
        for (int b = 0; b < means.length; b++) {
          overlaps[q][a * stride + b * otherStride] = means[b];
          if (!few) {
            overlaps[a][q * stride + b * otherStride] = means[b];
          }
        }
      }
    }
    return few ? overlaps : solver.multiply(whitener, overlaps);
  }

  private static double[][] transposed(double[][] matrix) {
    return IntStream.range(0, matrix.length)
        .mapToObj(b -> Arrays.stream(matrix).mapToDouble(row -> row[b]).toArray())
        .toArray(double[][]::new);
  }

  /**
   * Fills in the covariance of two features, b ≤ a, under each row's chances, and returns its mean.
   * A later contrast is constant wherever an earlier one is not zero, so the mean of their product
   * follows from that of the earlier one.
   */
  private double curve(int a, int b) {
    double[] out = curvatures[a][b];
    if (a == b) {
      solver.combine(
          chances,
          IntStream.range(0, chances.length).toArray(),
          Arrays.stream(node.contrasts).mapToDouble(level -> level[a] * level[a]).toArray(),
          chances.length,
          out,
          rows);
    } else {
      Arrays.fill(out, 0);
      solver.addScaled(node.contrasts[0][a], expected[b], out, rows);
    }
    double floor = a == b ? LEAST_CURVATURE : 0;
    double[] first = expected[a];
    double[] second = expected[b];
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      out[i] = (out[i] + floor - first[i] * second[i]) * node.weights[i];
      sum += out[i];
    }
    return sum / rows;
  }

  /** Returns the intercepts after a step that leaves these slopes along the nuisance directions. */
  double[] stepped(double[] intercepts, double[] slopes) {
    double[] moved = intercepts.clone();
    for (int q = 0; q < whitener.length; q++) {
      solver.addScaled(-slopes[q], whitener[q], moved, size);
    }
    return moved;
  }
}
