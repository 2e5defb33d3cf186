/** The joint Ising model of Guo, Cheng, Levina, Michailidis and Zhu (2015). */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.ising {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.ising.IsingEstimator;
}
