package org.jointnet.core.journal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;

/**
 * Runs only the tasks whose results are not yet saved, and saves theirs. The sink sees all, in
 * order.
 */
public final class SavingRunner implements TaskRunner {
  private final TaskRunner runner;
  private final SavedTasks saved;

  public SavingRunner(TaskRunner runner, SavedTasks saved) {
    this.runner = runner;
    this.saved = saved;
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> sink) {
    int[] open =
        IntStream.range(0, tasks.size())
            .filter(index -> tasks.get(index).key().filter(saved::has).isEmpty())
            .toArray();
    IntConsumer replayBefore =
        position -> {
          for (int index = position == 0 ? 0 : open[position - 1] + 1;
              index < (position == open.length ? tasks.size() : open[position]);
              index++) {
            sink.accept(load(tasks.get(index)), index);
          }
        };
    replayBefore.accept(0);
    runner.run(
        shared,
        Arrays.stream(open).<Task<S, R>>mapToObj(tasks::get).toList(),
        (result, position) -> {
          tasks.get(open[position]).key().ifPresent(key -> saved.put(key, result));
          sink.accept(result, open[position]);
          replayBefore.accept(position + 1);
        });
  }

  @SuppressWarnings(
      "unchecked") // A key names one task, and what is saved under it is that task's result.
  private <R> R load(Task<?, R> task) {
    return (R) saved.get(task.key().orElseThrow());
  }

  @Override
  public void forEach(int count, IntConsumer body) {
    runner.forEach(count, body);
  }
}
