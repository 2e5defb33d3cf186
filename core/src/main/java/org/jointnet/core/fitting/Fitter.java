package org.jointnet.core.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.Words;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.resampling.Units;

/** Takes admitted data through preparation, tuning and the final fit. */
final class Fitter {
  private final Plan plan;
  private final TaskRunner runner;
  private final Progress progress;

  /** Set while tuning, when the candidates' own progress would drown that of the search. */
  private volatile boolean muted;

  Fitter(Plan plan, TaskRunner runner, Progress progress) {
    this.plan = plan;
    this.runner = runner;
    this.progress = progress;
  }

  /** Returns the tuned fit, under the plan's layout. */
  Fit fit(Dataset data) {
    return Layouts.fit(plan.options().layout(), data, (part, n) -> fitOne(part));
  }

  private Fit fitOne(Dataset data) {
    Messages messages = new Messages();
    Posed posed = new Posed(plan, data, runner, this::reportUnlessMuted);
    Optional<Tuning> tuning = tune(posed, data, messages);
    Settings tuned = tuning.map(Tuning::best).orElse(Settings.none());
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
    if (estimate.edgeCount() == 0) {
      messages.warn(
          tuning.isEmpty()
              ? "The graph is empty: at these parameters the penalty outweighs every dependence."
                  + " Try a smaller lambda, or leave it to be tuned."
              : "The graph is empty: "
                  + plan.tuner().name()
                  + " found no edge worth its cost, as happens with few rows or weak dependence."
                  + " Try "
                  + (plan.tuner().name().equals("cv")
                      ? ""
                      : "--tuner cv, which keeps weaker edges, or ")
                  + "a smaller lambda by hand, fewer variables (--top N), or --pooled.");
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

  /**
   * Fits along the first axis, continued as far as it goes, with the other axes at their tuned
   * values.
   */
  void path(Dataset data, Messages messages, Consumer<Estimate> each) {
    Posed posed = new Posed(plan, data, runner, Progress.NONE);
    Grid grid = posed.problem().grid();
    Lattice lattice = new Lattice(grid, plan.options());
    if (lattice.rulers().isEmpty()) {
      throw new InputException("A path needs a parameter that is not set.");
    }
    Settings others =
        lattice.rulers().size() == 1
            ? Settings.none()
            : tune(posed, data, messages).orElseThrow().best();
    Lattice.Ruler axis = lattice.first();
    axis.extendFully();
    Estimate previous = null;
    for (double value : axis.values()) {
      try {
        previous =
            posed.fitCandidate(
                others.with(axis.name(), value), grid.warmStarts() ? previous : null);
      } catch (NoSolutionException e) {
        // The path ends where the objective no longer has a minimum.
        return;
      }
      each.accept(previous);
    }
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
    TuningRequest request = new Request(data, plan.settings(), plan.options().seed());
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
            .with("tolerance", options.tolerance())
            .with("standardize", options.standardize())
            .with("layout", Words.of(options.layout()))
            .with("transform", Words.of(options.transform()))
            .with("missing", Words.of(options.missing()))
            .with("covariates", data.groups().get(0).covariates().length);
    general = options.top() < Integer.MAX_VALUE ? general.with("top", options.top()) : general;
    general =
        options.unanimityLimit() < 1
            ? general.with("drop-unanimous", options.unanimityLimit())
            : general;
    general =
        options.block().isPresent()
            ? general.with("block", options.block().orElseThrow())
            : general;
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

  private record Request(Dataset data, Settings settings, long seed) implements TuningRequest {
    @Override
    public List<Split> folds(int count) {
      return new Units(data).folds(count, seed);
    }

    @Override
    public List<Split> subsamples(int count, double share) {
      return new Units(data).subsamples(count, share, seed);
    }
  }
}
