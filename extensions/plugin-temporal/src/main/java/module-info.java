/** Lagged, concurrent and between-subject networks of series in time. */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.temporal {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.temporal.TemporalEstimator;
}
