package org.jointnet.core.preparation;

import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.options.FitOptions;

/** Tells the user how the rows of a run were prepared, and warns of what in them would mislead. */
public final class PreparationReport {
  private PreparationReport() {}

  /**
   * Takes the options as the user gave them, to tell their choices from those that the data made.
   */
  public static void tell(
      Preparation preparation,
      Preprocessor preprocessor,
      FitOptions asked,
      Solver solver,
      Messages messages) {
    Estimand estimand = preparation.estimand();
    preparation.notices().forEach(messages::add);
    Components.report(asked.factors(), estimand.factors(), messages);
    CorrelationChoice.report(preparation, asked.correlation().isPresent(), messages);
    // Centred log ratios add up to zero, which is no fault in the data.
    if (estimand.transform() != Transform.CLR
        && estimand.level() != SubjectLevel.BETWEEN
        && messages.all().stream().noneMatch(notice -> notice.code().equals(Shares.UNTREATED))) {
      preprocessor.inspect(preparation.fitted(), solver, messages);
    }
  }
}
