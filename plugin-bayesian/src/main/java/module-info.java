/** The spike-and-slab method of Gan, Yang, Narisetty and Liang (2019). */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.bayesian {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.bayesian.BayesianEstimator;
  provides org.jointnet.api.penalty.Penalty with
      org.jointnet.plugin.bayesian.SpikeSlabPenalty;
}
