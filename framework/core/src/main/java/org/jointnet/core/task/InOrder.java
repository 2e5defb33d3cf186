package org.jointnet.core.task;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/** Passes results on in the order of their indices, holding back those that come early. */
final class InOrder<R> implements ObjIntConsumer<R> {
  private final ObjIntConsumer<R> sink;
  private final Map<Integer, R> early = new HashMap<>();
  private int next;

  InOrder(ObjIntConsumer<R> sink) {
    this.sink = sink;
  }

  @Override
  public synchronized void accept(R result, int index) {
    early.put(index, result);
    for (R ready = early.remove(next); ready != null; ready = early.remove(next)) {
      sink.accept(ready, next++);
    }
  }
}
