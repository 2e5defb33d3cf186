package org.jointnet.core.reweighting;

import org.jointnet.api.data.PairFactors;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.reweighting.PairWeights}, which does the work.
 */
@Deprecated
public final class PairWeights {
  private final org.jointnet.engines.reweighting.PairWeights delegate;

  PairWeights(org.jointnet.engines.reweighting.PairWeights delegate) {
    this.delegate = delegate;
  }

  public static PairWeights uniform(int size, double weight) {
    return new PairWeights(org.jointnet.engines.reweighting.PairWeights.uniform(size, weight));
  }

  public static PairWeights of(double[][] weights) {
    return new PairWeights(org.jointnet.engines.reweighting.PairWeights.of(weights));
  }

  public PairWeights within(SymmetricMatrix support) {
    return new PairWeights(delegate.within(support));
  }

  public PairWeights times(double multiplier) {
    return new PairWeights(delegate.times(multiplier));
  }

  public PairWeights times(PairFactors priors) {
    return new PairWeights(delegate.times(priors));
  }

  public double get(int i, int j) {
    return delegate.get(i, j);
  }

  public void fillRow(int i, double[] row) {
    delegate.fillRow(i, row);
  }

  public double emptyingFactor(double[][] covariance) {
    return delegate.emptyingFactor(covariance);
  }

  public boolean forbidsUnlisted() {
    return delegate.forbidsUnlisted();
  }

  public boolean isDense() {
    return delegate.isDense();
  }

  public double base() {
    return delegate.base();
  }

  public int listedCount(int i) {
    return delegate.listedCount(i);
  }

  public int listedVariable(int i, int a) {
    return delegate.listedVariable(i, a);
  }

  public double listedWeight(int i, int a) {
    return delegate.listedWeight(i, a);
  }

  /** Returns these weights as the engines take them. */
  public org.jointnet.engines.reweighting.PairWeights engine() {
    return delegate;
  }
}
