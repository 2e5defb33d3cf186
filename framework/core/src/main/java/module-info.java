/** The front door for Java callers: preparation, tuning and resampling around any method. */
@org.jspecify.annotations.NullMarked
module org.jointnet.core {
  requires transitive org.jointnet.api;
  requires transitive org.jointnet.engines;
  requires org.apache.commons.numbers.gamma;

  exports org.jointnet.core;
  exports org.jointnet.core.gaussian;
  exports org.jointnet.core.lasso;
  exports org.jointnet.core.options;
  exports org.jointnet.core.reweighting;

  provides org.jointnet.api.penalty.Penalty with
      org.jointnet.core.penalty.L1Penalty,
      org.jointnet.core.penalty.HierarchicalPenalty,
      org.jointnet.core.penalty.ScadPenalty,
      org.jointnet.core.penalty.McpPenalty,
      org.jointnet.core.penalty.TruncatedL1Penalty;
  provides org.jointnet.api.tuner.Tuner with
      org.jointnet.core.tuning.RefitTuner,
      org.jointnet.core.tuning.BicTuner,
      org.jointnet.core.tuning.EbicTuner,
      org.jointnet.core.tuning.CrossValidationTuner,
      org.jointnet.core.tuning.StarsTuner;
}
