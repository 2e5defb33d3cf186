package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;

/**
 * What a user waits for: start-up, usual fits on each solver, and the gain from a second thread.
 */
final class EverydayBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header("Each solver, whole process, s", "work", "simd", "ojalgo", "ejml");
    solvers(workspace, "wine, tuned", Optional.of(Workspace.ROOT.resolve("examples/wine.csv")), "");
    solvers(workspace, "web pages, tuned", inputs.file("webkb-top100.csv"), "");
    solvers(workspace, "stocks, λ = 0.1", inputs.stocks(), "--lambda 0.1");
    solvers(
        workspace,
        "sns, p = 3000, λ = 0.2",
        Optional.of(workspace.save("wide.csv", Inputs.simulated(3000, 100, 2))),
        "--lambda 0.2");
    Markdown.header("Threads, whole process, s", "work", "one", "two", "ratio");
    threads(workspace, "stocks, λ = 0.1", inputs.stocks(), "--lambda 0.1");
    threads(
        workspace,
        "Senate, tuned, 100 bootstrap fits",
        inputs.file("senate109.csv"),
        "--bootstrap 100");
    threads(
        workspace,
        "web pages, λ = 0.1, 500 bootstrap fits",
        inputs.file("webkb-top100.csv"),
        "--lambda 0.1 --bootstrap 500");
    Dataset paper =
        Design.of(
                Settings.none().with("graph", "nearest-neighbour").with("recipe", "gan2019"),
                List.of())
            .simulate(1, Inputs.SOLVER)
            .data();
    JointNet jointNet = JointNet.create();
    System.out.println(
        "\n--help: "
            + Markdown.cell(workspace.jointnet("", "--help").seconds())
            + " s. A tuned Bayesian fit at p = n = 100, K = 3, in a warm JVM: "
            + Markdown.cell(
                Timing.bestSeconds(
                    () -> jointNet.fit(paper, FitOptions.defaults().withMethod("bayesian"))))
            + " s.");
  }

  private static void solvers(Workspace workspace, String work, Optional<Path> file, String options)
      throws IOException {
    if (file.isPresent()) {
      List<Object> cells = new ArrayList<>(List.of(work));
      for (String solver : List.of("simd", "ojalgo", "ejml")) {
        cells.add(workspace.fit("", file.get(), options + " --solver " + solver).seconds());
      }
      Markdown.row(cells.toArray());
    }
  }

  private static void threads(Workspace workspace, String work, Optional<Path> file, String options)
      throws IOException {
    if (file.isPresent()) {
      double one = workspace.fit("", file.get(), options + " --threads 1").seconds();
      double two = workspace.fit("", file.get(), options + " --threads 2").seconds();
      Markdown.row(work, one, two, one / two);
    }
  }
}
