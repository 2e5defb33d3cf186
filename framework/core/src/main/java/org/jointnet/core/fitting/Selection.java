package org.jointnet.core.fitting;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Grid;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Tuning;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.tuner.Tuner;
import org.jointnet.api.tuner.TuningRequest;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.resampling.Units;
import org.jointnet.core.tuning.EbicTuner;

/** One problem, and the choice of the parameters that are not set. */
final class Selection {
  /** Unequal variances continue a grid by at most this factor. */
  private static final double DEEPEST = 1e8;

  private final Plan asked;
  private final Plan plan;
  private final Dataset data;
  private final PosedProblem posed;
  private final TaskRunner runner;
  private final Progress progress;
  private final Messages messages;
  private boolean cutShort;

  /** Set while tuning, when the candidates' own progress would drown that of the search. */
  private volatile boolean muted;

  Selection(
      Plan asked,
      Preparation preparation,
      TaskRunner runner,
      Progress progress,
      Messages messages,
      Optional<Estimate> parent) {
    this.asked = asked;
    data = preparation.rows();
    this.runner = runner;
    this.progress = progress;
    this.messages = messages;
    posed =
        new PosedProblem(
            asked,
            preparation,
            runner,
            (stage, fraction) -> {
              if (!muted) {
                progress.report(stage, fraction);
              }
            },
            parent);
    plan = asked.tuner().needsRefit() && posed.refit().isEmpty() ? withoutRefit(asked) : asked;
  }

  private static Plan withoutRefit(Plan plan) {
    Plan own = plan.withTuner(plan.estimator().defaultTuner());
    return own.tuner().needsRefit() ? plan.withTuner(new EbicTuner().name()) : own;
  }

  PosedProblem posed() {
    return posed;
  }

  /** Returns the plan, with the tuner that is really used. */
  Plan plan() {
    return plan;
  }

  /** Returns whether only the sparsest candidate was tried, since the rows can support no other. */
  boolean wasCutShort() {
    return cutShort;
  }

  /** Takes any choice for rows like these, near which the search may start. */
  Optional<Tuning> tune(String search, Optional<Settings> like) {
    Grid grid = posed.problem().grid();
    Lattice lattice = new Lattice(grid, plan);
    if (lattice.rulers().isEmpty()) {
      return Optional.empty();
    }
    Tuner tuner = plan.tuner();
    if (asked.tuner().needsRefit() && !tuner.needsRefit()) {
      messages.add(
          Notice.warning(
                  "tuner-replaced",
                  "Method {method} cannot refit on a given graph, so it was tuned by {tuner} and"
                      + " not by {asked}.")
              .with("method", plan.estimator().name())
              .with("tuner", tuner.name())
              .with("asked", asked.tuner().name()));
    }
    checkSignal(lattice);
    if (tuner.needsRefit() && posed.tails() > 1) {
      messages.add(HeavyTails.notice(posed.tails()));
    }
    if (!plan.options().standardize()) {
      lattice.deepen(Math.min(DEEPEST, posed.preparation().varianceRatio()));
    }
    TuningRequest request =
        new Request(
            posed.preparation().counted(),
            plan.parameters().forPlugin(tuner),
            plan.options().seed());
    SplitData shared = new SplitData(search, plan, data, tuner.splits(request), posed);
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
      // Each scale of variance has a dip of its own, which a bracket would miss.
      return Optional.of(
          tuner.needsRefit() && lattice.isAutomatic() && lattice.first().deepened() == 0
              ? new BracketSearch(tuner, request, lattice, table).run(like, messages)
              : new GridSearch(tuner, request, lattice, table).run(messages));
    } finally {
      muted = false;
    }
  }

  private void checkSignal(Lattice lattice) {
    GlobalIndependenceTest.doubt(
            plan.preprocessor().asNumbers(posed.preparation().fitted()),
            posed.preparation().fitted().variables().size(),
            plan.solver())
        .ifPresent(
            doubt -> {
              cutShort = asked.isGuarded() && lattice.isAutomatic();
              Notice warning =
                  cutShort
                      ? doubt.withRemedy(
                          "Only the sparsest graph was tried; --tuner ebic searches all the same.",
                          "Only the sparsest graph was tried; the tuner ebic searches all the"
                              + " same.")
                      : doubt;
              messages.add(warning);
              if (plan.options().layout() != Layout.SEPARATE) {
                progress.warn(warning);
              }
              if (cutShort) {
                lattice.keepSparsest();
              }
            });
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
