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
  LOG_ENTROPY,
  /** log(1 + f), for counts whose totals mean something. */
  LOG1P,
  /**
   * log(1 + f) less its mean over the row: the centred log ratio, for counts whose totals are
   * arbitrary. Shares are first brought to the scale of counts.
   */
  CLR,
  /**
   * The logarithm of each positive count less the row's mean of those, with zeros the least (Yoon,
   * Gaynanova and Müller 2019), and then its {@link #NORMAL_SCORES}.
   */
  MCLR,
  /**
   * (f − μ) / √(μ + μ² / 100), with μ the row's total times the variable's share of its group, and
   * clipped at √n (Lause, Berens and Kobak 2021). For single cells.
   */
  PEARSON;

  /**** Returns whether a value depends on the rest of its row, which it is taken as a part of. */
  public boolean isCompositional() {
    return this == CLR || this == MCLR || this == PEARSON;
  }

  /** Returns whether it ends in normal scores, and so keeps each variable's sorted values. */
  public boolean isRanked() {
    return this == NORMAL_SCORES || this == MCLR;
  }
}
