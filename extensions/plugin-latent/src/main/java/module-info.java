/**
 * The latent-variable graphical model of Chandrasekaran, Parrilo and Willsky (2012), with a joint
 * penalty.
 */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.latent {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.latent.LatentEstimator;
}
