package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.lab.Design;

/** One two-layer fit at p = 1000, K = 4 and n = 300, in a heap of 2 GB, beside the same EM in R. */
final class TwoLayerBenchmark implements Bench.Benchmark {
  private static final double LAMBDA = 0.08;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("glassoFast")) {
      return;
    }
    Dataset data =
        Design.of(
                Settings.none()
                    .with("graph", "chain")
                    .with("recipe", "xie2016")
                    .with("variables", 1000),
                List.of())
            .simulate(1, Inputs.SOLVER)
            .data();
    Path file = workspace.save("paired.csv", data);
    Race.header("Two-layer EM", "R");
    Workspace.Run ours =
        workspace.fit("-Xmx2g", file, "--set lambda1=" + LAMBDA + " --set lambda2=" + LAMBDA);
    Workspace.Run theirs =
        workspace.runR("twolayer.R", Workspace.CORES, file, Residuals.TOLERANCE, LAMBDA);
    Fit fit = workspace.lastFit();
    List<double[][]> y =
        IntStream.range(0, 4)
            .mapToObj(
                k ->
                    IntStream.range(0, 1000)
                        .mapToObj(
                            j ->
                                Arrays.stream(data.groups().get(k).column(j))
                                    .map(
                                        value ->
                                            (value - fit.scalings().get(k).mean(j))
                                                / fit.scalings().get(k).scale(j))
                                    .toArray())
                        .toArray(double[][]::new))
            .toList();
    new Race(
            "simulated, p = 1000, K = 4, " + fit.estimate().edgeCount() + " edges",
            ours,
            residual(y, Workspace.matrices(fit)),
            theirs,
            residual(y, workspace.precisions(5)))
        .print();
  }

  /** The likelihood's gradient in a layer is that of a Gaussian with the E-step's covariance. */
  private static double residual(List<double[][]> y, List<double[][]> layers) {
    double[][] uncertainty =
        Inputs.SOLVER
            .cholesky(layers.stream().reduce((a, b) -> sum(a, 1, b)).orElseThrow())
            .inverse();
    double[][] z =
        Inputs.SOLVER.multiply(
            uncertainty,
            IntStream.range(0, y.size())
                .mapToObj(k -> Inputs.SOLVER.multiply(layers.get(k), y.get(k)))
                .reduce((a, b) -> sum(a, 1, b))
                .orElseThrow());
    return IntStream.range(0, layers.size())
        .mapToDouble(
            k -> {
              double[][] covariance =
                  sum(
                      uncertainty,
                      1.0 / z[0].length,
                      Inputs.SOLVER.gram(k < y.size() ? sum(y.get(k), -1, z) : z));
              return Residuals.lasso(
                  layers.get(k), Residuals.gradient(covariance, layers.get(k)), (i, j) -> LAMBDA);
            })
        .max()
        .orElseThrow();
  }

  private static double[][] sum(double[][] a, double factor, double[][] b) {
    double[][] sum = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, a.length)
        .forEach(i -> Inputs.SOLVER.addScaled(factor, b[i], sum[i], b[i].length));
    return sum;
  }
}
