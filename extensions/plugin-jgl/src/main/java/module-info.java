/** The group and fused graphical lasso of Danaher, Wang and Witten (2014). */
@org.jspecify.annotations.NullMarked
module org.jointnet.plugin.jgl {
  requires org.jointnet.engines;

  provides org.jointnet.api.estimator.Estimator with
      org.jointnet.plugin.jgl.JglEstimator;
  provides org.jointnet.api.penalty.Penalty with
      org.jointnet.plugin.jgl.GroupPenalty,
      org.jointnet.plugin.jgl.FusedPenalty,
      org.jointnet.plugin.jgl.OrderedPenalty;
}
