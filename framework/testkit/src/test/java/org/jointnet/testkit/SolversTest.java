package org.jointnet.testkit;

import org.jointnet.api.solver.Solver;
import org.jointnet.solver.ejml.EjmlSolver;
import org.jointnet.solver.ojalgo.OjAlgoSolver;
import org.jointnet.solver.simd.SimdSolver;
import org.junit.jupiter.api.Nested;

class SolversTest {
  @Nested
  class Ejml extends SolverContract {
    @Override
    protected Solver plugin() {
      return new EjmlSolver();
    }
  }

  @Nested
  class OjAlgo extends SolverContract {
    @Override
    protected Solver plugin() {
      return new OjAlgoSolver();
    }
  }

  @Nested
  class Simd extends SolverContract {
    @Override
    protected Solver plugin() {
      return new SimdSolver();
    }
  }
}
