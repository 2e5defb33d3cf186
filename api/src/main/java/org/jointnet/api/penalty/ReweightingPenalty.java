package org.jointnet.api.penalty;

import java.util.List;
import org.jointnet.api.Settings;

/**
 * A penalty that is concave and non-decreasing in (|θ_1|, …, |θ_K|), and zero at zero. It is
 * minimised by replacing it, again and again, with its tangent: a weighted lasso.
 */
public interface ReweightingPenalty extends Penalty {
  /** Returns the penalty at strength {@code lambda}, which is at least 0, and the given shape. */
  Concave concave(double lambda, Settings shape);

  /** The penalty at fixed parameters. Safe for use by several threads. */
  interface Concave {
    /** Returns the penalty on one pair. */
    double value(double[] theta);

    /**
     * Overwrites {@code slopes[k]} with the derivative in |θ_k|, from the right. An infinite slope
     * at zero means that a pair which leaves all groups never returns.
     */
    void slopes(double[] theta, double[] slopes);

    /**
     * Returns the penalty on a θ that holds the values of just these groups, in this order. The
     * framework asks for all groups, and for each lesser set that has some pair when a group lacks
     * a variable. By default a penalty treats all groups alike, and returns itself.
     */
    default Concave among(List<Member> groups) {
      return this;
    }
  }
}
