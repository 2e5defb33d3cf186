package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the verdicts add to a default fit of real data, in a heap of 2 GB. */
final class VerdictCostBenchmark implements Bench.Benchmark {
  private static final String HEAP = "-Xmx2g";

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header("A default fit, whole process, s", "data", "without verdicts", "with", "ratio");
    for (String name :
        List.of(
            "wine.csv",
            "bfi.csv",
            "sachs.csv",
            "house-votes-84.csv",
            "senate109.csv",
            "webkb-top100.csv",
            "leukemia-all.csv.gz")) {
      Optional<Path> file = inputs.file(name);
      if (file.isPresent()) {
        double without = workspace.fit(HEAP, file.get(), "").seconds();
        double with =
            workspace.jointnet(HEAP, "fit", file.get().toString(), "--out", "fit").seconds();
        Markdown.row(name, without, with, with / without);
      }
    }
  }
}
