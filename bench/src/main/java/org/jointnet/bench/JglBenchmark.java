package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.penalty.ProximalPenalty;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;

/** The group and fused graphical lasso at (0.1, 0.05), beside R's JGL. */
final class JglBenchmark implements Bench.Benchmark {
  private static final double LAMBDA1 = 0.1;
  private static final double LAMBDA2 = 0.05;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("JGL")) {
      return;
    }
    Race.header("Joint graphical lasso", "JGL");
    List<String> warm = new ArrayList<>();
    Optional<Path> pages = inputs.webPages();
    if (pages.isPresent()) {
      warm.add(race(workspace, "web pages, p = 99, K = 4", pages.get(), "fused"));
    }
    Optional<Path> stocks = inputs.stocks();
    if (stocks.isPresent()) {
      warm.add(race(workspace, "stocks, p = 452, K = 3", stocks.get(), "group"));
    }
    System.out.println("\nThe fit alone, in a warm JVM: " + String.join("; ", warm) + ".");
  }

  private static String race(Workspace workspace, String data, Path file, String penalty)
      throws IOException {
    boolean fused = penalty.equals("fused");
    Workspace.Run ours =
        workspace.fit(
            "",
            file,
            "--method jgl --penalty "
                + penalty
                + " --set lambda1="
                + LAMBDA1
                + " --set lambda2="
                + LAMBDA2
                + " --set fuse-diagonal="
                + fused);
    Workspace.Run theirs =
        workspace.runR("jgl.R", Workspace.CORES, file, penalty, LAMBDA1, LAMBDA2);
    List<double[][]> covariances = Inputs.correlations(file);
    new Race(
            data + ", " + penalty,
            ours,
            residual(covariances, Workspace.matrices(workspace.lastFit()), penalty),
            theirs,
            residual(covariances, workspace.precisions(covariances.size()), penalty))
        .print();
    Dataset rows = TableReader.defaults().read(file);
    double seconds =
        Timing.bestSeconds(
            () ->
                JointNet.create()
                    .fit(
                        rows,
                        FitOptions.defaults()
                            .withAnalysis(Verdicts.ANALYSIS, false)
                            .withMethod("jgl")
                            .withPenalty(penalty)
                            .with("lambda1", LAMBDA1)
                            .with("lambda2", LAMBDA2)
                            .with("fuse-diagonal", fused)));
    return penalty
        + " "
        + Markdown.cell(seconds)
        + " s, ratio "
        + Markdown.cell(theirs.lastNumber() / seconds);
  }

  /**
   * Returns how far a proximal gradient step of unit length moves any entry: 0 at the optimum, and
   * kind to near-ties.
   */
  private static double residual(
      List<double[][]> covariances, List<double[][]> precisions, String name) {
    ProximalPenalty penalty = (ProximalPenalty) Plugins.load().penalties().get(name);
    ProximalPenalty.Convex pairs = penalty.convex(LAMBDA1, LAMBDA2, Settings.none());
    ProximalPenalty.Convex diagonal =
        penalty.convex(0, name.equals("fused") ? LAMBDA2 : 0, Settings.none());
    List<double[][]> gradients =
        IntStream.range(0, covariances.size())
            .mapToObj(k -> Residuals.gradient(covariances.get(k), precisions.get(k)))
            .toList();
    int size = covariances.get(0).length;
    return IntStream.range(0, size * size)
        .mapToDouble(
            e -> {
              int i = e / size;
              int j = e % size;
              double[] moved =
                  IntStream.range(0, gradients.size())
                      .mapToDouble(k -> precisions.get(k)[i][j] - gradients.get(k)[i][j])
                      .toArray();
              (i == j ? diagonal : pairs).shrink(moved, 1);
              return IntStream.range(0, moved.length)
                  .mapToDouble(k -> Math.abs(moved[k] - precisions.get(k)[i][j]))
                  .max()
                  .orElseThrow();
            })
        .max()
        .orElseThrow();
  }
}
