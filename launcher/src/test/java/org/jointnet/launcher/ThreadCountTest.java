package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;
import org.jointnet.io.TableReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws and permutations of every kind of data give the same bits on any number of threads. */
class ThreadCountTest {
  private static final JointNet JOINTNET = JointNet.create();

  @ParameterizedTest
  @CsvSource({
    "wine.csv, JOINT, false",
    "wine.csv, SEPARATE, false",
    "wine.csv, JOINT, true",
    "votes.csv, JOINT, false",
    "tissues.csv, JOINT, false"
  })
  void resultsAreIdenticalOnAnyNumberOfThreads(String file, Layout layout, boolean retune) {
    Dataset data = TableReader.defaults().read(Path.of("../examples", file));
    FitOptions options =
        FitOptions.defaults()
            .withTuner("bic")
            .withLayout(layout)
            .withRetune(retune)
            .withBootstrap(4);
    Fit one = JOINTNET.withThreads(1).compare(data, options, 5);
    Fit three = JOINTNET.withThreads(3).compare(data, options, 5);
    assertEquals(one.comparison(), three.comparison());
    assertArrayEquals(
        column(one.estimate().networks().get(1), "lower"),
        column(three.estimate().networks().get(1), "lower"));
    assertEquals(file.equals("tissues.csv"), one.comparison().orElseThrow().paired());
  }

  private static double[] column(Network network, String name) {
    return IntStream.range(0, network.edgeCount())
        .mapToDouble(e -> network.value(name, e))
        .toArray();
  }
}
