package org.jointnet.api.data;

/** A change of each variable's scale, made before it is centred. */
public enum Transform {
  /** The values as they are. */
  NONE,
  /** The natural logarithm, of values above 0. */
  LOG,
  /** Φ⁻¹(rank / (n + 1)) within each group, with mean ranks for ties: the nonparanormal. */
  NORMAL_SCORES,
  /**
   * For counts f: e log(1 + f), with e = 1 + Σ q log q / log n over all rows, and q = f / Σ f
   * (Dumais 1991).
   */
  LOG_ENTROPY
}
