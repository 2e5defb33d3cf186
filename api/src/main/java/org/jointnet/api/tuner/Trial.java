package org.jointnet.api.tuner;

import org.jointnet.api.estimator.Evidence;

/** One candidate, fitted on one split. The framework implements this, and may add methods. */
public interface Trial {
  /** Returns the fit and size of the estimate, on the rows that it was fitted to. */
  Evidence evidence();

  /** Returns the loss on the rows that the split holds out, or NaN if it holds none out. */
  double heldOutLoss();
}
