package org.jointnet.core.fitting;

import java.util.Locale;
import java.util.Optional;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.preparation.Messages;

/** Takes admitted data through preparation, tuning and the final fit. */
public final class Fitter {
  private final Plan plan;
  private final TaskRunner runner;
  private final Progress progress;

  /** Set while tuning, when the candidates' own progress would drown that of the search. */
  private volatile boolean muted;

  public Fitter(Plan plan, TaskRunner runner, Progress progress) {
    this.plan = plan;
    this.runner = runner;
    this.progress = progress;
  }

  /** Returns the tuned fit, with the messages so far and its own. */
  public Fit fit(Dataset data, Messages messages) {
    Posed posed = new Posed(plan, data, runner, this::reportUnlessMuted);
    Optional<Tuning> tuning = tune(posed, data, messages);
    Settings tuned =
        tuning
            .map(table -> table.candidates().get(table.chosen()).parameters())
            .orElse(Settings.none());
    Estimate estimate = posed.fit(tuned);
    estimate.warnings().forEach(messages::warn);
    double residual = estimate.convergence().residual();
    boolean converged = residual <= plan.options().tolerance();
    if (!converged) {
      messages.warn(
          "The fit did not converge: its residual is "
              + String.format(Locale.ROOT, "%.2g", residual)
              + " after "
              + Messages.count(estimate.convergence().iterations(), "iteration")
              + ". Try a stronger penalty or a larger --tolerance.");
    }
    Provenance provenance =
        provenance(data, plan.settings().with(tuned), estimate, tuning.isPresent());
    return Fit.builder(data.variables(), posed.preparation().scalings(), estimate, provenance)
        .converged(converged)
        .tunings(tuning.stream().toList())
        .notes(messages.notes())
        .warnings(messages.warnings())
        .build();
  }

  private void reportUnlessMuted(String stage, double fraction) {
    if (!muted) {
      progress.report(stage, fraction);
    }
  }

  private Optional<Tuning> tune(Posed whole, Dataset data, Messages messages) {
    Grid grid = whole.problem().grid();
    Lattice lattice = new Lattice(grid, plan.options());
    if (lattice.rulers().isEmpty()) {
      return Optional.empty();
    }
    Tuner tuner = plan.tuner();
    TuningRequest request = new Request(data, false, plan.settings(), plan.options().seed());
    SplitData shared = new SplitData(plan, data, tuner.splits(request), whole);
    CandidateTable table =
        new CandidateTable(
            shared,
            lattice,
            grid.warmStarts(),
            trials -> tuner.score(trials, request),
            runner,
            progress);
    muted = true;
    try {
      return Optional.of(new GridSearch(tuner, request, lattice, table).run(messages));
    } finally {
      muted = false;
    }
  }

  private Provenance provenance(Dataset data, Settings used, Estimate estimate, boolean tuned) {
    Settings parameters = Settings.none();
    for (Parameter<?> parameter : plan.parameters(tuned)) {
      Optional<?> value = used.find(parameter);
      if (value.isPresent() && !parameters.has(parameter.name())) {
        parameters = parameters.with(parameter.name(), value.get());
      }
    }
    FitOptions options = plan.options();
    Settings general =
        Settings.none()
            .with("standardize", options.standardize())
            .with("tolerance", options.tolerance());
    return new Provenance(
        plan.estimator().name(),
        plan.penalty().name(),
        plan.solver().name(),
        parameters.with(estimate.derived()),
        options.seed(),
        general,
        data.origin().sources(),
        Versions.all());
  }

  private record Request(Dataset data, boolean paired, Settings settings, long seed)
      implements TuningRequest {}
}
