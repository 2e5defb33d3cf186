package org.jointnet.correlation;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The normal distribution, of one variable and of two. */
final class Normal {
  /** Stands for an infinite threshold. */
  static final double FAR = 12;

  /** The positive half of Gauss and Legendre's rule of ten points. */
  private static final double[] NODES = {
    0.1488743389816312,
    0.4333953941292472,
    0.6794095682990244,
    0.8650633666889845,
    0.9739065285171717
  };

  private static final double[] WEIGHTS = {
    0.2955242247147529,
    0.2692667193099963,
    0.219086362515982,
    0.1494513491505806,
    0.0666713443086881
  };

  private Normal() {}

  static double density(double x) {
    return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
  }

  static double below(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  /** Works in the nearer tail, where no digits cancel. */
  static double between(double low, double high) {
    return low > 0 ? below(-low) - below(-high) : below(high) - below(low);
  }

  static double quantile(double share) {
    return Math.max(-FAR, Math.min(FAR, -Math.sqrt(2) * InverseErfc.value(2 * share)));
  }

  /**
   * Returns Φ2(h, k; ρ) − Φ(h) Φ(k) at each two of some thresholds, with 0 at the first and last,
   * which are infinite. It is the integral of the density over the correlation (Plackett 1954), in
   * the angle whose sine that is, on panels that halve towards the pole.
   */
  static double[][] excess(double[] h, double[] k, double rho) {
    double[][] sums = new double[h.length][k.length];
    double end = Math.asin(Math.abs(rho));
    for (double from = 0; from < end; from = (from + Math.PI / 2) / 2) {
      double half = (Math.min(end, (from + Math.PI / 2) / 2) - from) / 2;
      for (int node = 0; node < 2 * NODES.length; node++) {
        double sine =
            Math.copySign(Math.sin(from + half * (1 + (node % 2 * 2 - 1) * NODES[node / 2])), rho);
        double weight = Math.copySign(half * WEIGHTS[node / 2] / (2 * Math.PI), rho);
        double factor = 0.5 / (1 - sine * sine);
        for (int a = 1; a < h.length - 1; a++) {
          for (int b = 1; b < k.length - 1; b++) {
            sums[a][b] +=
                weight * Math.exp((2 * sine * h[a] * k[b] - h[a] * h[a] - k[b] * k[b]) * factor);
          }
        }
      }
    }
    return sums;
  }
}
