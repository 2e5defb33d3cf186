/** Says what the groups share, with a known error rate, after a fit by any method. */
@org.jspecify.annotations.NullMarked
module org.jointnet.inference {
  requires org.jointnet.engines;
  requires org.apache.commons.numbers.gamma;

  provides org.jointnet.api.analysis.Analysis with
      org.jointnet.inference.VerdictAnalysis,
      org.jointnet.inference.changes.TrendAnalysis,
      org.jointnet.inference.changes.SetAnalysis,
      org.jointnet.inference.changes.CorrelationAnalysis;
}
