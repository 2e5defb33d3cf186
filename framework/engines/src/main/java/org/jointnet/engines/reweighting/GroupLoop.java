package org.jointnet.engines.reweighting;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jointnet.api.task.TaskRunner;

/**
 * Takes the groups through round after round, side by side unless the last round was too short to
 * pay for waking a thread. That choice has no effect on any result.
 */
final class GroupLoop {
  /** Handing work to another thread and hearing back from it takes about half of this. */
  private static final long SHORT_NANOS = 300_000;

  private final TaskRunner runner;

  /** By group, how long its last round took. */
  private final long[] nanos;

  GroupLoop(int groups, TaskRunner runner) {
    this.runner = runner;
    nanos = new long[groups];
    Arrays.fill(nanos, SHORT_NANOS);
  }

  void forEach(IntConsumer body) {
    IntConsumer timed =
        k -> {
          long start = System.nanoTime();
          body.accept(k);
          nanos[k] = System.nanoTime() - start;
        };
    if (Arrays.stream(nanos).sum() >= SHORT_NANOS) {
      runner.forEach(nanos.length, timed);
    } else {
      for (int k = 0; k < nanos.length; k++) {
        timed.accept(k);
      }
    }
  }
}
