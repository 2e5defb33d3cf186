package org.jointnet.core.gaussian;

import java.util.List;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.result.SymmetricMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.Coupling}, which does the work.
 */
@Deprecated
public final class Coupling {
  private final org.jointnet.engines.gaussian.Coupling delegate;

  public Coupling(
      ProximalPenalty.Convex pairs,
      double lasso,
      ProximalPenalty.@Nullable Convex diagonal,
      double[] groupWeights,
      Setup setup) {
    delegate =
        new org.jointnet.engines.gaussian.Coupling(pairs, lasso, diagonal, groupWeights, setup);
  }

  public double total(List<SymmetricMatrix> matrices) {
    return delegate.total(matrices);
  }

  org.jointnet.engines.gaussian.Coupling engine() {
    return delegate;
  }
}
