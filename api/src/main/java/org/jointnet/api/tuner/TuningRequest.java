package org.jointnet.api.tuner;

import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;

/** What a tuner may know. The framework implements this, and may add methods. */
public interface TuningRequest {
  /** Returns the data, before scaling, with the effective sizes of the prepared rows. */
  Dataset data();

  /**
   * Returns seeded folds, each of which holds out a like share of every group. A subject's rows
   * stay together.
   *
   * @throws InputException if a group is too small for so many
   */
  List<Split> folds(int count);

  /**
   * Returns seeded splits that each fit a random share of every group. A subject's rows stay
   * together.
   */
  List<Split> subsamples(int count, double share);

  /** Returns the values of the tuner's parameters. */
  Settings settings();

  /** Returns the seed for any random choice. */
  long seed();
}
