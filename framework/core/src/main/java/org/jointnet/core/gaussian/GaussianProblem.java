package org.jointnet.core.gaussian;

import org.jointnet.api.Parameter;
import org.jointnet.api.estimator.Setup;

/**
 * The base class under its first name.
 *
 * @deprecated Extend {@link org.jointnet.engines.gaussian.GaussianProblem}, which does the work.
 */
@Deprecated
public abstract class GaussianProblem extends org.jointnet.engines.gaussian.GaussianProblem {
  /** The parameter that {@link #groupWeights()} reads, for the methods that offer it. */
  public static final Parameter<String> WEIGHTS =
      org.jointnet.engines.gaussian.GaussianProblem.WEIGHTS;

  /** Computes each group's covariance matrix. */
  protected GaussianProblem(Setup setup) {
    super(setup);
  }
}
