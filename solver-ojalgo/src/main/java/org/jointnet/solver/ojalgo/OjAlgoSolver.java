package org.jointnet.solver.ojalgo;

import java.util.Optional;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/** Linear algebra by ojAlgo, kept to the caller's thread. */
public final class OjAlgoSolver implements Solver {
  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "Linear algebra by ojAlgo, in plain Java";
  }

  @Override
  public int rank() {
    return 20;
  }

  @Override
  public double[][] multiply(double[][] a, double[][] b) {
    return Stores.product(Stores.ofRows(a), Stores.ofRows(b));
  }

  @Override
  public double[][] multiplyTransposed(double[][] a, double[][] b) {
    return Stores.product(Stores.ofRows(a), Stores.ofColumns(b));
  }

  @Override
  public double[][] gram(double[][] a) {
    return Stores.mirrored(multiplyTransposed(a, a));
  }

  @Override
  public Cholesky cholesky(double[][] a) {
    return new OjAlgoCholesky(a);
  }

  @Override
  public Eigensystem eigen(double[][] a) {
    R064Store matrix = Stores.ofRows(a);
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(matrix, true);
    if (!decomposition.decompose(matrix)) {
      throw new ArithmeticException("The eigendecomposition did not converge.");
    }
    double[] values = new double[a.length];
    decomposition.getEigenvalues(values, Optional.empty());
    return new Eigensystem(values, decomposition.getV().transpose().toRawCopy2D());
  }
}
