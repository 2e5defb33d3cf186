package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/**
 * Tuned fits and resampling with every default, whole process, beside the launcher that the
 * environment's RELEASE names, and beside qgraph and pandas.
 */
final class WaitingBenchmark implements Bench.Benchmark {
  private static final Path OURS = Workspace.ROOT.resolve("launcher/target/jointnet/bin/jointnet");
  private static final int DRAWS = 200;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Where users wait, whole process", "work", "s", "MB", "release, s", "release, MB", "ratio");
    Optional<Path> genes = inputs.packaged("bladder", "bladderbatch");
    for (int top : new int[] {500, 1000, 2000}) {
      row(workspace, top + " genes, 57 rows", genes, "--top " + top);
    }
    row(workspace, "ising, 3,186 rows, p = 180, K = 3", inputs.packaged("dna", "mlbench"), "");
    row(workspace, "tuned jgl, 452 stocks, K = 3", inputs.stocks(), "--method jgl");
    Optional<Path> items = inputs.file("bfi.csv");
    row(workspace, "1,000 bootstrap fits, bfi", items, "--bootstrap 1000");
    Dataset rows = Inputs.simulated(30, 250_000, 2);
    Path tall =
        workspace.save(
            "tall.csv",
            rows.withGroups(rows.groups().stream().map(WaitingBenchmark::rounded).toList()));
    row(workspace, "500,000 rows of 30", Optional.of(tall), "");
    row(
        workspace,
        "bayesian, p = 1,000, n = 200, K = 3",
        Optional.of(workspace.save("wide.csv", Inputs.simulated(1000, 200, 3))),
        "--method bayesian --set v0=0.025 --set v1=0.3");
    workspace
        .runPython("pandas", "pandas_peer.py", tall)
        .ifPresent(
            run ->
                System.out.println(
                    "\npandas "
                        + run.output().get(0)
                        + " reads the 500,000 rows in "
                        + Markdown.cell(run.seconds())
                        + " s."));
    if (items.isPresent() && workspace.hasR("qgraph")) {
      double ours =
          workspace.fitBy(OURS, items.get(), "--threads 1 --retune --bootstrap " + DRAWS).seconds()
              - workspace.fitBy(OURS, items.get(), "--threads 1").seconds();
      System.out.println(
          "A retuned draw of bfi on one thread: "
              + Markdown.cell(1000 * ours / DRAWS)
              + " ms, and qgraph's "
              + Markdown.cell(1000 * workspace.runR("retune.R", 1, items.get(), DRAWS).lastNumber())
              + " ms.");
    }
  }

  private static Group rounded(Group group) {
    return group.withColumns(
        Arrays.stream(group.columns())
            .map(
                column ->
                    Arrays.stream(column).map(value -> Math.rint(1e4 * value) / 1e4).toArray())
            .toArray(double[][]::new));
  }

  private static void row(Workspace workspace, String work, Optional<Path> file, String options)
      throws IOException {
    if (file.isEmpty()) {
      return;
    }
    String release = System.getenv("RELEASE");
    // The release is to meet no folder of a newer format.
    workspace.removeFit();
    Workspace.Run before =
        release == null
            ? new Workspace.Run(List.of(), Double.NaN, Double.NaN)
            : workspace.fitBy(Path.of(release), file.get(), options);
    Workspace.Run ours = workspace.fitBy(OURS, file.get(), options);
    Markdown.row(
        work,
        ours.seconds(),
        ours.megabytes(),
        before.seconds(),
        before.megabytes(),
        before.seconds() / ours.seconds());
  }
}
