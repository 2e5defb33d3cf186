package org.jointnet.core.fitting;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Evidence;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Trial;
import org.jspecify.annotations.Nullable;

/** Fits a run of candidates on one split; if {@code chained}, each starts from the one before. */
record PathTask(
    String search, int split, List<Settings> candidates, boolean chained, @Nullable Estimate start)
    implements Task<SplitData, PathTask.Result> {
  /** One candidate on one split. */
  record Outcome(
      Evidence evidence,
      double heldOutLoss,
      double refitDeviance,
      int edges,
      List<SymmetricMatrix> matrices)
      implements Trial, Serializable {}

  /**
   * The outcomes, which stop short at the first candidate without a solution, and the last
   * estimate.
   */
  record Result(List<Outcome> outcomes, @Nullable String failure, @Nullable Estimate last)
      implements Serializable {}

  @Override
  public Result run(SplitData shared, TaskRunner local) {
    PosedProblem posed = shared.posed(split, local);
    Problem problem = posed.problem();
    Optional<Dataset> heldOut = shared.heldOut(split, posed);
    List<Outcome> outcomes = new ArrayList<>();
    Estimate previous = start;
    try {
      for (Settings candidate : candidates) {
        Estimate estimate =
            posed.fitCandidate(candidate, previous, shared.judgesGraphs() && !chained);
        double loss = heldOut.map(rows -> problem.heldOutLoss(estimate, rows)).orElse(Double.NaN);
        outcomes.add(
            new Outcome(
                problem.evidence(estimate),
                loss,
                shared.needsRefit() ? posed.refit().orElseThrow().deviance(estimate) : Double.NaN,
                estimate.edgeCount(),
                shared.needsMatrices()
                    ? estimate.networksAndLayers().stream().map(Network::matrix).toList()
                    : List.of()));
        previous = chained ? estimate : null;
      }
    } catch (NoSolutionException e) {
      return new Result(outcomes, e.getMessage(), null);
    }
    return new Result(outcomes, null, previous);
  }

  @Override
  public Optional<String> key() {
    return Optional.of(search + ", split " + split + ", " + candidates);
  }
}
