package org.jointnet.solver.ejml;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;

/** Linear algebra by EJML. Every argument is copied, because EJML may overwrite its input. */
public final class EjmlSolver implements Solver {
  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public String description() {
    return "Linear algebra by EJML, in plain Java";
  }

  @Override
  public int rank() {
    return 10;
  }

  @Override
  public double[][] multiply(double[][] a, double[][] b) {
    return CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData();
  }

  @Override
  public double[][] multiplyTransposed(double[][] a, double[][] b) {
    // EJML's plain product is vectorised by the JIT; its product with a transpose is not.
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(new DMatrixRMaj(b), null);
    return CommonOps_DDRM.mult(new DMatrixRMaj(a), transposed, null).get2DData();
  }

  @Override
  public double[][] gram(double[][] a) {
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(new DMatrixRMaj(a), null);
    return CommonOps_DDRM.multInner(transposed, null).get2DData();
  }

  @Override
  public Cholesky cholesky(double[][] a) {
    return new EjmlCholesky(a);
  }

  @Override
  public Eigensystem eigen(double[][] a) {
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(a.length, true, true);
    if (!decomposition.decompose(new DMatrixRMaj(a))) {
      throw new ArithmeticException("The eigendecomposition did not converge.");
    }
    double[] values = new double[a.length];
    double[][] vectors = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      values[i] = decomposition.getEigenvalue(i).getReal();
      vectors[i] = Arrays.copyOf(decomposition.getEigenVector(i).data, a.length);
    }
    return new Eigensystem(values, vectors);
  }
}
