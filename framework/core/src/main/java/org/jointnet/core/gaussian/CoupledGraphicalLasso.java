package org.jointnet.core.gaussian;

import java.util.List;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.estimator.Setup;

/**
 * The engine under its first name.
 *
 * @deprecated Use {@link org.jointnet.engines.gaussian.CoupledGraphicalLasso}, which does the work.
 */
@Deprecated
public final class CoupledGraphicalLasso {
  private CoupledGraphicalLasso() {}

  public static org.jointnet.core.reweighting.Reweighting.Result solve(
      List<double[][]> covariances, Coupling coupling, Setup setup, FitRequest request) {
    org.jointnet.engines.reweighting.Reweighting.Result end =
        org.jointnet.engines.gaussian.CoupledGraphicalLasso.solve(
            covariances, coupling.engine(), setup, request);
    return new org.jointnet.core.reweighting.Reweighting.Result(
        end.estimates(), end.residual(), end.rounds());
  }
}
