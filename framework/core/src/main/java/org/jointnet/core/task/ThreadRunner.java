package org.jointnet.core.task;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on at most a given number of threads, the caller's among them. Calls may nest: an
 * inner loop takes whatever threads the outer one leaves idle, and never waits for one.
 */
public final class ThreadRunner implements TaskRunner {
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "jointnet-worker");
            thread.setDaemon(true);
            return thread;
          });

  /** The number of threads that may still be put to work. */
  private final AtomicInteger idle;

  private final Executor helpers;

  /** Creates a runner with at least one thread. */
  public ThreadRunner(int threads) {
    this(threads, HELPERS);
  }

  ThreadRunner(int threads, Executor helpers) {
    this.helpers = helpers;
    if (threads < 1) {
      throw new InputException("threads must be at least 1, not " + threads + ".");
    }
    idle = new AtomicInteger(threads - 1);
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> sink) {
    InOrder<R> results = new InOrder<>(sink);
    forEach(tasks.size(), index -> results.accept(tasks.get(index).run(shared, this), index));
  }

  @Override
  public void forEach(int count, IntConsumer body) {
    new Loop(count, body).run();
  }

  private final class Loop {
    private final int count;
    private final IntConsumer body;
    private final AtomicInteger next = new AtomicInteger();

    /** The threads in this loop. The last to leave hands its turn to the caller. */
    private final AtomicInteger working = new AtomicInteger(1);

    private final Semaphore finished = new Semaphore(0);
    private @Nullable Throwable failure;
    private int failedAt = Integer.MAX_VALUE;

    Loop(int count, IntConsumer body) {
      this.count = count;
      this.body = body;
    }

    void run() {
      work();
      finished.acquireUninterruptibly();
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure != null) {
        throw new IllegalStateException("A task failed: " + failure, failure);
      }
    }

    private void work() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The run was interrupted.");
          }
          if (index + 1 < count) {
            recruit();
          }
          body.accept(index);
        } catch (Throwable e) {
          // Other JVM languages throw checked exceptions without declaring them.
          fail(index, e);
        }
      }
      if (working.decrementAndGet() == 0) {
        finished.release();
      } else {
        idle.incrementAndGet();
      }
    }

    private void recruit() {
      if (idle.getAndUpdate(free -> Math.max(0, free - 1)) > 0) {
        working.incrementAndGet();
        try {
          helpers.execute(this::work);
        } catch (RuntimeException | OutOfMemoryError e) {
          // No thread could be started. Those at work finish without it, and its turn is forfeit.
          working.decrementAndGet();
        }
      }
    }

    // The earliest index wins, so that the same error is reported at any thread count.
    private synchronized void fail(int index, Throwable cause) {
      next.set(count);
      if (index < failedAt) {
        failedAt = index;
        failure = cause;
      }
    }
  }
}
