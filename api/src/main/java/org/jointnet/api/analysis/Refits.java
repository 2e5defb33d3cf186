package org.jointnet.api.analysis;

import java.io.Serializable;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.TaskRunner;

/**
 * Draws other rows from a run's data, and fits them as the run was fitted. Every draw keeps
 * subjects, clusters and stretches of a series whole. It is a plain value, so tasks can share it.
 * The framework implements this, and may add methods.
 */
public interface Refits extends Serializable {
  /**
   * Returns a bootstrap draw of {@link AnalysisRequest#data()}.
   *
   * @throws InputException if the data are a covariance matrix
   */
  Dataset bootstrap(long seed);

  /**
   * Returns a random share of every group of those data.
   *
   * @throws InputException if the data are a covariance matrix
   */
  Dataset subsample(double share, long seed);

  /**
   * Prepares and fits rows of the same groups and variables, at the parameters that the run chose.
   * Inside a task, the runner is the task's own.
   *
   * @throws InputException if those rows have no fit
   */
  Fit refit(Dataset rows, TaskRunner runner);

  /** Does as {@link #refit}, but tunes anew. */
  Fit retune(Dataset rows, TaskRunner runner);
}
