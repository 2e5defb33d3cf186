package org.jointnet.core.fitting;

import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Problem;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.preparation.Preparation;
import org.jspecify.annotations.Nullable;

/** Some rows, prepared, with the estimator's problem for them. */
final class PosedProblem {
  /** The residual at which a candidate on a grid may stop. */
  private static final double CANDIDATE_TOLERANCE = 1e-3;

  private final Plan plan;
  private final Parameters parameters;
  private final Preparation preparation;
  private final Problem problem;
  private final Optional<Refit> refit;

  /** The fit to the real rows, if these are a draw whose candidates may lean on it. */
  private final Optional<Estimate> parent;

  private double tails = Double.NaN;

  PosedProblem(
      Plan plan,
      Preparation preparation,
      TaskRunner runner,
      Progress progress,
      Optional<Estimate> parent) {
    this.plan = plan;
    this.parent = parent;
    parameters = plan.parameters();
    this.preparation = preparation;
    problem =
        plan.estimator()
            .pose(
                new ProblemSetup(
                    preparation,
                    plan.penalty(),
                    Priors.on(preparation.rows().variables(), plan.options().priors()),
                    plan.solver(),
                    parameters.forFit(Settings.none()),
                    plan.options().seed(),
                    runner,
                    progress));
    refit = problem.refit().map(plain -> estimate -> plain.deviance(estimate) / tails());
  }

  /** Returns what a refit's deviance is divided by. */
  synchronized double tails() {
    tails = Double.isNaN(tails) ? HeavyTails.factor(plan, preparation.fitted()) : tails;
    return tails;
  }

  Preparation preparation() {
    return preparation;
  }

  Problem problem() {
    return problem;
  }

  Optional<Refit> refit() {
    return refit;
  }

  /** Fits from no start, so that setting the tuned values by hand gives the very same estimate. */
  Estimate fit(Settings tuned, Optional<Estimate> start) {
    return problem.fit(
        new Request(
            parameters.forFit(tuned),
            plan.options().tolerance(),
            false,
            false,
            Optional.empty(),
            start));
  }

  Estimate fitCandidate(Settings tuned, @Nullable Estimate start, boolean forRefit) {
    return problem.fit(
        new Request(
            parameters.forFit(tuned),
            Math.max(CANDIDATE_TOLERANCE, plan.options().tolerance()),
            true,
            forRefit,
            Optional.ofNullable(start),
            parent));
  }

  private record ProblemSetup(
      Preparation preparation,
      Penalty penalty,
      PairFactors priors,
      Solver solver,
      Settings settings,
      long seed,
      TaskRunner runner,
      Progress progress)
      implements Setup {
    @Override
    public Dataset data() {
      return preparation.fitted();
    }

    @Override
    public Optional<Dataset> measured() {
      return preparation.measured();
    }

    @Override
    public List<Dataset> completions() {
      return preparation.fittedImputations();
    }
  }

  private record Request(
      Settings settings,
      double tolerance,
      boolean provisional,
      boolean forRefit,
      Optional<Estimate> start,
      Optional<Estimate> parent)
      implements FitRequest {}
}
