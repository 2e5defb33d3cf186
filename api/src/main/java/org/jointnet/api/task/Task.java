package org.jointnet.api.task;

import java.io.Serializable;
import java.util.Optional;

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

  /**
   * Returns a name that no other task of the whole run has, if the result is worth saving so that a
   * killed run can resume. Such a result holds only jointnet's and Java's own types.
   */
  default Optional<String> key() {
    return Optional.empty();
  }
}
