/** The Solver on the Vector API. It can run only in a JVM that has added that module. */
@org.jspecify.annotations.NullMarked
module org.jointnet.solver.simd {
  requires org.jointnet.api;
  requires static jdk.incubator.vector;

  provides org.jointnet.api.solver.Solver with
      org.jointnet.solver.simd.SimdSolver;
}
