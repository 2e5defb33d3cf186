/** The contracts that plugins implement, and the immutable values that pass between them. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules of the qualified export are built later.
module org.jointnet.api {
  requires static transitive org.jspecify;

  exports org.jointnet.api;
  exports org.jointnet.api.analysis;
  exports org.jointnet.api.data;
  exports org.jointnet.api.discovery;
  exports org.jointnet.api.estimator;
  exports org.jointnet.api.notice;
  exports org.jointnet.api.penalty;
  exports org.jointnet.api.result;
  exports org.jointnet.api.solver;
  exports org.jointnet.api.task;
  exports org.jointnet.api.tuner;
  exports org.jointnet.api.community to
      org.jointnet.core,
      org.jointnet.communities;
  exports org.jointnet.api.correlation to
      org.jointnet.core,
      org.jointnet.correlation,
      org.jointnet.inference;
  exports org.jointnet.api.influence to
      org.jointnet.inference,
      org.jointnet.subjects;
  exports org.jointnet.api.summary to
      org.jointnet.io,
      org.jointnet.launcher,
      org.jointnet.report;
  exports org.jointnet.api.wording to
      org.jointnet.checks,
      org.jointnet.core,
      org.jointnet.engines,
      org.jointnet.inference,
      org.jointnet.io,
      org.jointnet.io.formats,
      org.jointnet.lab,
      org.jointnet.launcher,
      org.jointnet.report,
      org.jointnet.subjects;

  uses org.jointnet.api.analysis.Analysis;
  uses org.jointnet.api.community.Partitioner;
  uses org.jointnet.api.correlation.Correlator;
  uses org.jointnet.api.estimator.Estimator;
  uses org.jointnet.api.influence.PseudoValues;
  uses org.jointnet.api.penalty.Penalty;
  uses org.jointnet.api.solver.Solver;
  uses org.jointnet.api.task.Cluster;
  uses org.jointnet.api.tuner.Tuner;
}
