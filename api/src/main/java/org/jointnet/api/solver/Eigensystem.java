package org.jointnet.api.solver;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The decomposition A = Σ λ_i v_i v_iᵀ of a symmetric matrix, smallest eigenvalue first. Immutable.
 */
public final class Eigensystem {
  private final double[] values;
  private final double[][] vectors;

  /** Takes eigenvalues in any order, and the unit eigenvector of each as a row. */
  public Eigensystem(double[] values, double[][] vectors) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .toList();
    this.values = order.stream().mapToDouble(i -> values[i]).toArray();
    this.vectors = order.stream().map(i -> vectors[i].clone()).toArray(double[][]::new);
  }

  /** Returns the i-th smallest eigenvalue. */
  public double value(int i) {
    return values[i];
  }

  /** Returns a copy of the unit eigenvector of the i-th smallest eigenvalue. */
  public double[] vector(int i) {
    return vectors[i].clone();
  }
}
