package org.jointnet.core.analysis;

import java.util.List;
import org.jointnet.api.Settings;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Refits;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.result.Fit;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.preparation.Adjuster;
import org.jointnet.core.preparation.Preparation;

/** The last stage, in which each {@link Analysis} adds its findings to the fit. */
final class Analyses {
  private Analyses() {}

  private record Request(
      Fit fit,
      Dataset data,
      Dataset prepared,
      List<Dataset> completions,
      Estimand estimand,
      Settings settings,
      Solver solver,
      long seed,
      TaskRunner runner,
      Progress progress,
      Refits refits)
      implements AnalysisRequest {
    @Override
    public DataKind dataKind() {
      return estimand.kind();
    }
  }

  static Fit added(
      Fit fit, Preparation preparation, Plan plan, TaskRunner runner, Progress progress) {
    List<Dataset> imputations =
        preparation.imputations().stream()
            .map(rows -> givenHiddenVariables(rows, fit, plan))
            .toList();
    Refits refits = new Redraws(plan, preparation.rows(), fit.tunings(), null);
    Fit analysed = fit;
    for (Analysis analysis : plan.analyses()) {
      analysed =
          analysis
              .analyse(
                  new Request(
                      analysed,
                      preparation.rows(),
                      preparation.fitted(),
                      imputations,
                      preparation.estimand(),
                      plan.parameters().forPlugin(analysis),
                      plan.solver(),
                      plan.options().seed(),
                      runner,
                      progress,
                      refits))
              .addTo(analysed);
    }
    return analysed;
  }

  private static Dataset givenHiddenVariables(Dataset rows, Fit fit, Plan plan) {
    return Preparation.eachGroup(
        rows,
        (group, k) ->
            Adjuster.given(
                group,
                plan.estimator().hiddenVariables(fit, k, group, plan.solver()),
                plan.solver()));
  }
}
