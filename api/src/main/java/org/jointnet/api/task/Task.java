package org.jointnet.api.task;

import java.io.Serializable;

/**
 * A piece of work as a plain value, with its own seed if it needs one. Its result depends on
 * nothing but itself and the shared input, so it may run anywhere, and more than once.
 *
 * @param <S> the input that a batch of tasks shares
 * @param <R> the result
 */
public interface Task<S, R> extends Serializable {
  /** Does the work. {@code local} runs any smaller tasks on the machine that this one is on. */
  R run(S shared, TaskRunner local);
}
