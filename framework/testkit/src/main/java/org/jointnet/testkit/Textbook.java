package org.jointnet.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;

/**
 * Linear algebra and statistics straight from their definitions. Slow, and independent of every
 * solver, so that tests can take expected values from it. Matrices are arrays of rows.
 */
public final class Textbook {
  private Textbook() {}

  /** Returns a matrix of standard normal draws. */
  public static double[][] normal(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return matrix(rows, columns, (i, j) -> random.nextGaussian());
  }

  /** The entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    /** Returns the entry in row i and column j. */
    double at(int i, int j);
  }

  /** Returns the matrix of some entries, which are asked for row by row. */
  public static double[][] matrix(int rows, int columns, Entries entries) {
    double[][] matrix = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix[i][j] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /**
   * Reads a matrix of reference values: a row a line, split at spaces, after lines that start with
   * #.
   */
  public static double[][] read(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("#"))
        .map(
            line ->
                Pattern.compile(" ").splitAsStream(line).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  /** Returns Aᵀ. */
  public static double[][] transpose(double[][] a) {
    return matrix(a[0].length, a.length, (i, j) -> a[j][i]);
  }

  /** Returns AB. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j < b[0].length; j++) {
          product[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return product;
  }

  /**
   * Returns the inverse of a positive definite matrix.
   *
   * @throws AssertionError if it is not positive definite
   */
  public static double[][] inverse(double[][] a) {
    double[][] work = matrix(a.length, a.length, (i, j) -> a[i][j]);
    gaussJordan(work);
    return work;
  }

  /**
   * Returns the log-determinant of a positive definite matrix.
   *
   * @throws AssertionError if it is not positive definite
   */
  public static double logDeterminant(double[][] a) {
    return gaussJordan(matrix(a.length, a.length, (i, j) -> a[i][j]));
  }

  /** Inverts in place, and returns the sum of the pivots' logarithms. */
  private static double gaussJordan(double[][] a) {
    double logDeterminant = 0;
    for (int k = 0; k < a.length; k++) {
      double pivot = a[k][k];
      if (!(pivot > 0)) {
        throw new AssertionError(
            "The matrix is not positive definite: pivot " + k + " is " + pivot);
      }
      logDeterminant += Math.log(pivot);
      a[k][k] = 1;
      for (int j = 0; j < a.length; j++) {
        a[k][j] /= pivot;
      }
      for (int i = 0; i < a.length; i++) {
        if (i != k) {
          double factor = a[i][k];
          a[i][k] = 0;
          for (int j = 0; j < a.length; j++) {
            a[i][j] -= factor * a[k][j];
          }
        }
      }
    }
    return logDeterminant;
  }

  /** Returns tr(SΩ) − log det Ω. */
  public static double gaussianLoss(double[][] covariance, double[][] precision) {
    double[][] product = multiply(covariance, precision);
    return IntStream.range(0, product.length).mapToDouble(i -> product[i][i]).sum()
        - logDeterminant(precision);
  }

  /** Returns a group's columns centred and, if asked, scaled to unit variance with divisor n. */
  public static double[][] centred(Group group, boolean standardize) {
    return Arrays.stream(group.columns())
        .map(
            column -> {
              double mean = Arrays.stream(column).average().orElseThrow();
              double deviation =
                  Math.sqrt(
                      Arrays.stream(column)
                          .map(x -> (x - mean) * (x - mean))
                          .average()
                          .orElseThrow());
              return Arrays.stream(column)
                  .map(x -> (x - mean) / (standardize ? deviation : 1))
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  /** Returns a group's correlation matrix, or else its covariance matrix with divisor n. */
  public static double[][] covariance(Group group, boolean standardize) {
    double[][] columns = centred(group, standardize);
    double[][] sums = multiply(columns, transpose(columns));
    return matrix(sums.length, sums.length, (i, j) -> sums[i][j] / group.size());
  }

  /** Returns the largest absolute difference between the entries of two matrices of one shape. */
  public static double distance(double[][] a, double[][] b) {
    assertEquals(a.length, b.length, "rows");
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      assertEquals(a[i].length, b[i].length, "columns");
      for (int j = 0; j < a[i].length; j++) {
        largest = Math.max(largest, Math.abs(a[i][j] - b[i][j]));
      }
    }
    return largest;
  }

  /**
   * Returns the largest violation, over √(S_ii S_jj), of the first-order conditions of tr(SΩ) − log
   * det Ω + Σ_{i≠j} w_ij |ω_ij|.
   */
  public static double graphicalLassoResidual(
      double[][] covariance, double[][] precision, Entries weights) {
    double[][] inverse = inverse(precision);
    double largest = 0;
    for (int i = 0; i < inverse.length; i++) {
      for (int j = 0; j < inverse.length; j++) {
        double gradient = covariance[i][j] - inverse[i][j];
        double weight = i == j ? 0 : weights.at(i, j);
        double violation =
            precision[i][j] == 0
                ? Math.abs(gradient) - weight
                : Math.abs(gradient + weight * Math.signum(precision[i][j]));
        largest = Math.max(largest, violation / Math.sqrt(covariance[i][i] * covariance[j][j]));
      }
    }
    return largest;
  }
}
