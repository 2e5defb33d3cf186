package org.jointnet.api.estimator;

import org.jointnet.api.result.Estimate;

/** A problem's fit on a given graph, with no penalty. Several threads may call it at once. */
@FunctionalInterface
public interface Refit {
  /**
   * Returns −2 times the greatest log-likelihood of any model with an estimate's edges, up to a
   * constant of the problem; or infinity if the graph is too dense for there to be one.
   */
  double deviance(Estimate estimate);
}
