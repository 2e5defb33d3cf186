package org.jointnet.api.penalty;

import org.jointnet.api.Plugin;

/**
 * A function of θ, the values that one pair of variables has in the K groups. The estimator owns
 * the penalty's strength; {@link #parameters()} are those of its shape.
 *
 * <p>A provider implements {@link ReweightingPenalty}, {@link ProximalPenalty} or both, and is
 * registered as a {@code Penalty}.
 */
public interface Penalty extends Plugin {
  /** Returns false if the penalty is a sum over the groups, so that each is estimated alone. */
  default boolean couplesGroups() {
    return true;
  }
}
