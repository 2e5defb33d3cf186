package org.jointnet.core.preparation;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** Numbers of the same subjects in every group, which are lined up and share one scale. */
final class PairedPreprocessor extends ContinuousPreprocessor {
  private final boolean takesUnmatched;

  PairedPreprocessor(boolean takesUnmatched) {
    this.takesUnmatched = takesUnmatched;
  }

  @Override
  Imputation fill(Dataset training, FitOptions options, Solver solver) {
    return missing(options) == Missing.EM
        ? new PairedImputation(training, lent -> super.fill(lent, options, solver))
        : super.fill(training, options, solver);
  }

  @Override
  public boolean joinsGroups() {
    return true;
  }

  @Override
  boolean hasOneScale() {
    return true;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    Units.requireRows(data, "This method");
    super.check(data, options);
  }

  @Override
  public Dataset selectRows(Dataset data, FitOptions options, Messages messages) {
    return Pairing.align(
        data,
        takesUnmatched && missing(options) == Missing.EM && estimand(options).isCovarianceOfRows(),
        messages);
  }

  @Override
  public DataKind kind() {
    return DataKind.PAIRED;
  }
}
