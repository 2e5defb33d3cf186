package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/**
 * Tuned fits and resampling with every default, whole process, beside the launcher that the
 * environment's RELEASE names, and beside qgraph and pandas.
 */
final class WaitingBenchmark implements Bench.Benchmark {
  private static final Path OURS = Workspace.LAUNCHER;
  private static final int DRAWS = 200;
  private static final String LASSO = "--method sns --penalty l1 --lambda 0.4";

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Where users wait, whole process", "work", "s", "MB", "release, s", "release, MB", "ratio");
    Optional<Path> genes = inputs.packaged("bladder", "bladderbatch");
    row(
        workspace,
        "wine, 178 rows of 13",
        Optional.of(Workspace.ROOT.resolve("examples/wine.csv").toAbsolutePath()),
        "");
    Optional<Path> items = inputs.file("bfi.csv");
    row(workspace, "bfi, 2,800 rows of 25 items", items, "");
    row(workspace, "Senate, 100 senators with missed votes", inputs.file("senate109.csv"), "");
    for (int top : new int[] {500, 2000}) {
      row(workspace, top + " genes, 57 rows", genes, "--top " + top);
    }
    row(workspace, "all 22,283 genes", inputs.packaged("bladder-all", "bladderbatch"), "");
    row(workspace, "452 stocks, K = 3", inputs.stocks(), "");

    row(workspace, "twolayer, 492 mice, p = 200", inputs.file("mouse-f2-two-tissues.csv.gz"), "");
    row(workspace, "ising, 3,186 rows, p = 180, K = 3", inputs.packaged("dna", "mlbench"), "");
    row(workspace, "tuned jgl, 452 stocks, K = 3", inputs.stocks(), "--method jgl");
    row(workspace, "sns with l1 at λ = 0.4, 9,000 genes", genes, LASSO);
    followUps(workspace);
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
      double theirs = workspace.runR("huge-groups.R", Workspace.CORES, genes.get(), 0.4).seconds();
      Markdown.row(
          ours, workspace.fitOnce("", genes.get(), LASSO).seconds(), theirs, theirs / ours);
    }
    if (items.isPresent() && workspace.hasR("qgraph")) {
      Markdown.header(
          "A bootstrap resample of bfi on one thread", "draw", "ms", "qgraph, ms", "ratio");
      double theirs = 1000 * workspace.runR("retune.R", 1, items.get(), DRAWS).lastNumber();
      draw(workspace, items.get(), "--retune", DRAWS, theirs);
      draw(workspace, items.get(), "--retune --correlation pearson", DRAWS, theirs);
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

  /** Each beside the plain fit that it adds to. */
  private static void followUps(Workspace workspace) throws IOException {
    Random random = new Random(1);
    Path plain = workspace.save("plain.csv", Inputs.simulated(30, 10_000, 2));
    List<String> lines = Files.readAllLines(plain);
    Path sites =
        Files.write(
            workspace.file("sites.csv"),
            IntStream.range(0, lines.size())
                .mapToObj(r -> lines.get(r) + ",site" + (r == 0 ? "" : random.nextInt(1000)))
                .toList());
    row(workspace, "20,000 rows of 30", Optional.of(plain), "");
    row(workspace, "the same, adjusted for 1,000 sites", Optional.of(sites), "--adjust site");
    Files.write(
        workspace.file("sets.gmt"),
        IntStream.range(0, 3000)
            .mapToObj(
                s ->
                    random
                        .ints(0, 2000)
                        .distinct()
                        .limit(20)
                        .mapToObj(j -> "\tv" + j)
                        .collect(Collectors.joining("", "set" + s + "\t", "")))
            .toList());
    Optional<Path> wide = Optional.of(workspace.save("sets.csv", Inputs.simulated(2000, 100, 2)));
    row(workspace, "p = 2,000, n = 100, K = 2", wide, "");
    row(workspace, "the same, with 3,000 sets of 20", wide, "--sets sets.gmt");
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
