package org.jointnet.api.estimator;

import java.util.Optional;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;

/** An estimator's loss on one prepared data set. Several threads may call it at once. */
public interface Problem {
  /** Returns the default candidates. Axes of parameters that the user has set are ignored. */
  Grid grid();

  /**
   * Minimises the objective. A fit that cannot reach the tolerance returns what it has, with its
   * true residual.
   *
   * @throws NoSolutionException if the objective has no minimum at these parameters
   */
  Estimate fit(FitRequest request);

  /**
   * Returns the loss of one of this problem's estimates on other rows, prepared as the fitted ones
   * were: the mean over each group's rows, summed over the groups. Lower is better.
   */
  double heldOutLoss(Estimate estimate, Dataset rows);

  /** Returns what information criteria need to know of one of this problem's estimates. */
  Evidence evidence(Estimate estimate);

  /**
   * Returns the way to refit on an estimate's graph, which the tuner {@code refit} needs. By
   * default there is none.
   */
  default Optional<Refit> refit() {
    return Optional.empty();
  }
}
