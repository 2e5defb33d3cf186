package org.jointnet.api.estimator;

import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.result.Estimate;

/** One fit of a problem. The framework implements this, and may add methods. */
public interface FitRequest {
  /** Returns the values of all parameters, tuned ones included. */
  Settings settings();

  /** Returns the residual at which to stop. */
  double tolerance();

  /** Returns whether the fit is a candidate on a grid, which may stop short of the tolerance. */
  boolean provisional();

  /** Returns the previous fit along the grid's first axis, if {@link Grid#warmStarts()}. */
  Optional<Estimate> start();

  /**
   * Returns the fit to the real rows, if these are a draw from them. It may save time as a start.
   * It has a network of each group's name, unless the groups were pooled.
   */
  default Optional<Estimate> parent() {
    return Optional.empty();
  }

  /**
   * Returns whether the fit is a candidate that is judged only by a {@link Refit}, and starts no
   * other.
   */
  default boolean forRefit() {
    return false;
  }
}
