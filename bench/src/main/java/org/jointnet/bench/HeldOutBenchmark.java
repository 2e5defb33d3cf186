package org.jointnet.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.tuner.Split;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.io.TableReader;

/**
 * How well each method for continuous data predicts a fifth of the rows of real data sets from the
 * rest.
 */
final class HeldOutBenchmark implements Bench.Benchmark {
  private static final int SPLITS = 3;
  private static final FitOptions MEANS =
      FitOptions.defaults().withMissing(Missing.DROP).withAnalysis(Verdicts.ANALYSIS, false);
  private static final List<FitOptions> METHODS =
      List.of(
          MEANS.withMethod("hierarchical"),
          MEANS.withMethod("bayesian"),
          MEANS.withMethod("jgl"),
          MEANS.withMethod("hierarchical").withPenalty("l1"),
          MEANS.withMethod("hierarchical").withTuner("cv"));

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Held-out loss a group, above the best method's (edges a group)",
        "data",
        "hierarchical",
        "bayesian",
        "jgl",
        "separate",
        "hierarchical by cv");
    for (String name :
        List.of(
            "wine.csv",
            "breast-cancer.csv",
            "bfi.csv",
            "sachs.csv",
            "mouse-agemap-nine-tissues.csv",
            "webkb-top100.csv")) {
      inputs
          .file(name)
          .ifPresent(
              file -> {
                Dataset data = TableReader.defaults().read(file);
                compare(name, name.equals("sachs.csv") ? logged(data) : data);
              });
    }
  }

  private static Dataset logged(Dataset data) {
    return data.withGroups(
        data.groups().stream()
            .map(
                group ->
                    group.withColumns(
                        Arrays.stream(group.columns())
                            .map(column -> Arrays.stream(column).map(Math::log).toArray())
                            .toArray(double[][]::new)))
            .toList());
  }

  private static void compare(String name, Dataset data) {
    double[] losses = new double[METHODS.size()];
    double[] edges = new double[METHODS.size()];
    int fits = SPLITS * data.groups().size();
    for (int s = 0; s < SPLITS; s++) {
      int phase = s;
      Split split =
          Split.holdingOut(
              data.groups().stream()
                  .map(
                      group ->
                          IntStream.range(0, group.size()).filter(i -> i % 5 == phase).toArray())
                  .toArray(int[][]::new));
      for (int m = 0; m < METHODS.size(); m++) {
        Fit fit = JointNet.create().fit(split.training(data), METHODS.get(m));
        losses[m] += loss(fit, split.heldOut(data)) / fits;
        edges[m] += (double) fit.estimate().edgeCount() / fits;
      }
    }
    double best = Arrays.stream(losses).min().orElseThrow();
    Markdown.row(
        Stream.concat(
                Stream.of(name),
                IntStream.range(0, losses.length)
                    .mapToObj(
                        m -> String.format(Locale.ROOT, "%.2f (%.0f)", losses[m] - best, edges[m])))
            .toArray());
  }

  /** Returns Σ_k tr(SΩ) − log det Ω over the complete rows, on the fitted scale. */
  private static double loss(Fit fit, Dataset rows) {
    double sum = 0;
    for (int k = 0; k < rows.groups().size(); k++) {
      Group all = rows.groups().get(k);
      Scaling scaling = fit.scalings().get(k);
      Group group =
          all.select(
              IntStream.range(0, all.size())
                  .filter(
                      i ->
                          IntStream.range(0, all.variableCount())
                              .noneMatch(j -> Double.isNaN(all.value(i, j))))
                  .toArray());
      double[][] z =
          IntStream.range(0, group.variableCount())
              .mapToObj(
                  j ->
                      Arrays.stream(group.column(j))
                          .map(x -> (x - scaling.mean(j)) / scaling.scale(j))
                          .toArray())
              .toArray(double[][]::new);
      sum += Gaussian.loss(group.withColumns(z), fit.estimate().matrices().get(k), Inputs.SOLVER);
    }
    return sum;
  }
}
