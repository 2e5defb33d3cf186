package org.jointnet.core.lasso;

import org.jointnet.api.solver.Solver;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.lasso.WeightedLasso}, which does the work.
 */
@Deprecated
public final class WeightedLasso {
  private final org.jointnet.engines.lasso.WeightedLasso delegate;

  public WeightedLasso(Solver solver) {
    delegate = new org.jointnet.engines.lasso.WeightedLasso(solver);
  }

  public static double softThreshold(double value, double threshold) {
    return org.jointnet.engines.lasso.WeightedLasso.softThreshold(value, threshold);
  }

  public static double violation(double coefficient, double gradient, double weight) {
    return org.jointnet.engines.lasso.WeightedLasso.violation(coefficient, gradient, weight);
  }

  public void resize(int count) {
    delegate.resize(count);
  }

  public double[][] gram() {
    return delegate.gram();
  }

  public double[] target() {
    return delegate.target();
  }

  public double[] weights() {
    return delegate.weights();
  }

  public double[] coefficients() {
    return delegate.coefficients();
  }

  public double solve(double tolerance, double reduction) {
    return delegate.solve(tolerance, reduction);
  }
}
