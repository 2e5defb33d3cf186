package org.jointnet.api.analysis;

import java.util.Optional;
import org.jointnet.api.InputException;
import org.jointnet.api.Plugin;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.result.Procedure;

/**
 * Work that follows a fit by any method, and adds tables, columns and report sections to its
 * result. It runs once, on the final fit, and not on folds or resamples.
 */
public interface Analysis extends Plugin {
  /** Returns whether it follows every fit that does not decline it. By default it must be named. */
  default boolean runsUnasked() {
    return false;
  }

  /**
   * Returns why it could not follow a fit of some data, with the remedy, or nothing. A run that
   * names it is then refused before any fitting.
   */
  default Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    return Optional.empty();
  }

  /**
   * Analyses a fit. Where it does not apply, its findings hold only a notice that says why.
   *
   * @throws InputException if the user can mend what keeps it from running
   */
  Findings analyse(AnalysisRequest request);
}
