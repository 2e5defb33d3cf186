package org.jointnet.solver.ojalgo;

import java.util.stream.IntStream;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * ojAlgo's Cholesky factor. ojAlgo judges a pivot against an absolute threshold, so the matrix is
 * first scaled to a unit diagonal: A = DCD, and C is factorised.
 */
final class OjAlgoCholesky implements Cholesky {
  private final double[] scale;
  private final org.ojalgo.matrix.decomposition.Cholesky<Double> decomposition;

  OjAlgoCholesky(double[][] a) {
    scale = IntStream.range(0, a.length).mapToDouble(i -> Math.sqrt(a[i][i])).toArray();
    R064Store scaled = Stores.ofColumns(a);
    for (int j = 0; j < a.length; j++) {
      for (int i = 0; i < a.length; i++) {
        scaled.set(i, j, a[j][i] / (scale[i] * scale[j]));
      }
    }
    decomposition = org.ojalgo.matrix.decomposition.Cholesky.R064.make(scaled);
    if (!decomposition.decompose(scaled)
        || !decomposition.isSPD()
        || !Double.isFinite(logDeterminant())) {
      throw new NotPositiveDefiniteException();
    }
  }

  @Override
  public double[][] lower() {
    double[][] lower = decomposition.getL().toRawCopy2D();
    for (int i = 0; i < scale.length; i++) {
      for (int j = 0; j <= i; j++) {
        lower[i][j] *= scale[i];
      }
    }
    return lower;
  }

  @Override
  public double logDeterminant() {
    MatrixStore<Double> lower = decomposition.getL();
    return 2
        * IntStream.range(0, scale.length)
            .mapToDouble(i -> Math.log(lower.doubleValue(i, i) * scale[i]))
            .sum();
  }

  @Override
  public double[] solve(double[] b) {
    R064Store right = Stores.ofColumns(new double[][] {unscaled(b)});
    return unscaled(decomposition.getSolution(right).toRawCopy1D());
  }

  private double[] unscaled(double[] vector) {
    return IntStream.range(0, scale.length).mapToDouble(i -> vector[i] / scale[i]).toArray();
  }

  @Override
  public double[][] inverse() {
    double[][] inverse = decomposition.getInverse().toRawCopy2D();
    for (int i = 0; i < scale.length; i++) {
      for (int j = i; j < scale.length; j++) {
        inverse[i][j] /= scale[i] * scale[j];
      }
    }
    return Stores.mirrored(inverse);
  }
}
