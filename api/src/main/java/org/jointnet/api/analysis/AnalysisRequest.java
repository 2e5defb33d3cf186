package org.jointnet.api.analysis;

import java.util.List;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;

/** What an analysis may know. The framework implements this, and may add methods. */
public interface AnalysisRequest {
  /** Returns the fit, with the findings of the analyses whose names come earlier. */
  Fit fit();

  /**
   * Returns the rows that were fitted, in their own units and with their gaps. Binary data are 0
   * and 1.
   */
  Dataset data();

  /** Returns those rows as the estimator saw them. */
  Dataset prepared();

  /**
   * Returns the prepared rows once or more, each time with the gaps drawn anew from what the other
   * values say of them. Use these where single rows matter: the estimator's rows may only have the
   * right covariance. Under a transform that is compositional, they are the counts' logarithms
   * freed of each row's depth, since that transform leaves some of it in.
   */
  default List<Dataset> completions() {
    return List.of(prepared());
  }

  /** Returns the kind of data that the estimator took them for. */
  DataKind dataKind();

  /** Returns what was estimated. */
  default Estimand estimand() {
    return Estimand.of(dataKind(), fit().provenance().options());
  }

  /** Returns the values of the analysis's parameters. */
  Settings settings();

  /** Returns the linear algebra. */
  Solver solver();

  /** Returns the seed for any random choice. */
  long seed();

  /** Returns the runner for the independent parts of the work. */
  TaskRunner runner();

  /** Returns where to report on long work. */
  Progress progress();

  /** Returns the way to fit other rows as these were fitted. */
  default Refits refits() {
    throw new UnsupportedOperationException("Only a request that jointnet made can refit.");
  }
}
