/** The mixed graphical model of Lee and Hastie (2015), with a joint penalty. */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.mixed {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.mixed.MixedEstimator;
}
