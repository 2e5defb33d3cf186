package org.jointnet.core.analysis;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.analysis.Refits;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.journal.Digests;
import org.jointnet.core.preparation.Validation;
import org.jointnet.core.resampling.Units;
import org.jspecify.annotations.Nullable;

/** The draws and refits that a run lends to its analyses. */
final class Redraws implements Refits {
  private static final long serialVersionUID = 1L;

  private final Plan plan;
  private final Dataset data;
  private final List<Tuning> tunings;
  private final @Nullable Estimate parent;
  private transient @Nullable Units units;

  /** Takes the estimate that refits may start from, if they may. */
  Redraws(Plan plan, Dataset data, List<Tuning> tunings, @Nullable Estimate parent) {
    this.parent = parent;
    this.plan = plan;
    this.data = data;
    this.tunings = tunings;
  }

  private synchronized Units units() {
    Units.requireRows(data, "A resample");
    units = units == null ? new Units(data) : units;
    return units;
  }

  @Override
  public Dataset bootstrap(long seed) {
    return units().bootstrap(seed);
  }

  @Override
  public Dataset subsample(double share, long seed) {
    return units().subsamples(1, share, seed).get(0).training(data);
  }

  @Override
  public Fit refit(Dataset rows, TaskRunner runner) {
    return fitter(rows, runner).refit(rows, tunings, Optional.ofNullable(parent));
  }

  /** The search is named after its rows, so that a journal never takes one for another. */
  @Override
  public Fit retune(Dataset rows, TaskRunner runner) {
    return fitter(rows, runner)
        .fit(
            rows,
            "rows " + Digests.of(rows),
            parent == null ? List.of() : tunings,
            Optional.ofNullable(parent));
  }

  private Fitter fitter(Dataset rows, TaskRunner runner) {
    if (!rows.variables().equals(data.variables()) || !names(rows).equals(names(data))) {
      throw new IllegalArgumentException(
          "A refit needs the run's own groups and variables, in their order.");
    }
    rows.groups().forEach(Validation::requireRows);
    return new Fitter(plan, runner, Progress.NONE);
  }

  private static List<String> names(Dataset rows) {
    return rows.groups().stream().map(Group::name).toList();
  }
}
