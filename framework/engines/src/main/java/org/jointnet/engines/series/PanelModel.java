package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * The random-intercept cross-lagged panel model (Hamaker, Kuiper and Grasman 2015), with the same
 * effects between all waves:
 *
 * <pre>y_t = m_t + u + x_t, x_t = Bᵀ x_{t−1} + e_t, u ~ N(0, Φ), x_1 ~ N(0, Σ₁), e_t ~ N(0, Σ)
 * </pre>
 *
 * With two waves Φ is 0, and it is the plain cross-lagged panel model. One vector holds B, the
 * means, and the lower triangles of Σ, Σ₁ and Φ. As in lavaan, Φ need not be positive definite,
 * since that bound would bias B. Immutable.
 */
final class PanelModel {
  private static final int INNOVATION = 0;
  private static final int FIRST = 1;
  private static final int BETWEEN = 2;

  private final int size;
  private final int waves;
  private final Solver solver;
  private final double[] parameters;
  private final double[][] effects;

  /** By two waves t ≤ u, the covariance of x_t and x_u. */
  private final double[][][][] within;

  PanelModel(double[] parameters, int size, int waves, Solver solver) {
    this.parameters = parameters;
    this.size = size;
    this.waves = waves;
    this.solver = solver;
    effects =
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.copyOfRange(parameters, i * size, (i + 1) * size))
            .toArray(double[][]::new);
    within = new double[waves][waves][][];
    for (int t = 0; t < waves; t++) {
      within[t][t] =
          t == 0
              ? part(FIRST)
              : Matrices.add(
                  1,
                  solver.multiply(Matrices.transposed(effects), within[t - 1][t]),
                  part(INNOVATION),
                  solver);
      for (int u = t + 1; u < waves; u++) {
        within[t][u] = solver.multiply(within[t][u - 1], effects);
      }
    }
  }

  /**
   * Returns the parameters of white noise of variance 1, around some means and with intercepts of
   * some variances.
   */
  static double[] start(double[] means, double[] between, int waves) {
    int size = between.length;
    double[] start = new double[place(waves == 2 ? BETWEEN : BETWEEN + 1, 0, 0, size, waves)];
    System.arraycopy(means, 0, start, size * size, means.length);
    for (int j = 0; j < size; j++) {
      start[place(INNOVATION, j, j, size, waves)] = 1 + (waves == 2 ? between[j] : 0);
      start[place(FIRST, j, j, size, waves)] = 1 + (waves == 2 ? between[j] : 0);
      if (waves > 2) {
        start[place(BETWEEN, j, j, size, waves)] = between[j];
      }
    }
    return start;
  }

  private static int place(int part, int i, int j, int size, int waves) {
    return size * (size + waves)
        + part * size * (size + 1) / 2
        + Math.max(i, j) * (Math.max(i, j) + 1) / 2
        + Math.min(i, j);
  }

  private double[][] part(int part) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size && (part != BETWEEN || waves > 2); i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = parameters[place(part, i, j, size, waves)];
      }
    }
    return matrix;
  }

  private double[] means() {
    return Arrays.copyOfRange(parameters, size * size, size * (size + waves));
  }

  /** Returns V, the covariance of all waves side by side. */
  double[][] covariance() {
    double[][] all = new double[size * waves][size * waves];
    double[][] between = part(BETWEEN);
    for (int t = 0; t < waves; t++) {
      for (int u = t; u < waves; u++) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            all[t * size + i][u * size + j] = within[t][u][i][j] + between[i][j];
            all[u * size + j][t * size + i] = all[t * size + i][u * size + j];
          }
        }
      }
    }
    return all;
  }

  /**
   * Returns minus the log likelihood of some rows, and writes its gradient; or returns infinity if
   * V is not positive definite.
   *
   * <p>A prior of some strength ν keeps the maximum finite. It adds ν subjects with a given
   * covariance, draws Σ₁ and Σ towards the identity, and gives each entry of B a variance of 1 / ν.
   */
  double loss(WideRows rows, double strength, double[][] prior, double[] gradient) {
    Arrays.fill(gradient, 0);
    try {
      Cholesky factor = solver.cholesky(covariance());
      double[][] precision = factor.inverse();
      WideRows.Expected expected = rows.expected(means(), precision);
      double count = rows.count() + strength;
      double[][] products = Matrices.add(strength, prior, expected.products(), solver);
      // The derivative by V is (nK − KSK) / 2.
      backPropagate(
          Matrices.add(
              -0.5,
              solver.multiply(precision, solver.multiply(products, precision)),
              Matrices.times(count / 2, precision),
              solver),
          gradient);
      for (int a = 0; a < precision.length; a++) {
        gradient[size * size + a] = -solver.dot(precision[a], expected.sums(), precision.length);
      }
      solver.addScaled(strength, parameters, gradient, size * size);
      return (count * factor.logDeterminant()
                  + expected.deviance()
                  + strength * solver.dot(parameters, parameters, size * size)
                  + strength * Matrices.inner(precision, prior, solver))
              / 2
          + nearIdentity(FIRST, strength, gradient)
          + nearIdentity(INNOVATION, strength, gradient);
    } catch (NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Returns ν trace (C + C⁻¹) / 2 for a covariance C, and adds its gradient. */
  private double nearIdentity(int part, double strength, double[] gradient) {
    double[][] matrix = part(part);
    double[][] inverse = solver.cholesky(matrix).inverse();
    double[][] derivative = Matrices.times(-strength / 2, solver.gram(inverse));
    double trace = 0;
    for (int j = 0; j < size; j++) {
      derivative[j][j] += strength / 2;
      trace += matrix[j][j] + inverse[j][j];
    }
    add(part, derivative, gradient);
    return strength / 2 * trace;
  }

  /** Takes the derivative by V back through the recursions of the constructor. */
  private void backPropagate(double[][] byCovariance, double[] gradient) {
    double[][] byEffects = new double[size][size];
    double[][] turned = Matrices.transposed(effects);
    double[][] fromNext = new double[size][size];
    for (int t = waves - 1; t >= 0; t--) {
      double[][] carried = new double[size][size];
      for (int u = waves - 1; u >= t; u--) {
        double[][] direct = new double[size][size];
        for (int i = 0; i < size; i++) {
          for (int j = 0; j < size; j++) {
            direct[i][j] = (u == t ? 1 : 2) * byCovariance[t * size + i][u * size + j];
          }
        }
        if (waves > 2) {
          add(BETWEEN, direct, gradient);
        }
        Matrices.add(1, direct, carried, solver);
        if (u == t + 1) {
          Matrices.add(1, solver.multiply(effects, fromNext), carried, solver);
          Matrices.add(1, solver.multiplyTransposed(within[t][u], fromNext), byEffects, solver);
        }
        if (u > t) {
          Matrices.add(
              1,
              solver.multiply(Matrices.transposed(within[t][u - 1]), carried),
              byEffects,
              solver);
          carried = solver.multiply(carried, turned);
        }
      }
      add(t == 0 ? FIRST : INNOVATION, carried, gradient);
      fromNext = carried;
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(byEffects[i], 0, gradient, i * size, size);
    }
  }

  private void add(int part, double[][] derivative, double[] gradient) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gradient[place(part, i, j, size, waves)] += derivative[i][j];
      }
    }
  }

  /** Returns the covariances of a wave and the next, averaged over the waves, and Φ. */
  Covariances covariances() {
    double[][][] blocks = new double[Sums.REWEIGHED + 1][size][size];
    double[] noise = new double[size];
    blocks[Sums.MEANS] = part(BETWEEN);
    for (int t = 0; t < waves; t++) {
      if (t > 0) {
        Matrices.add(1.0 / (waves - 1), within[t - 1][t - 1], blocks[Sums.BEFORE], solver);
        Matrices.add(1.0 / (waves - 1), within[t - 1][t], blocks[Sums.ACROSS], solver);
        Matrices.add(1.0 / (waves - 1), within[t][t], blocks[Sums.AFTER], solver);
      }
      for (int u = t; u < waves; u++) {
        solver.addScaled(
            (u == t ? 1.0 : 2.0) / waves / waves, Equations.diagonal(within[t][u]), noise, size);
      }
    }
    return new Covariances(blocks, noise);
  }
}
