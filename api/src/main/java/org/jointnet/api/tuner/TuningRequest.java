package org.jointnet.api.tuner;

import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;

/** What a tuner may know. The framework implements this, and may add methods. */
public interface TuningRequest {
  /** Returns the data, before scaling. */
  Dataset data();

  /**
   * Returns whether row i is the same subject in every group, so that splits must keep it whole.
   */
  boolean paired();

  /** Returns the values of the tuner's parameters. */
  Settings settings();

  /** Returns the seed for any random choice. */
  long seed();
}
