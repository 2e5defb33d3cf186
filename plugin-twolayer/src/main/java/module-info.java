/** The two-layer model of Xie, Liu and Valdar (2016). */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.twolayer {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.twolayer.TwoLayerEstimator;
}
