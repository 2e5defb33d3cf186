package org.jointnet.lab.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/** Draws rows from a network's model. Results are {@code [variable][row]}. */
public final class Samplers {
  private static final int BURN_IN = 10_000;
  private static final int THINNING = 100;

  private Samplers() {}

  /** Draws from N(0, Ω⁻¹). */
  public static double[][] gaussian(
      SymmetricMatrix precision, int rows, Random random, Solver solver) {
    return correlated(precision, normal(precision.size(), rows, random), solver);
  }

  /** Draws independent standard normal values. */
  public static double[][] normal(int variables, int rows, Random random) {
    double[][] z = new double[variables][rows];
    for (double[] column : z) {
      Arrays.setAll(column, i -> random.nextGaussian());
    }
    return z;
  }

  /**
   * Overwrites standard normal values with ones that have a share of their variance from some
   * others.
   */
  public static double[][] sharing(double[][] common, double share, double[][] z) {
    for (int j = 0; j < common.length; j++) {
      for (int i = 0; i < z[j].length; i++) {
        z[j][i] = Math.sqrt(share) * common[j][i] + Math.sqrt(1 - share) * z[j][i];
      }
    }
    return z;
  }

  /** Overwrites standard normal values z with x = L⁻ᵀz for Ω = LLᵀ, which are N(0, Ω⁻¹). */
  public static double[][] correlated(SymmetricMatrix precision, double[][] x, Solver solver) {
    double[][] lower = solver.cholesky(precision.toDense()).lower();
    int rows = x[0].length;
    for (int j = lower.length - 1; j >= 0; j--) {
      for (int i = 0; i < rows; i++) {
        x[j][i] /= lower[j][j];
      }
      for (int l = 0; l < j; l++) {
        if (lower[j][l] != 0) {
          solver.addScaled(-lower[j][l], x[j], x[l], rows);
        }
      }
    }
    return x;
  }

  /**
   * Draws from an Ising model by Gibbs sampling. The nodes are updated in turn: updating all at
   * once, as equation (3.1) of Guo et al. (2015) is printed, samples another distribution.
   */
  public static double[][] ising(SymmetricMatrix theta, int rows, Random random) {
    int size = theta.size();
    double[][] dense = theta.toDense();
    int[][] neighbours =
        IntStream.range(0, size)
            .mapToObj(
                j -> IntStream.range(0, size).filter(l -> l != j && dense[j][l] != 0).toArray())
            .toArray(int[][]::new);
    double[] state = new double[size];
    double[][] x = new double[size][rows];
    for (int row = 0; row < rows; row++) {
      for (int round = row == 0 ? BURN_IN : THINNING; round > 0; round--) {
        for (int j = 0; j < size; j++) {
          double eta = dense[j][j];
          for (int l : neighbours[j]) {
            eta += dense[j][l] * state[l];
          }
          state[j] = random.nextDouble() * (1 + Math.exp(-eta)) < 1 ? 1 : 0;
        }
      }
      for (int j = 0; j < size; j++) {
        x[j][row] = state[j];
      }
    }
    return x;
  }

  /**
   * Divides each row by the root of a χ² over its degrees of freedom, which makes normal rows t.
   */
  public static void fattenTails(double[][] columns, int degrees, Random random) {
    for (int i = 0; i < columns[0].length; i++) {
      double squares =
          DoubleStream.generate(random::nextGaussian).limit(degrees).map(z -> z * z).sum();
      for (double[] column : columns) {
        column[i] /= Math.sqrt(squares / degrees);
      }
    }
  }

  /**
   * Cuts each column into answers from 1 up, at its own quantiles. Each answer is rarer than the
   * one before by a factor, which is 1 for even shares.
   */
  public static void cut(double[][] columns, int levels, double falloff) {
    double total = IntStream.range(0, levels).mapToDouble(l -> Math.pow(falloff, l)).sum();
    for (double[] column : columns) {
      double[] sorted = Arrays.stream(column).sorted().toArray();
      double[] thresholds =
          IntStream.range(1, levels)
              .mapToDouble(
                  top ->
                      IntStream.range(0, top).mapToDouble(l -> Math.pow(falloff, l)).sum() / total)
              .map(share -> sorted[(int) (share * (sorted.length - 1))])
              .toArray();
      Arrays.setAll(
          column,
          i -> 1.0 + Arrays.stream(thresholds).filter(threshold -> threshold < column[i]).count());
    }
  }

  /** Adds hidden standard normal factors, on each of which every variable has the given loading. */
  public static void addFactors(
      double[][] columns, double[][] loadings, Random random, Solver solver) {
    double[][] factors = normal(loadings.length, columns[0].length, random);
    for (int f = 0; f < factors.length; f++) {
      for (int j = 0; j < columns.length; j++) {
        solver.addScaled(loadings[f][j], factors[f], columns[j], factors[f].length);
      }
    }
  }
}
