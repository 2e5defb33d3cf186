package org.jointnet.bench;

/** The first-order conditions by which our answers and the peers' are judged alike. */
final class Residuals {
  static final double TOLERANCE = 1e-4;

  private Residuals() {}

  /** The weight of a pair. */
  interface Weight {
    double of(int i, int j);
  }

  /** Returns S − Ω⁻¹, the gradient of the Gaussian loss. */
  static double[][] gradient(double[][] covariance, double[][] precision) {
    double[][] gradient = Inputs.SOLVER.cholesky(precision).inverse();
    for (int i = 0; i < gradient.length; i++) {
      for (int j = 0; j < gradient.length; j++) {
        gradient[i][j] = covariance[i][j] - gradient[i][j];
      }
    }
    return gradient;
  }

  /** Returns the largest violation of the conditions of a lasso whose diagonal is not penalised. */
  static double lasso(double[][] estimate, double[][] gradient, Weight weight) {
    double largest = 0;
    for (int i = 0; i < estimate.length; i++) {
      for (int j = 0; j < estimate.length; j++) {
        largest =
            Math.max(
                largest, violation(estimate[i][j], gradient[i][j], i == j ? 0 : weight.of(i, j)));
      }
    }
    return largest;
  }

  static double violation(double estimate, double gradient, double weight) {
    return estimate == 0
        ? Math.abs(gradient) - weight
        : Math.abs(gradient + weight * Math.signum(estimate));
  }
}
