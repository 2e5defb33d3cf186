package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * A Gaussian with covariance δI + c ZᵀZ, for n rows Z of p z-scores and c = (1 − δ)/n. It works
 * with p × p matrices or n × n ones, whichever are smaller.
 */
interface RowModel {
  /**
   * Returns the means of a row's gaps, which hold 0, with Z's row {@code own} left out if that is
   * not −1.
   */
  double[] conditionalMean(double[] row, int[] gaps, int own);

  static RowModel of(double[][] z, Solver solver) {
    int n = z.length;
    int p = z[0].length;
    double[][] columns =
        IntStream.range(0, p)
            .mapToObj(j -> Arrays.stream(z).mapToDouble(row -> row[j]).toArray())
            .toArray(double[][]::new);
    double[][] gram = solver.gram(p <= n ? columns : z);
    double squaredNorm =
        Arrays.stream(gram).mapToDouble(row -> solver.dot(row, row, row.length)).sum() / n / n;
    double[] lengths = Arrays.stream(z).mapToDouble(row -> solver.dot(row, row, p)).toArray();
    double noise =
        (Arrays.stream(lengths).map(length -> length * length).average().orElseThrow()
                - squaredNorm)
            / n;
    double distance = squaredNorm - Math.pow(Arrays.stream(lengths).average().orElseThrow(), 2) / p;
    double delta = distance > 0 ? Math.max(1e-4, Math.min(0.999, noise / distance)) : 0.999;
    // Up to a factor, which no conditional mean depends on, the covariance is ZᵀZ + ridge I.
    double ridge = delta * n / (1 - delta);
    for (int a = 0; a < gram.length; a++) {
      gram[a][a] += ridge;
    }
    return p <= n
        ? byPrecision(z, solver.cholesky(gram).inverse(), solver)
        : byKernel(z, columns, gram, solver);
  }

  /** Solves Ω_MM x = −Ω_MO x_O. Leaving a row out changes Ω by one rank (Sherman and Morrison). */
  private static RowModel byPrecision(double[][] z, double[][] precision, Solver solver) {
    int p = precision.length;
    return (row, gaps, own) -> {
      double[] u =
          own < 0
              ? new double[p]
              : Arrays.stream(precision).mapToDouble(line -> solver.dot(line, z[own], p)).toArray();
      double lift = own < 0 ? 0 : 1 / (1 - solver.dot(u, z[own], p));
      double along = lift * solver.dot(u, row, p);
      double[][] block =
          Arrays.stream(gaps)
              .mapToObj(
                  j ->
                      Arrays.stream(gaps)
                          .mapToDouble(l -> precision[j][l] + lift * u[j] * u[l])
                          .toArray())
              .toArray(double[][]::new);
      return solver
          .cholesky(block)
          .solve(
              Arrays.stream(gaps)
                  .mapToDouble(j -> -solver.dot(precision[j], row, p) - along * u[j])
                  .toArray());
    };
  }

  /** Computes Z_Mᵀ (Z_O Z_Oᵀ + ridge I)⁻¹ Z_O x_O. */
  private static RowModel byKernel(
      double[][] z, double[][] columns, double[][] kernel, Solver solver) {
    int n = z.length;
    return (row, gaps, own) -> {
      double[][] observed = Arrays.stream(kernel).map(double[]::clone).toArray(double[][]::new);
      double[] similarity = new double[n];
      for (int i = 0; i < n; i++) {
        for (int j : gaps) {
          solver.addScaled(-columns[j][i], columns[j], observed[i], n);
        }
        similarity[i] = i == own ? 0 : solver.dot(z[i], row, row.length);
      }
      for (int i = 0; own >= 0 && i < n; i++) {
        observed[i][own] = i == own ? 1 : 0;
        observed[own][i] = observed[i][own];
      }
      double[] shares = solver.cholesky(observed).solve(similarity);
      return Arrays.stream(gaps).mapToDouble(j -> solver.dot(columns[j], shares, n)).toArray();
    };
  }
}
