package org.jointnet.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.task.ThreadRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final AtomicInteger RUNS = new AtomicInteger();

  @TempDir Path scratch;
  private final List<String> warnings = new ArrayList<>();

  /** The first task outlasts the second after which a run starts to save. */
  private record Square(int number, int killedAt) implements Task<Integer, Integer> {
    @Override
    public Integer run(Integer shared, TaskRunner local) {
      for (long end = System.nanoTime() + (number == 0 ? 1_050_000_000 : 0);
          System.nanoTime() < end; ) {
        LockSupport.parkNanos(10_000_000);
      }
      if (number == killedAt) {
        throw new IllegalStateException("killed");
      }
      RUNS.incrementAndGet();
      return number * number;
    }

    @Override
    public Optional<String> key() {
      return Optional.of("square " + number).filter(key -> number != 2);
    }
  }

  private List<String> run(boolean resume, String data, String options, int killedAt) {
    RUNS.set(0);
    List<String> results = new ArrayList<>();
    return Journal.at(scratch.resolve("run"), resume, warnings::add)
        .run(
            new ThreadRunner(1),
            data,
            options,
            runner -> {
              runner.run(
                  0,
                  IntStream.range(0, 7).mapToObj(n -> new Square(n, killedAt)).toList(),
                  (square, index) -> results.add(index + ":" + square));
              return results;
            });
  }

  @Test
  void aKilledRunRepeatsOnlyWhatWasNotSavedAndOnlyIfNothingChanged() throws IOException {
    assertThrows(IllegalStateException.class, () -> run(false, "d", "o", 5));
    assertTrue(
        assertThrows(InputException.class, () -> run(true, "other", "o", -1))
            .getMessage()
            .contains("the data have changed"));
    assertTrue(
        assertThrows(InputException.class, () -> run(true, "d", "other", -1))
            .getMessage()
            .contains("the options have changed"));
    byte[] bytes = Files.readAllBytes(scratch.resolve("run"));
    Files.write(scratch.resolve("run"), Arrays.copyOf(bytes, bytes.length - 3));
    assertEquals(
        List.of("0:0", "1:1", "2:4", "3:9", "4:16", "5:25", "6:36"), run(true, "d", "o", -1));
    assertEquals(4, RUNS.get(), "the task without a key, the torn one, and the last two");
    assertEquals(List.of(), warnings);
  }

  @Test
  void aFileThatIsNoJournalIsLeftAlone() throws IOException {
    Files.writeString(scratch.resolve("run"), "my curriculum vitae, in two pages");
    assertThrows(InputException.class, () -> run(false, "d", "o", -1));
    assertEquals("my curriculum vitae, in two pages", Files.readString(scratch.resolve("run")));
  }
}
