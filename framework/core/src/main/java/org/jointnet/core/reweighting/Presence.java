package org.jointnet.core.reweighting;

import org.jointnet.api.data.Dataset;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.reweighting.Presence}, which does the work.
 */
@Deprecated
public final class Presence {
  private final org.jointnet.engines.reweighting.Presence delegate;

  public Presence(Dataset data) {
    delegate = new org.jointnet.engines.reweighting.Presence(data);
  }

  public boolean lacks(int k, int i, int j) {
    return delegate.lacks(k, i, j);
  }

  public double[] present(double[] theta, int i, int j) {
    return delegate.present(theta, i, j);
  }
}
