package org.jointnet.core.fitting;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;

/** Takes admitted data through preparation, tuning and the final fit. */
public final class Fitter {
  private final Plan plan;
  private final TaskRunner runner;
  private final Progress progress;

  private final Function<Dataset, Preparation> prepare;

  public Fitter(Plan plan, TaskRunner runner, Progress progress) {
    this(plan, plan::prepare, runner, progress);
  }

  public Fitter(
      Plan plan, Function<Dataset, Preparation> prepare, TaskRunner runner, Progress progress) {
    this.prepare = prepare;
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
    return fit(data, search, List.of(), Optional.empty());
  }

  /**
   * Returns the tuned fit to a draw, whose search starts at the real rows' tunings, if there are
   * any.
   */
  public Fit fit(Dataset data, String search, List<Tuning> like, Optional<Estimate> parent) {
    return Layouts.fit(
        plan,
        data,
        (part, n) ->
            fitOne(
                part,
                selection ->
                    selection.tune(
                        search + " " + n, like.stream().skip(n).findFirst().map(Tuning::best)),
                parent,
                Optional.empty()));
  }

  /**
   * Returns the fit at the values that another fit's {@link Fit#tunings()} chose, from whose
   * estimate it may start.
   */
  public Fit refit(Dataset data, List<Tuning> tunings, Optional<Estimate> parent) {
    return Layouts.fit(
        plan,
        data,
        (part, n) ->
            fitOne(part, selection -> tunings.stream().skip(n).findFirst(), parent, parent));
  }

  /** The real rows' estimate may be offered to the candidates, and to the final fit. */
  private Fit fitOne(
      Dataset data,
      Function<Selection, Optional<Tuning>> tuner,
      Optional<Estimate> parent,
      Optional<Estimate> start) {
    Messages messages = new Messages();
    Selection selection =
        new Selection(plan, prepare.apply(data), runner, progress, messages, parent);
    Optional<Tuning> tuning = tuner.apply(selection);
    Estimate estimate =
        selection.posed().fit(tuning.map(Tuning::best).orElse(Settings.none()), start);
    estimate.notices().forEach(messages::add);
    Convergence end = estimate.convergence();
    boolean converged = end.residual() <= plan.options().tolerance();
    if (!converged && lacks(estimate, "not-converged")) {
      messages.add(
          Notice.warning(
                  "not-converged",
                  "The fit did not converge: its residual is {residual} after"
                      + " {iterations:iteration}.")
              .with("residual", end.residual())
              .with("iterations", end.iterations())
              .withRemedy(
                  "Try "
                      + (plan.hasPenalty() ? "a stronger penalty or " : "")
                      + "a larger --tolerance.",
                  "Try "
                      + (plan.hasPenalty() ? "a stronger penalty or " : "")
                      + "a larger tolerance."));
    }
    if (estimate.edgeCount() == 0 && !selection.wasCutShort() && lacks(estimate, "graph-empty")) {
      messages.add(
          tuning
              .map(Fitter::emptyWhenTuned)
              .orElseGet(
                  () ->
                      Notice.warning(
                          "graph-empty",
                          "The graph is empty: at these parameters the penalty outweighs every"
                              + " dependence. Try a weaker one, or leave it to be tuned.")));
    }
    return Fit.builder(
            data.variables(),
            selection.posed().preparation().scalings(),
            estimate,
            Provenances.of(selection.plan(), data, tuning, estimate))
        .converged(converged)
        .tables(
            Stream.concat(
                    estimate.tables().stream(), selection.posed().preparation().tables().stream())
                .toList())
        .tunings(tuning.stream().toList())
        .notices(messages.all())
        .build();
  }

  /** A method that says a thing in its own words is not repeated. */
  private static boolean lacks(Estimate estimate, String code) {
    return estimate.notices().stream().noneMatch(notice -> notice.code().equals(code));
  }

  private static Notice emptyWhenTuned(Tuning tuning) {
    return Notice.warning(
            "graph-empty",
            "The graph is empty: {tuner} found no edge worth its cost, as happens with few rows or"
                + " weak dependence.")
        .with("tuner", tuning.tuner())
        .withRemedy(
            "Try fewer variables (--top N), or --pooled.",
            "Try fewer variables, or Layout.POOLED.");
  }

  /**
   * Fits along the first axis, continued as far as it goes or until {@code more} returns false,
   * with the other axes at their tuned values.
   */
  public void path(Dataset all, Messages messages, Predicate<Estimate> more) {
    SmallGroups small = new SmallGroups(plan, all);
    Selection selection =
        new Selection(
            plan, prepare.apply(small.others()), runner, progress, messages, Optional.empty());
    Grid grid = selection.posed().problem().grid();
    Lattice lattice = new Lattice(grid, selection.plan());
    if (lattice.rulers().isEmpty()) {
      throw new InputException("A path needs a parameter that is not set.");
    }
    Settings others =
        lattice.rulers().size() == 1
            ? Settings.none()
            : selection.tune("path", Optional.empty()).orElseThrow().best();
    Lattice.Ruler axis = lattice.first();
    axis.extendFully();
    Estimate previous = null;
    for (double value : axis.values()) {
      try {
        previous =
            selection
                .posed()
                .fitCandidate(
                    others.with(axis.name(), value), grid.warmStarts() ? previous : null, false);
      } catch (NoSolutionException e) {
        // The path ends where the objective no longer has a minimum.
        return;
      }
      if (!more.test(small.restored(previous))) {
        return;
      }
    }
  }
}
