package org.jointnet.bench;

import java.io.IOException;
import java.util.Arrays;

/**
 * A loop of default fits from the installed R and Python packages, beside each language's usual
 * tool.
 */
final class ClientsBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "A default fit to two groups, median", "from", "p", "jointnet, ms", "peer, ms", "ratio");
    for (int size : new int[] {10, 30, 100}) {
      int calls = 3000 / size;
      if (workspace.hasR("jointnet") && workspace.hasR("qgraph")) {
        row("R, beside EBICglasso", size, workspace.runR("loop.R", Workspace.CORES, size, calls));
      }
      workspace
          .runPython("jointnet.sklearn", "loop.py", size, calls)
          .ifPresent(run -> row("Python, beside GraphicalLassoCV", size, run));
    }
  }

  private static void row(String language, int size, Workspace.Run run) {
    double[] times =
        Arrays.stream(run.output().get(0).strip().split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    Markdown.row(language, size, times[0], times[1], times[1] / times[0]);
  }
}
