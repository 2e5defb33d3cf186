/** Warns of flaws in the data that invent edges, after a fit by any method. */
@org.jspecify.annotations.NullMarked
module org.jointnet.checks {
  requires org.jointnet.engines;
  requires org.apache.commons.numbers.gamma;

  provides org.jointnet.api.analysis.Analysis with
      org.jointnet.checks.DataChecks;
}
