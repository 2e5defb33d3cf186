package org.jointnet.api.estimator;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;

/** What a problem is posed with. The framework implements this, and may add methods. */
public interface Setup {
  /** Returns the data, prepared as {@link Capabilities#dataKind()} says. */
  Dataset data();

  /**
   * Returns the prepared rows and, if their gaps were drawn at random, further draws. A loss is
   * steadier as its mean over these.
   */
  default List<Dataset> completions() {
    return List.of(data());
  }

  /**
   * Returns the rows as they were measured: transformed, but not filled, adjusted or scaled. {@link
   * #data()} may hold stand-ins that have only the right covariance, so tails and gaps are judged
   * from these. There are none for a covariance matrix, or where the correlations are not the rows'
   * own Pearson ones.
   */
  default Optional<Dataset> measured() {
    return Optional.empty();
  }

  /** Returns the penalty, which the estimator has not refused. */
  Penalty penalty();

  /**
   * Returns the factors on the pairs' penalties; none unless {@link Capabilities#takesPriors()}.
   */
  PairFactors priors();

  /** Returns the linear algebra. */
  Solver solver();

  /** Returns the values of the parameters that are not tuned. */
  Settings settings();

  /** Returns the seed for any random choice. */
  long seed();

  /** Returns the runner for the independent parts of a fit. */
  TaskRunner runner();

  /** Returns where to report on a long fit. */
  Progress progress();
}
