package org.jointnet.api.result;

import java.io.Serializable;
import org.jointnet.api.Citation;
import org.jointnet.api.wording.EnumWords;
import org.jspecify.annotations.Nullable;

/**
 * A plugin that had a part in a fit.
 *
 * @param role its part
 * @param name its name
 * @param version that of its module or jar, or "unknown"
 * @param sha256 the checksum of its jar, or else of its class; empty for jointnet's own plugins,
 *     which their version identifies
 * @param citation its paper, if it has one
 */
public record PluginRecord(
    PluginRecord.Role role, String name, String version, String sha256, @Nullable Citation citation)
    implements Serializable {
  /** The parts that a plugin can have. */
  public enum Role {
    /** The estimator. */
    METHOD,
    /** The penalty. */
    PENALTY,
    /** The tuner, if anything was tuned. */
    TUNER,
    /** The linear algebra. */
    SOLVER,
    /** An analysis after the fit. */
    ANALYSIS
  }

  /** Returns the key of its paper in {@link Provenance#citations()}. */
  public String label() {
    return role == Role.ANALYSIS ? "analysis " + name : EnumWords.of(role);
  }
}
