package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What Spark adds to a run on one machine. A small and a large bootstrap of fits that take next to
 * no time part the cost of starting from the cost of a task.
 */
final class SparkBenchmark implements Bench.Benchmark {
  private static final int FEW = 8;
  private static final int MANY = 4000;
  private static final String THREADS = "--threads 2";
  private static final String SPARK = "--runner spark --master local[2]";

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Path wine = Workspace.ROOT.resolve("examples/wine.csv");
    // The first uses build the runner, gather Spark and make the archive of classes.
    workspace.fitFromCheckout(wine, SPARK);
    workspace.fitFromCheckout(wine, THREADS);
    Markdown.header(
        "Bootstraps of the wine data on two cores",
        "runner",
        FEW + " draws, s",
        MANY + " draws, s",
        "a further draw, ms of one core");
    for (String runner : List.of(THREADS, SPARK)) {
      double few = seconds(workspace, wine, FEW, runner);
      double many = seconds(workspace, wine, MANY, runner);
      Markdown.row(runner, few, many, 2 * 1000 * (many - few) / (MANY - FEW));
    }
    Path wide = workspace.save("wide.csv", Inputs.simulated(2500, 100, 2));
    Markdown.header("40 bootstrap fits of sns at p = 2500", "threads, s", "Spark, s");
    Markdown.row(seconds(workspace, wide, 40, THREADS), seconds(workspace, wide, 40, SPARK));
  }

  private static double seconds(Workspace workspace, Path data, int draws, String runner)
      throws IOException {
    return workspace
        .fitFromCheckout(data, "--lambda 0.2 --bootstrap " + draws + " " + runner)
        .seconds();
  }
}
