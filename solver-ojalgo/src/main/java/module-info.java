/** The Solver on ojAlgo. */
@org.jspecify.annotations.NullMarked
module org.jointnet.solver.ojalgo {
  requires org.jointnet.api;
  requires ojalgo;

  provides org.jointnet.api.solver.Solver with
      org.jointnet.solver.ojalgo.OjAlgoSolver;
}
