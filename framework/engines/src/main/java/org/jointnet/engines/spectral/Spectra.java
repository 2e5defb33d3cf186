package org.jointnet.engines.spectral;

import java.util.stream.IntStream;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.api.solver.Solver;

/** Functions of a symmetric matrix's eigenvalues. */
public final class Spectra {
  private Spectra() {}

  /** Returns the nearest positive semidefinite matrix in the Frobenius norm, exactly symmetric. */
  public static double[][] positivePart(double[][] matrix, Solver solver) {
    int size = matrix.length;
    Eigensystem system = solver.eigen(matrix);
    int[] positive = IntStream.range(0, size).filter(a -> system.value(a) > 0).toArray();
    double[][] factor = new double[size][Math.max(1, positive.length)];
    for (int a = 0; a < positive.length; a++) {
      double[] vector = system.vector(positive[a]);
      double root = Math.sqrt(system.value(positive[a]));
      for (int i = 0; i < size; i++) {
        factor[i][a] = root * vector[i];
      }
    }
    return solver.gram(factor);
  }
}
