package org.jointnet.bench;

import java.util.List;
import java.util.stream.Stream;
import org.jointnet.core.options.FitOptions;

/** The verdicts on {@link DenseTruth}s. */
final class DenseBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;
  private static final List<List<Integer>> SIZES =
      List.of(
          List.of(1000, 1000),
          List.of(200, 200),
          List.of(2000, 150),
          List.of(150, 2000),
          List.of(1000, 60));

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Claims at 5% on dense truths: wrong / found, in %",
        "truth", "p", "rows", "shared", "specific", "supported", "differing");
    DenseTruth.all(inputs).forEach(truth -> SIZES.forEach(rows -> study(truth, rows)));
  }

  private static void study(DenseTruth truth, List<Integer> rows) {

    Markdown.row(
        Stream.concat(
                Stream.of(truth.name(), truth.whole().size(), rows.get(0) + ", " + rows.get(1)),
                Means.of(RUNS, (seed, solver) -> truth.simulate(rows, seed), FitOptions.defaults())
                    .claims())
            .toArray());
  }
}
