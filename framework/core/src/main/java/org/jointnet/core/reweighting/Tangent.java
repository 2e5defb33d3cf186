package org.jointnet.core.reweighting;

import java.util.List;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.reweighting.Tangent}, which does the work.
 */
@Deprecated
public final class Tangent {
  private final org.jointnet.engines.reweighting.Tangent delegate;

  private Tangent(org.jointnet.engines.reweighting.Tangent delegate) {
    this.delegate = delegate;
  }

  public Tangent(ReweightingPenalty.Concave penalty, Setup setup) {
    delegate = new org.jointnet.engines.reweighting.Tangent(penalty, setup);
  }

  public static Tangent ofLayer(ReweightingPenalty.Concave penalty, Setup setup) {
    return new Tangent(org.jointnet.engines.reweighting.Tangent.ofLayer(penalty, setup));
  }

  public static double sum(List<SymmetricMatrix> matrices, PairFunction function) {
    return org.jointnet.engines.reweighting.Tangent.sum(matrices, function::at);
  }

  public double total(List<SymmetricMatrix> matrices) {
    return delegate.total(matrices);
  }

  public double value(double[] theta, int i, int j) {
    return delegate.value(theta, i, j);
  }

  public void slopes(double[] theta, int i, int j, double[] slopes) {
    delegate.slopes(theta, i, j, slopes);
  }

  public double slopeAtZero(int k) {
    return delegate.slopeAtZero(k);
  }

  public boolean trapsZeros() {
    return delegate.trapsZeros();
  }

  public List<PairWeights> atZero() {
    return delegate.atZero().stream().map(PairWeights::new).toList();
  }

  public List<PairWeights> at(List<SymmetricMatrix> matrices) {
    return delegate.at(matrices).stream().map(PairWeights::new).toList();
  }

  public List<PairWeights> atDense(double[][][] matrices) {
    return delegate.atDense(matrices).stream().map(PairWeights::new).toList();
  }

  /** A function of one pair's values. */
  @FunctionalInterface
  public interface PairFunction {
    /** Returns the function at the values of the pair (i, j). */
    double at(double[] theta, int i, int j);
  }
}
