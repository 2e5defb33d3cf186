package org.jointnet.api.solver;

/** The factorisation A = LLᵀ of a positive definite matrix. Every array returned is new. */
public interface Cholesky {
  /** Returns L, with zeros above the diagonal. */
  double[][] lower();

  /** Returns log det A. */
  double logDeterminant();

  /** Returns the x for which Ax = b. */
  double[] solve(double[] b);

  /** Returns A⁻¹, exactly symmetric. */
  double[][] inverse();
}
