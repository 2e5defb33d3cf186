/** A probability for every edge, by sampling the groups' graphs. */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.sampler {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.sampler.SamplerEstimator;
}
