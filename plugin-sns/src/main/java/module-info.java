/** Simultaneous neighbourhood selection, of Moysidis and Li. */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.sns {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.sns.SnsEstimator;
}
