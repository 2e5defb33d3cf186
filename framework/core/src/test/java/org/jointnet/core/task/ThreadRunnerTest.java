package org.jointnet.core.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.junit.jupiter.api.Test;

class ThreadRunnerTest {
  private record Square(int number) implements Task<Integer, Integer> {
    @Override
    public Integer run(Integer offset, TaskRunner local) {
      AtomicInteger sum = new AtomicInteger(offset);
      local.forEach(number, i -> sum.addAndGet(number));
      return sum.get();
    }
  }

  @Test
  void nestedWorkComesBackWholeAndInOrder() {
    List<Integer> results = new ArrayList<>();
    new ThreadRunner(4)
        .run(
            1,
            IntStream.range(0, 200).mapToObj(Square::new).toList(),
            (result, index) -> results.add(result));
    assertEquals(IntStream.range(0, 200).mapToObj(i -> i * i + 1).toList(), results);
  }

  @Test
  void usesAllItsThreadsAndNoMore() {
    ThreadRunner runner = new ThreadRunner(3);
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Phaser three = new Phaser(3);
    runner.forEach(2, outer -> runner.forEach(2 - outer, inner -> three.arriveAndAwaitAdvance()));
    runner.forEach(
        50,
        outer ->
            runner.forEach(
                50,
                inner -> {
                  most.accumulateAndGet(running.incrementAndGet(), Math::max);
                  running.decrementAndGet();
                }));
    assertEquals(1, three.getPhase());
    assertTrue(most.get() <= 3);
  }

  @Test
  void theEarliestFailureReachesTheCaller() {
    IntConsumer failing =
        i -> {
          if (i >= 7) {
            throw new InputException("task " + i);
          }
        };
    assertEquals(
        "task 7",
        assertThrows(InputException.class, () -> new ThreadRunner(4).forEach(100, failing))
            .getMessage());
  }

  @Test
  void workGoesOnWhenNoThreadCanStart() {
    AtomicInteger done = new AtomicInteger();
    ThreadRunner runner =
        new ThreadRunner(
            4,
            work -> {
              throw new OutOfMemoryError("unable to create native thread");
            });
    assertTimeoutPreemptively(
        Duration.ofMinutes(1), () -> runner.forEach(20, i -> done.incrementAndGet()));
    assertEquals(20, done.get());
  }

  @SuppressWarnings("unchecked") // As Kotlin and Scala throw them.
  private static <T extends Throwable> void undeclared(Throwable failure) throws T {
    throw (T) failure;
  }

  @Test
  void aCheckedExceptionOnAWorkerReachesTheCaller() {
    IOException failure = new IOException("disk");
    Phaser both = new Phaser(2);
    IntConsumer failing =
        i -> {
          both.arriveAndAwaitAdvance();
          if (i == 1) {
            undeclared(failure);
          }
        };
    assertSame(
        failure,
        assertTimeoutPreemptively(
                Duration.ofMinutes(1),
                () ->
                    assertThrows(
                        IllegalStateException.class, () -> new ThreadRunner(2).forEach(2, failing)))
            .getCause());
  }
}
