package org.jointnet.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;

/**
 * One fit at p = 500 beside GGLasso's ADMM, both on all cores and warm. Each one's accuracy is its
 * largest distance from a far closer solution, and GGLasso runs at the loosest tolerance that is as
 * accurate as we are.
 */
final class GglassoBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "Beside GGLasso, p = 500",
        "fit",
        "edges",
        "jointnet, s",
        "GGLasso, s",
        "ratio",
        "distances");
    DesignBuilder design =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .graph(DesignBuilder.Graph.RANDOM)
            .variables(500)
            .rows(1000);
    race(
        workspace,
        "latent",
        design.factors(3).groups(2).build(),
        FitOptions.defaults()
            .withMethod("latent")
            .withPenalty("l1")
            .with("lambda", 0.06)
            .with("mu", 2),
        0.06,
        2);
    race(
        workspace,
        "ordered",
        design.factors(0).groups(4).changeAfter(2).build(),
        FitOptions.defaults()
            .withMethod("jgl")
            .withPenalty("ordered")
            .with("lambda1", 0.08)
            .with("lambda2", 0.04),
        0.08,
        0.04);
  }

  private static void race(
      Workspace workspace,
      String kind,
      Design design,
      FitOptions given,
      double first,
      double second)
      throws IOException {
    Dataset data = design.simulate(1, Inputs.SOLVER).data();
    FitOptions options =
        given
            .withAnalysis(Verdicts.ANALYSIS, false)
            .withAnalysis("checks", false)
            .withAnalysis("trends", false);
    JointNet jointNet = JointNet.create();
    double seconds = Timing.bestSeconds(() -> jointNet.fit(data, options));
    Fit close = jointNet.fit(data, options.withTolerance(1e-9));
    double ours = distance(Workspace.matrices(jointNet.fit(data, options)), close);
    int groups = data.groups().size();
    for (int k = 0; k < groups; k++) {
      Scaling scaling = close.scalings().get(k);
      double[][] z = data.groups().get(k).columns();
      IntStream.range(0, z.length)
          .forEach(j -> Arrays.setAll(z[j], i -> (z[j][i] - scaling.mean(j)) / scaling.scale(j)));
      workspace.write(
          "covariance" + (k + 1),
          Gaussian.covariance(data.groups().get(k).withColumns(z), Inputs.SOLVER));
    }
    for (double tolerance = 1e-6; tolerance > 1e-12; tolerance /= Math.sqrt(10)) {
      Optional<Workspace.Run> run =
          workspace.runPython("gglasso", "gglasso_peer.py", kind, groups, first, second, tolerance);
      if (run.isEmpty()) {
        return;
      }
      double theirs = distance(workspace.precisions(groups), close);
      if (theirs <= ours) {
        Markdown.row(
            kind,
            close.estimate().edgeCount(),
            seconds,
            run.get().lastNumber(),
            run.get().lastNumber() / seconds,
            Markdown.cell(ours) + ", " + Markdown.cell(theirs));
        return;
      }
    }
    System.err.println("GGLasso did not reach our optimum of " + kind + ".");
  }

  private static double distance(List<double[][]> estimates, Fit close) {
    List<double[][]> optimum = Workspace.matrices(close);
    int size = optimum.get(0).length;
    return IntStream.range(0, optimum.size())
        .mapToDouble(
            k ->
                IntStream.range(0, size * size)
                    .mapToDouble(
                        c ->
                            Math.abs(
                                estimates.get(k)[c / size][c % size]
                                    - optimum.get(k)[c / size][c % size]))
                    .max()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }
}
