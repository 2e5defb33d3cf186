package org.jointnet.api.task;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/** Runs tasks, on threads or elsewhere. If a task throws, the call throws the same exception. */
public interface TaskRunner {
  /**
   * Runs the tasks and returns when all are done. Each result goes to {@code sink} with its task's
   * index, one at a time and in the order of the tasks, so that a sum does not depend on timing.
   */
  <S extends Serializable, R extends Serializable> void run(
      S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> sink);

  /**
   * Calls {@code body} for 0 to {@code count} − 1 in this JVM, perhaps side by side, and returns
   * when all calls are done. For steps that share memory, such as the groups within one fit.
   */
  default void forEach(int count, IntConsumer body) {
    for (int i = 0; i < count; i++) {
      body.accept(i);
    }
  }

  /**
   * Returns the bytes that one task may use on another machine; infinite if tasks run in this JVM,
   * whose memory is checked anyway.
   */
  default double taskMemory() {
    return Double.POSITIVE_INFINITY;
  }
}
