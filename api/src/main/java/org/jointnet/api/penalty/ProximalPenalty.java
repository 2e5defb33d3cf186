package org.jointnet.api.penalty;

import java.util.List;
import org.jointnet.api.Settings;

/**
 * A convex penalty lambda1 ‖θ‖₁ + lambda2 P(θ), with P a norm or seminorm, whose proximal step is
 * known. It holds the lasso term itself because the two steps do not combine in one way for all P.
 */
public interface ProximalPenalty extends Penalty {
  /** Returns the penalty at the two strengths, both at least 0, and the given shape. */
  Convex convex(double lambda1, double lambda2, Settings shape);

  /** The penalty at fixed parameters, for any number of groups. Safe for use by several threads. */
  interface Convex {
    /** Returns the penalty on one pair. */
    double value(double[] theta);

    /** Overwrites θ with the x that minimises ½‖x − θ‖² + {@code step} · value(x). */
    void shrink(double[] theta, double step);

    /**
     * Returns the penalty on a θ that holds the values of just these groups, in this order. The
     * framework asks for all groups, and for each lesser set that has some pair when a group lacks
     * a variable. By default a penalty treats all groups alike, and returns itself.
     */
    default Convex among(List<Member> groups) {
      return this;
    }
  }
}
