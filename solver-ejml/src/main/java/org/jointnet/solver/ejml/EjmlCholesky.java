package org.jointnet.solver.ejml;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;

/** EJML's Cholesky factor, with its failures turned into exceptions. */
final class EjmlCholesky implements Cholesky {
  private final DMatrixRMaj factor;

  EjmlCholesky(double[][] a) {
    CholeskyDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.chol(a.length, true);
    if (!decomposition.decompose(new DMatrixRMaj(a))) {
      throw new NotPositiveDefiniteException();
    }
    factor = decomposition.getT(null);
    // EJML lets NaN through.
    if (!Double.isFinite(logDeterminant())) {
      throw new NotPositiveDefiniteException();
    }
  }

  @Override
  public double[][] lower() {
    return factor.get2DData();
  }

  @Override
  public double logDeterminant() {
    return 2
        * IntStream.range(0, factor.numRows).mapToDouble(i -> Math.log(factor.get(i, i))).sum();
  }

  @Override
  public double[] solve(double[] b) {
    double[] x = b.clone();
    TriangularSolver_DDRM.solveL(factor.data, x, x.length);
    TriangularSolver_DDRM.solveTranL(factor.data, x, x.length);
    return x;
  }

  @Override
  public double[][] inverse() {
    DMatrixRMaj inverted = factor.copy();
    TriangularSolver_DDRM.invertLower(inverted.data, inverted.numRows);
    return CommonOps_DDRM.multInner(inverted, null).get2DData();
  }
}
