package org.jointnet.api.task;

import org.jointnet.api.notice.Notice;

/** Hears how long work is going. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = (stage, fraction) -> {};

  /** Reports that a fraction, from 0 to 1, of the named stage is done. */
  void report(String stage, double fraction);

  /** Hears a warning that should not wait for the end of a long run. The fit has it too. */
  default void warn(Notice warning) {}
}
