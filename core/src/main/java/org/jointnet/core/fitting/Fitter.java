package org.jointnet.core.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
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
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.resampling.Units;

/** Takes admitted data through preparation, tuning and the final fit. */
public final class Fitter {
  /** Unequal variances continue a grid by at most this factor. */
  private static final double DEEPEST = 1e8;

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

  /** Returns a fitter that runs where this one does. */
  public Fitter under(Plan other) {
    return new Fitter(other, runner, progress);
  }

  /** Returns the tuned fit, under the plan's layout. A run's searches need different names. */
  public Fit fit(Dataset data, String search) {
    return Layouts.fit(
        plan.options().layout(),
        data,
        (part, n) ->
            fitOne(part, (posed, messages) -> tune(search + " " + n, posed, part, messages)));
  }

  /** Returns the fit at the values that another fit's {@link Fit#tunings()} chose. */
  public Fit refit(Dataset data, List<Tuning> tunings) {
    return Layouts.fit(
        plan.options().layout(),
        data,
        (part, n) -> fitOne(part, (posed, messages) -> tunings.stream().skip(n).findFirst()));
  }

  private Fit fitOne(Dataset data, BiFunction<Posed, Messages, Optional<Tuning>> tuner) {
    Messages messages = new Messages();
    Posed posed = new Posed(plan, data, runner, this::reportUnlessMuted);
    Optional<Tuning> tuning = tuner.apply(posed, messages);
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
                  + " Try a weaker one, or leave it to be tuned."
              : "The graph is empty: "
                  + plan.tuner().name()
                  + " found no edge worth its cost, as happens with few rows or weak dependence."
                  + " Try "
                  + (plan.tuner().name().equals("cv")
                      ? ""
                      : "--tuner cv, which keeps weaker edges, or ")
                  + "a weaker penalty by hand, fewer variables (--top N), or --pooled.");
    }
    Provenance provenance =
        Provenances.of(plan, data, plan.settings().with(tuned), estimate, tuning.isPresent());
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
  public void path(Dataset data, Messages messages, Consumer<Estimate> each) {
    Posed posed = new Posed(plan, data, runner, Progress.NONE);
    Grid grid = posed.problem().grid();
    Lattice lattice = new Lattice(grid, plan.options());
    if (lattice.rulers().isEmpty()) {
      throw new InputException("A path needs a parameter that is not set.");
    }
    Settings others =
        lattice.rulers().size() == 1
            ? Settings.none()
            : tune("path", posed, data, messages).orElseThrow().best();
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

  private Optional<Tuning> tune(String search, Posed whole, Dataset data, Messages messages) {
    Grid grid = whole.problem().grid();
    Lattice lattice = new Lattice(grid, plan.options());
    if (lattice.rulers().isEmpty()) {
      return Optional.empty();
    }
    if (!plan.options().standardize()) {
      lattice.deepen(Math.min(DEEPEST, whole.preparation().varianceRatio()));
    }
    Tuner tuner = plan.tuner();
    TuningRequest request = new Request(data, plan.settings(), plan.options().seed());
    SplitData shared = new SplitData(search, plan, data, tuner.splits(request), whole);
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
