package org.jointnet.runner.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Cluster;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;

/**
 * Hands tasks to Spark in jobs of about one task a core. A few jobs are under way at a time, so
 * that no core waits, and the driver holds no more results than theirs. Spark runs a lost
 * executor's tasks again.
 */
final class SparkRunner implements Cluster.Session {
  private static final int JOBS_UNDER_WAY = 4;

  /**
   * Tuning comes back to the same shared input with each wave of candidates, and may nest one more.
   */
  private static final int BROADCASTS_KEPT = 3;

  private final JavaSparkContext context;
  private final TaskRunner local;
  private final Deque<Sent> sent = new ArrayDeque<>();

  private record Sent(Serializable shared, Broadcast<Parcel> broadcast) {}

  SparkRunner(JavaSparkContext context, TaskRunner local) {
    this.context = context;
    this.local = local;
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> sink) {
    if (tasks.size() <= 1) {
      // A lone task stays here, from where its own smaller tasks can use the whole cluster.
      tasks.forEach(task -> sink.accept(task.run(shared, this), 0));
      return;
    }
    Execution execution = new Execution(broadcast(shared));
    context.setLocalProperty("spark.job.interruptOnCancel", "true");
    Deque<JavaFutureAction<List<Parcel>>> jobs = new ArrayDeque<>();
    try {
      for (int handed = 0, done = 0; done < tasks.size(); ) {
        while (handed < tasks.size() && jobs.size() < JOBS_UNDER_WAY) {
          List<Parcel> job =
              tasks
                  .subList(
                      handed,
                      Math.min(tasks.size(), handed + Math.max(4, context.defaultParallelism())))
                  .stream()
                  .map(Parcel::new)
                  .toList();
          jobs.add(context.parallelize(job, job.size()).map(execution).collectAsync());
          handed += job.size();
        }
        for (Parcel result : await(jobs.element())) {
          sink.accept(Execution.resultOf(tasks.get(done), result), done++);
        }
        jobs.remove();
      }
    } finally {
      if (!context.sc().isStopped()) {
        jobs.forEach(job -> job.cancel(true));
      }
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // The very object that was sent, which may be large to compare.
  private synchronized Broadcast<Parcel> broadcast(Serializable shared) {
    Sent known =
        sent.stream()
            .filter(earlier -> earlier.shared() == shared)
            .findFirst()
            .orElseGet(() -> new Sent(shared, context.broadcast(new Parcel(shared))));
    sent.removeIf(earlier -> earlier == known);
    sent.add(known);
    if (sent.size() > BROADCASTS_KEPT) {
      sent.remove().broadcast().unpersist();
    }
    return known.broadcast();
  }

  private List<Parcel> await(JavaFutureAction<List<Parcel>> job) {
    try {
      return job.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The run was interrupted.");
    } catch (ExecutionException e) {
      String reason = SparkCluster.firstLine(Objects.requireNonNullElse(e.getCause(), e));
      throw new InputException(
          "Spark gave up on the run: "
              + reason
              + (reason.contains("maxResultSize")
                  ? ". The cluster is sound: raise spark.driver.maxResultSize, and"
                  : reason.contains("OutOfMemoryError")
                      ? ". Raise spark.executor.memory, and"
                      : ". When the cluster is sound again,")
              + " repeat the command with --resume.",
          e);
    }
  }

  @Override
  public void forEach(int count, IntConsumer body) {
    local.forEach(count, body);
  }

  @Override
  public void close() {
    context.close();
  }

  @Override
  public double taskMemory() {
    SparkConf settings = context.getConf();
    return context.isLocal()
        ? Double.POSITIVE_INFINITY
        : 1048576.0
            * settings.getSizeAsMb("spark.executor.memory", "1g")
            / settings.getInt("spark.executor.cores", 1);
  }
}
