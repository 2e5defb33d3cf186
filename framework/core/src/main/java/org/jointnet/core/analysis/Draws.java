package org.jointnet.core.analysis;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.analysis.Refits;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.centrality.ResampledCentralities;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.resampling.Units;
import org.jspecify.annotations.Nullable;

/**
 * What the draws of a bootstrap or a permutation test share.
 *
 * @param tunings how the fit to the real data was tuned
 * @param estimate that fit's networks and layers
 * @param warm whether a draw may start from those; a shuffle must not, or the real labels would
 *     steer it
 */
record Draws(Plan plan, Dataset data, List<Tuning> tunings, Estimate estimate, boolean warm)
    implements Serializable {
  Draws(Plan plan, Dataset data, Fit fit, boolean warm) {
    this(plan, data, fit.tunings(), fit.estimate(), warm);
  }

  /**
   * One draw's numbers, or none and the reason.
   *
   * @param degenerate whether a variable is constant in a group of the draw, but not of the data
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Outcome(double[] values, boolean converged, boolean degenerate, @Nullable String failure)
      implements Serializable {}

  Fit fit(Dataset drawn, TaskRunner local) {
    Refits refits = new Redraws(plan, data, tunings, warm ? estimate : null);
    return plan.options().retune() ? refits.retune(drawn, local) : refits.refit(drawn, local);
  }

  /**
   * Fits a draw and summarises it. The run goes on past a draw whose rows have no fit, but any
   * other exception is a fault, and ends it.
   */
  Outcome outcome(Dataset drawn, TaskRunner local, Function<Estimate, double[]> summary) {
    boolean degenerate =
        IntStream.range(0, data.groups().size())
            .anyMatch(
                k ->
                    IntStream.range(0, data.variables().size())
                        .anyMatch(
                            j ->
                                drawn.groups().get(k).isConstant(j)
                                    && !data.groups().get(k).isConstant(j)));
    try {
      Fit fit = fit(drawn, local);
      return new Outcome(summary.apply(fit.estimate()), fit.converged(), degenerate, null);
    } catch (InputException | NotPositiveDefiniteException e) {
      return new Outcome(new double[0], true, degenerate, String.valueOf(e.getMessage()));
    }
  }

  /** What draws share whose centralities are taken. */
  record WithCentralities(Draws draws, Units units, ResampledCentralities centralities)
      implements Serializable {}
}
