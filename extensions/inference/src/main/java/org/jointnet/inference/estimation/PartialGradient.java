package org.jointnet.inference.estimation;

import org.jointnet.engines.rows.UnitColumns;

/**
 * The derivatives of Fisher's z of a partial correlation ρ by the covariances R. With u and v the
 * pair's columns of the precision matrix over the roots of their diagonals, (1 − ρ²) dz = uᵀ dR v +
 * ρ (uᵀ dR u + vᵀ dR v) / 2.
 */
final class PartialGradient {
  private final double[] u;
  private final double[] v;
  private final double rho;

  PartialGradient(double[][] precision, int first, int second) {
    u = scaledColumn(precision, first);
    v = scaledColumn(precision, second);
    rho = -u[second] / v[second];
  }

  static double[] scaledColumn(double[][] precision, int index) {
    return UnitColumns.scale(precision[index].clone(), 1 / Math.sqrt(precision[index][index]));
  }

  double correlation() {
    return rho;
  }

  /** Returns the derivative by one covariance, or variance. */
  double of(int a, int b) {
    return (u[a] * v[b] + u[b] * v[a] + rho * (u[a] * u[b] + v[a] * v[b]))
        / (1 - rho * rho)
        / (a == b ? 2 : 1);
  }
}
