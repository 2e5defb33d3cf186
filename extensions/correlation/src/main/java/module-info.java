/**
 * Spearman's, polychoric and polyserial correlations, for the Gaussian methods and the verdicts.
 */
@org.jspecify.annotations.NullMarked
module org.jointnet.correlation {
  requires org.jointnet.api;
  requires org.apache.commons.numbers.gamma;

  provides org.jointnet.api.correlation.Correlator with
      org.jointnet.correlation.PairwiseCorrelator;
}
