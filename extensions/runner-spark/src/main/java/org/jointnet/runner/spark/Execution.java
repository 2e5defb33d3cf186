package org.jointnet.runner.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;

/**
 * Runs one task on an executor. What a task throws goes back as a value, so that Spark neither
 * retries nor wraps it.
 */
final class Execution implements Function<Parcel, Parcel> {
  private static final long serialVersionUID = 1L;

  private final Broadcast<Parcel> shared;

  private record Thrown(Throwable failure) implements Serializable {}

  /** Spark gives a task one core. */
  private static final class OneCore implements TaskRunner {
    @Override
    public <S extends Serializable, R extends Serializable> void run(
        S input, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> sink) {
      forEach(tasks.size(), index -> sink.accept(tasks.get(index).run(input, this), index));
    }

    /** Every round of a fit comes by here, so a cancelled task stops at its next. */
    @Override
    public void forEach(int count, IntConsumer body) {
      for (int index = 0; index < count; index++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("The run was interrupted.");
        }
        body.accept(index);
      }
    }
  }

  Execution(Broadcast<Parcel> shared) {
    this.shared = shared;
  }

  @Override
  @SuppressWarnings("unchecked") // The driver packed a task with the input of its type.
  public Parcel call(Parcel task) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      return new Parcel(
          ((Task<Object, Serializable>) task.open(loader))
              .run(shared.value().open(loader), new OneCore()));
    } catch (RuntimeException | LinkageError e) {
      return new Parcel(new Thrown(e));
    }
  }

  /** Returns, on the driver, what a task returned, or throws what it threw. */
  @SuppressWarnings("unchecked") // The parcel holds that task's result.
  static <R> R resultOf(Task<?, R> task, Parcel parcel) {
    Object result = parcel.open(task.getClass().getClassLoader());
    if (result instanceof Thrown thrown) {
      if (thrown.failure() instanceof RuntimeException exception) {
        throw exception;
      }
      throw (Error) thrown.failure();
    }
    return (R) result;
  }
}
