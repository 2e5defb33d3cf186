package org.jointnet.api.result;

/** What the entries of a network's matrix are, which decides what can be computed from them. */
public enum Model {
  /** A positive definite precision matrix. */
  GAUSSIAN,
  /** The log odds ratios of an Ising model on 0 and 1, with the main effects on the diagonal. */
  ISING,
  /** Symmetrised regression coefficients, with one over the residual variance on the diagonal. */
  REGRESSION,
  /** Anything else. */
  OTHER
}
