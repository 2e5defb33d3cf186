package org.jointnet.correlation;

/**
 * The bivariate normal distribution at each two of some thresholds, as a search moves its
 * correlation. All is 0 at the first and last thresholds, which are infinite.
 */
final class BivariateNormal {
  /**
   * A move shorter than this, times (1 − ρ²)², is integrated from its two ends alone, by the
   * corrected trapezoidal rule. Its error falls with the fifth power of the move, from about 10⁻¹⁰.
   */
  private static final double SHORT = 0.02;

  private final double[] h;
  private final double[] k;
  private double rho;

  /** Φ2(h, k; ρ) − Φ(h) Φ(k), and its first two derivatives in ρ, of which the first is φ2. */
  private double[][] excess;

  private final double[][] densities;
  private final double[][] densitySlopes;

  BivariateNormal(double[] h, double[] k, double rho) {
    this.h = h;
    this.k = k;
    this.rho = rho;
    excess = Normal.excess(h, k, rho);
    densities = new double[h.length][k.length];
    densitySlopes = new double[h.length][k.length];
    advance(rho, 0);
  }

  void moveTo(double next) {
    double step = next - rho;
    if (Math.abs(step) > SHORT * (1 - next * next) * (1 - next * next)) {
      excess = Normal.excess(h, k, next);
      advance(next, 0);
    } else if (step != 0) {
      advance(next, step);
    }
  }

  /** Takes the derivatives at the next correlation, and integrates over a step that ends there. */
  private void advance(double next, double step) {
    rho = next;
    double inverse = 1 / (1 - rho * rho);
    double scale = Math.sqrt(inverse) / (2 * Math.PI);
    for (int a = 1; a < h.length - 1; a++) {
      for (int b = 1; b < k.length - 1; b++) {
        double distance = (h[a] * h[a] + k[b] * k[b] - 2 * rho * h[a] * k[b]) * inverse;
        double density = scale * Math.exp(-distance / 2);
        double densitySlope = density * (rho + h[a] * k[b] - rho * distance) * inverse;
        excess[a][b] +=
            step
                / 2
                * (densities[a][b] + density + step / 6 * (densitySlopes[a][b] - densitySlope));
        densities[a][b] = density;
        densitySlopes[a][b] = densitySlope;
      }
    }
  }

  private static double cell(double[][] corners, int a, int b) {
    return corners[a + 1][b + 1] - corners[a][b + 1] - corners[a + 1][b] + corners[a][b];
  }

  /** Returns a cell's probability, less what it would be without a correlation. */
  double excess(int a, int b) {
    return cell(excess, a, b);
  }

  /** Returns the derivative of a cell's probability. */
  double slope(int a, int b) {
    return cell(densities, a, b);
  }
}
