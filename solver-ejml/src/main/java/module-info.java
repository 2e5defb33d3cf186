/** The Solver on EJML. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("requires-automatic") // EJML ships no module descriptor.
module org.jointnet.solver.ejml {
  requires org.jointnet.api;
  requires ejml.core;
  requires ejml.ddense;

  provides org.jointnet.api.solver.Solver with
      org.jointnet.solver.ejml.EjmlSolver;
}
