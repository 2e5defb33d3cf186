/** The front door for Java callers, and the algorithms that the methods share. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules of the qualified exports are built later.
module org.jointnet.core {
  requires transitive org.jointnet.api;
  requires org.apache.commons.numbers.gamma;

  exports org.jointnet.core;
  exports org.jointnet.core.gaussian;
  exports org.jointnet.core.lasso;
  exports org.jointnet.core.options;
  exports org.jointnet.core.reweighting;
  exports org.jointnet.core.iteration to
      org.jointnet.plugin.latent,
      org.jointnet.plugin.mixed,
      org.jointnet.plugin.bayesian,
      org.jointnet.plugin.ising,
      org.jointnet.plugin.sns,
      org.jointnet.plugin.twolayer;
  exports org.jointnet.core.pseudo to
      org.jointnet.plugin.ising,
      org.jointnet.plugin.mixed;
  exports org.jointnet.core.sharing to
      org.jointnet.plugin.latent,
      org.jointnet.plugin.mixed,
      org.jointnet.plugin.bayesian,
      org.jointnet.plugin.hierarchical,
      org.jointnet.plugin.ising,
      org.jointnet.plugin.jgl,
      org.jointnet.plugin.sns,
      org.jointnet.plugin.twolayer;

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
