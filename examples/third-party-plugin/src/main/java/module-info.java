/** An estimator and a penalty for jointnet. */
module org.example.adaptive {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.example.adaptive.AdaptiveEstimator;
  provides org.jointnet.api.penalty.Penalty with
      org.example.adaptive.LogShiftPenalty;
}
