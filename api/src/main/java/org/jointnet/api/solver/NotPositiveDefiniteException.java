package org.jointnet.api.solver;

/** A Cholesky factorisation met a pivot that is not positive. */
public final class NotPositiveDefiniteException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public NotPositiveDefiniteException() {
    super("The matrix is not positive definite.");
  }
}
