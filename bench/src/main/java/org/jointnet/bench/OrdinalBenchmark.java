package org.jointnet.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;

/** Polychoric correlations beside lavaan's, and the study that says when they are the default. */
final class OrdinalBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Means.header("Four ordered answers, p = 20, K = 2", "falloff", "rows", "correlation");
    for (double falloff : new double[] {1, 0.5, 0.3}) {
      for (int rows : new int[] {200, 500, 1000, 3000}) {
        for (Correlation kind : List.of(Correlation.PEARSON, Correlation.POLYCHORIC)) {
          Means.of(
                  RUNS,
                  items(4, falloff).variables(20).rows(rows).build(),
                  FitOptions.defaults().withCorrelation(kind))
              .row(falloff, rows, kind.name().toLowerCase(Locale.ROOT));
        }
      }
    }
    Means.of(
            RUNS,
            items(10, 1).variables(20).rows(500).build(),
            FitOptions.defaults().withCorrelation(Correlation.SPEARMAN))
        .row("ten even answers", 500, "spearman");
    thresholds();
    if (workspace.hasR("lavaan")) {
      speed(workspace);
    }
  }

  /** Two groups have one network, and the second answers one and a half deviations higher. */
  private static void thresholds() {
    Markdown.header(
        "Equal networks under different thresholds: rejections at 5%, in %",
        "correlation", "structure", "distance", "strength");
    for (Correlation kind : List.of(Correlation.PEARSON, Correlation.POLYCHORIC)) {
      List<Comparison> runs =
          Replications.of(
              2 * RUNS,
              (jointNet, seed) ->
                  jointNet
                      .compare(
                          Inputs.named(List.of(answers(0, seed), answers(1, seed))),
                          FitOptions.defaults()
                              .withCorrelation(kind)
                              .withSeed(seed)
                              .withAnalysis(Verdicts.ANALYSIS, false),
                          39)
                      .comparison()
                      .orElseThrow());
      Markdown.row(
          Stream.concat(
                  Stream.of(kind.name().toLowerCase(Locale.ROOT)),
                  IntStream.range(0, 3)
                      .mapToObj(
                          t ->
                              Replications.percent(
                                  runs, run -> run.tests().get(t).p() <= 0.05 ? 1 : 0)))
              .toArray());
    }
  }

  private static Group answers(int shift, int seed) {
    Group latent = Inputs.simulated("g" + shift, 6, 500, Objects.hash(seed, shift) * 7919L);
    return latent.withColumns(
        Arrays.stream(latent.columns())
            .map(
                column -> {
                  double deviation =
                      Math.sqrt(Inputs.SOLVER.dot(column, column, column.length) / column.length);
                  return Arrays.stream(column)
                      .map(
                          x -> Math.max(1, Math.min(4, Math.ceil(x / deviation + 1.5 * shift + 2))))
                      .toArray();
                })
            .toArray(double[][]::new));
  }

  private static DesignBuilder items(int levels, double falloff) {
    return Design.builder()
        .recipe(DesignBuilder.Values.FAMILY)
        .graph(DesignBuilder.Graph.RANDOM)
        .answers(levels, falloff);
  }

  private static void speed(Workspace workspace) throws IOException {
    Dataset data =
        items(5, 0.6).variables(100).groups(1).rows(3000).build().simulate(1, Inputs.SOLVER).data();
    Supplier<double[][]> ours =
        () ->
            Correlator.load()
                .of(
                    Correlation.POLYCHORIC,
                    data.groups().get(0).columns(),
                    j -> true,
                    Inputs.SOLVER)
                .matrix(IntStream.range(0, 100).toArray())
                .matrix();
    double seconds = Timing.bestSeconds(ours);
    workspace.save("items.csv", data);
    double theirs = workspace.runR("lavaan.R", 1).lastNumber();
    double[][] reference = workspace.read("polychoric");
    double[][] matrix = ours.get();
    Markdown.header(
        "Polychoric correlations of 100 items and 3,000 rows",
        "jointnet, s",
        "lavaan, s",
        "ratio",
        "largest difference");
    Markdown.row(
        seconds,
        theirs,
        theirs / seconds,
        IntStream.range(0, 100 * 100)
            .mapToDouble(c -> Math.abs(matrix[c / 100][c % 100] - reference[c / 100][c % 100]))
            .max()
            .orElseThrow());
  }
}
