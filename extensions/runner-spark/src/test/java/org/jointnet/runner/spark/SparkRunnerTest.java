package org.jointnet.runner.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.task.Cluster;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The runner's contract, on a master inside this JVM. */
class SparkRunnerTest {
  private static final AtomicInteger UNPACKED = new AtomicInteger();
  private static final AtomicInteger STARTED = new AtomicInteger();
  private static Cluster.Session spark;

  private record Counted(int factor) implements Serializable {
    private Object readResolve() {
      UNPACKED.incrementAndGet();
      return this;
    }
  }

  private record Times(int number) implements Task<Counted, Integer> {
    @Override
    public Integer run(Counted shared, TaskRunner local) {
      STARTED.incrementAndGet();
      if (number < 0) {
        throw new InputException("Column 'x' is at fault.");
      }
      return number * shared.factor();
    }
  }

  @BeforeAll
  static void connect() {
    spark =
        new SparkCluster().connect(Optional.of("local[2]"), List.of(), JointNet.create().runner());
  }

  @AfterAll
  static void close() {
    spark.close();
  }

  @Test
  void resultsComeInOrderAsTheyAreMadeAndTheInputIsSentOnce() {
    Counted shared = new Counted(3);
    UNPACKED.set(0);
    for (int batch = 0; batch < 2; batch++) {
      STARTED.set(0);
      List<Integer> results = new ArrayList<>();
      spark.run(
          shared,
          IntStream.range(0, 40).mapToObj(Times::new).toList(),
          (result, index) -> {
            assertTrue(STARTED.get() <= index + 20, "too many results are waiting");
            results.add(index, result);
          });
      assertEquals(IntStream.range(0, 40).mapToObj(n -> 3 * n).toList(), results);
    }
    assertEquals(1, UNPACKED.get());
  }

  @Test
  void aTasksOwnMessageComesBack() {
    assertEquals(
        "Column 'x' is at fault.",
        assertThrows(
                InputException.class,
                () ->
                    spark.run(
                        new Counted(1),
                        List.of(new Times(-1), new Times(-1)),
                        (result, index) -> {}))
            .getMessage());
  }

  @Test
  void aTunedBootstrapIsThatOfThreads() {
    Dataset wine = TableReader.defaults().read(Path.of("../../examples/wine.csv"));
    FitOptions options =
        FitOptions.defaults()
            .withGrid("lambda", List.of(0.1, 0.2))
            .withTuner("cv")
            .withBootstrap(6);
    Fit threads = JointNet.create().fit(wine, options);
    Fit cluster = JointNet.create().withRunner(spark).fit(wine, options);
    assertEquals(threads.tunings(), cluster.tunings());
    assertEquals(
        threads.network("cultivar1").value("lower", 0),
        cluster.network("cultivar1").value("lower", 0));
  }

  @Test
  void aMasterThatIsNotThereIsNamed() throws IOException {
    int port;
    try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = own.getLocalPort();
    }
    assertTrue(
        assertThrows(
                InputException.class,
                () ->
                    new SparkCluster()
                        .connect(Optional.of("spark://127.0.0.1:" + port), List.of(), spark))
            .getMessage()
            .contains(port + " cannot be reached"));
  }
}
