package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.result.Fit;

/** The hierarchical method, at one λ and tuned, beside the reweighting loop in R on glassoFast. */
final class HierarchicalBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("glassoFast")) {
      return;
    }
    Race.header("Hierarchical fit", "R");
    Optional<Path> stocks = inputs.stocks();
    if (stocks.isPresent()) {
      race(workspace, "stocks, p = 452, K = 3, λ = 0.3", stocks.get(), List.of(0.3));
      race(workspace, "the same, λ = 0.1", stocks.get(), List.of(0.1));
    }
    Optional<Path> pages = inputs.webPages();
    if (pages.isPresent()) {
      race(
          workspace,
          "web pages, p = 99, K = 4, 5 folds of 20 λ",
          pages.get(),
          IntStream.range(0, 20).mapToObj(step -> Math.pow(1.25, -step)).toList());
    }
  }

  private static void race(Workspace workspace, String work, Path file, List<Double> lambdas)
      throws IOException {
    String values = lambdas.stream().map(String::valueOf).collect(Collectors.joining(","));
    Workspace.Run ours =
        workspace.fit(
            "",
            file,
            "--method hierarchical "
                + (lambdas.size() == 1
                    ? "--lambda "
                    : "--tuner cv --set weights=equal --grid lambda=")
                + values);
    Workspace.Run theirs =
        workspace.runR(
            "hierarchical.R",
            Workspace.CORES,
            Stream.concat(Stream.of(file, Residuals.TOLERANCE), lambdas.stream()).toArray());
    List<double[][]> covariances = Inputs.correlations(file);
    Fit fit = workspace.lastFit();
    new Race(
            work,
            ours,
            residual(
                covariances,
                Workspace.matrices(fit),
                fit.provenance().parameters().get(Parameter.real("lambda", ""))),
            theirs,
            residual(covariances, workspace.precisions(covariances.size()), theirs.lastNumber()))
        .print();
  }

  private static double residual(
      List<double[][]> covariances, List<double[][]> precisions, double lambda) {
    return IntStream.range(0, covariances.size())
        .mapToDouble(
            k ->
                Residuals.lasso(
                    precisions.get(k),
                    Residuals.gradient(covariances.get(k), precisions.get(k)),
                    (i, j) ->
                        lambda
                            / 2
                            / Math.sqrt(
                                precisions.stream()
                                    .mapToDouble(omega -> Math.abs(omega[i][j]))
                                    .sum())))
        .max()
        .orElseThrow();
  }
}
