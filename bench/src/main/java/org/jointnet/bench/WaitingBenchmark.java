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
  private static final Path OURS = Workspace.LAUNCHER;
  private static final int DRAWS = 200;
  private static final String LASSO = "--method sns --penalty l1 --set lambda=0.3";

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Where users wait, whole process", "work", "s", "MB", "release, s", "release, MB", "ratio");
    Optional<Path> genes = inputs.packaged("bladder", "bladderbatch");
    for (int top : new int[] {500, 2000}) {
      row(workspace, top + " genes, 57 rows", genes, "--top " + top);
    }
    beside(workspace, "sampler, 2000 genes", genes, "--top 2000", "--top 2000 --method sampler");
    row(workspace, "all 22,283 genes", inputs.packaged("bladder-all", "bladderbatch"), "");
    row(workspace, "452 stocks, K = 3", inputs.stocks(), "");
    beside(workspace, "sampler, 452 stocks", inputs.stocks(), "", "--method sampler");
    row(workspace, "twolayer, 492 mice, p = 200", inputs.file("mouse-f2-two-tissues.csv.gz"), "");
    row(workspace, "ising, 3,186 rows, p = 180, K = 3", inputs.packaged("dna", "mlbench"), "");
    row(workspace, "tuned jgl, 452 stocks, K = 3", inputs.stocks(), "--method jgl");
    row(workspace, "sns with l1 at λ = 0.3, 9,000 genes", genes, LASSO);
    Optional<Path> words = inputs.file("webkb.csv.gz");
    if (words.isPresent()) {
      alone(workspace, "1,000 raw word counts, K = 4", words.get());
    }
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
        "bayesian, p = 2,000, n = 200, K = 3",
        Optional.of(workspace.save("wide.csv", Inputs.simulated(2000, 200, 3))),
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
    if (genes.isPresent() && workspace.hasR("huge")) {
      Markdown.header(
          "The lasso on 9,000 genes", "with verdicts, s", "without", "huge, s", "ratio");
      double ours = workspace.fitBy(OURS, genes.get(), LASSO).seconds();
      double theirs = workspace.runR("huge-groups.R", Workspace.CORES, genes.get(), 0.3).seconds();
      Markdown.row(
          ours, workspace.fitOnce("", genes.get(), LASSO).seconds(), theirs, theirs / ours);
    }
    if (items.isPresent() && workspace.hasR("qgraph")) {
      Markdown.header(
          "A bootstrap resample of bfi on one thread", "draw", "ms", "qgraph, ms", "ratio");
      double theirs = 1000 * workspace.runR("retune.R", 1, items.get(), DRAWS).lastNumber();
      draw(workspace, items.get(), "--retune", DRAWS, theirs);
      draw(workspace, items.get(), "--method sampler", 5 * DRAWS, theirs);
    }
  }

  private static void draw(Workspace workspace, Path file, String options, int draws, double theirs)
      throws IOException {
    double ours =
        1000
            * (workspace
                    .fitBy(OURS, file, "--threads 1 " + options + " --bootstrap " + draws)
                    .seconds()
                - workspace
                    .fitBy(OURS, file, "--threads 1 " + options + " --bootstrap 1")
                    .seconds())
            / (draws - 1);
    Markdown.row(options, ours, theirs, theirs / ours);
  }

  /** For work that takes a release many minutes. */
  private static void alone(Workspace workspace, String work, Path file) throws IOException {
    Workspace.Run ours = workspace.fitBy(OURS, file, "");
    Markdown.row(work, ours.seconds(), ours.megabytes(), Double.NaN, Double.NaN, Double.NaN);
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
    beside(workspace, work, file, options, options);
  }

  private static void beside(
      Workspace workspace, String work, Optional<Path> file, String released, String options)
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
            : workspace.fitBy(Path.of(release), file.get(), released);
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
