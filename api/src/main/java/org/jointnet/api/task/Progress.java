package org.jointnet.api.task;

/** Hears how long work is going. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = (stage, fraction) -> {};

  /** Reports that a fraction, from 0 to 1, of the named stage is done. */
  void report(String stage, double fraction);
}
