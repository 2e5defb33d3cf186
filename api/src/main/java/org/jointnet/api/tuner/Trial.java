package org.jointnet.api.tuner;

import java.util.List;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.result.SymmetricMatrix;

/** One candidate, fitted on one split. The framework implements this, and may add methods. */
public interface Trial {
  /** Returns the fit and size of the estimate, on the rows that it was fitted to. */
  Evidence evidence();

  /** Returns the loss on the rows that the split holds out, or NaN if it holds none out. */
  double heldOutLoss();

  /**
   * Returns the matrix of each network and layer if the tuner {@link Tuner#needsMatrices()}, or
   * else nothing.
   */
  List<SymmetricMatrix> matrices();

  /** Returns the {@link Refit#deviance} if the tuner {@link Tuner#needsRefit()}, or else NaN. */
  default double refitDeviance() {
    return Double.NaN;
  }
}
