/** Says what the groups share, with a known error rate, after a fit by any method. */
@org.jspecify.annotations.NullMarked
module org.jointnet.inference {
  requires org.jointnet.engines;
  requires org.apache.commons.numbers.gamma;

  provides org.jointnet.api.analysis.Analysis with
      org.jointnet.inference.analysis.VerdictAnalysis,
      org.jointnet.inference.analysis.TrendAnalysis,
      org.jointnet.inference.analysis.SetAnalysis,
      org.jointnet.inference.analysis.CorrelationAnalysis,
      org.jointnet.inference.analysis.WeightCovariances;
  provides org.jointnet.api.influence.PseudoValues with
      org.jointnet.inference.analysis.RowPseudoValues;
}
