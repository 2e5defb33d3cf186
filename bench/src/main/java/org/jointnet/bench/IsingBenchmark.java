package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Estimate;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;

/**
 * A path of 20 separate Ising fits at p = 200 and n = 2000, on one thread in a warm JVM, beside
 * glmnet node by node. A pair enters two of our conditionals and one of glmnet's, so its λ and its
 * residual are half of ours.
 */
final class IsingBenchmark implements Bench.Benchmark {
  /** The residual of a fit along a path. */
  private static final double TOLERANCE = 1e-3;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("glmnet")) {
      return;
    }
    Dataset data =
        Design.of(
                Settings.none()
                    .with("graph", "nearest-neighbour")
                    .with("recipe", "guo2015")
                    .with("variables", 200)
                    .with("groups", 1),
                List.of(2000))
            .simulate(1, Inputs.SOLVER)
            .data();
    workspace.save("binary.csv", data);
    Markdown.header(
        "Ising path", "last λ", "edges there", "jointnet, s", "glmnet, s", "ratio", "residuals");
    for (double last : new double[] {0.02, 0.01}) {
      List<Double> lambdas =
          IntStream.range(0, 20)
              .mapToObj(step -> 0.15 * Math.pow(last / 0.15, step / 19.0))
              .toList();
      Supplier<List<Estimate>> ours =
          () -> {
            List<Estimate> path = new ArrayList<>();
            JointNet.create()
                .withThreads(1)
                .path(
                    data,
                    FitOptions.defaults()
                        .withMethod("ising")
                        .withPenalty("l1")
                        .withGrid("lambda", lambdas),
                    path::add);
            return path;
          };
      double seconds = Timing.bestSeconds(ours);
      List<Estimate> path = ours.get();
      double residual =
          IntStream.range(0, 20)
              .mapToDouble(
                  step ->
                      residual(
                          data.groups().get(0).columns(),
                          path.get(step).matrices().get(0).toDense(),
                          lambdas.get(step)))
              .max()
              .orElseThrow();
      double theirs =
          workspace
              .runR(
                  "glmnet.R",
                  1,
                  Stream.concat(Stream.of(TOLERANCE), lambdas.stream())
                      .map(value -> value / 2)
                      .toArray())
              .lastNumber();
      double[] summary = workspace.read("summary")[0];
      Markdown.row(
          last,
          path.get(19).edgeCount() + ", " + Math.round(summary[1]),
          seconds,
          theirs,
          theirs / seconds,
          Markdown.cell(residual) + ", " + Markdown.cell(2 * summary[0]));
    }
  }

  private static double residual(double[][] x, double[][] theta, double lambda) {
    int rows = x[0].length;
    double[][] errors = Inputs.SOLVER.multiply(theta, x);
    IntStream.range(0, x.length)
        .forEach(
            j ->
                Arrays.setAll(
                    errors[j],
                    i ->
                        (1 / (1 + Math.exp(-errors[j][i] - theta[j][j] * (1 - x[j][i]))) - x[j][i])
                            / rows));
    double[][] halves = Inputs.SOLVER.multiplyTransposed(errors, x);
    double[][] gradient = new double[x.length][x.length];
    IntStream.range(0, x.length)
        .forEach(
            j ->
                Arrays.setAll(
                    gradient[j],
                    l -> l == j ? Arrays.stream(errors[j]).sum() : halves[j][l] + halves[l][j]));
    return Residuals.lasso(theta, gradient, (i, j) -> lambda);
  }
}
