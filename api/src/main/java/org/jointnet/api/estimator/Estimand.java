package org.jointnet.api.estimator;

import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Options;

/**
 * What a run estimates, which decides what its weights mean. It is settled when the rows are
 * prepared. Immutable.
 */
public final class Estimand {
  private final DataKind kind;
  private final Correlation correlation;
  private final SubjectLevel level;
  private final Transform transform;
  private final String wholes;
  private final int factors;

  private Estimand(DataKind kind, Settings options) {
    this.kind = kind;
    correlation = Options.CORRELATION.in(options);
    level = Options.LEVEL.in(options);
    transform = Options.TRANSFORM.in(options);
    wholes = Options.WHOLES.in(options);
    factors = Options.FACTORS.in(options);
  }

  /** Returns what is estimated from a kind of data under some {@link Options}, given by name. */
  public static Estimand of(DataKind kind, Settings options) {
    return new Estimand(kind, options);
  }

  /**
   * Returns the kind of data. The weights of binary data are log odds ratios, and all others
   * partial correlations.
   */
  public DataKind kind() {
    return kind;
  }

  /** Returns the correlation from which partial correlations are computed. */
  public Correlation correlation() {
    return correlation;
  }

  /** Returns whether the network is that within subjects, between them, or of all rows pooled. */
  public SubjectLevel level() {
    return level;
  }

  /** Returns the transform of the variables. */
  public Transform transform() {
    return transform;
  }

  /** Returns the attribute within whose blocks log ratios are taken, or an empty text. */
  public String wholes() {
    return wholes;
  }

  /** Returns the number of leading principal components that are removed. */
  public int factors() {
    return factors;
  }

  /**
   * Returns whether the covariance that is estimated is that of the rows themselves. If not, as for
   * polychoric correlations and between subjects, {@link Setup#data()} holds synthetic rows that
   * have the estimated covariance.
   */
  public boolean isCovarianceOfRows() {
    return correlation == Correlation.PEARSON && level != SubjectLevel.BETWEEN;
  }
}
