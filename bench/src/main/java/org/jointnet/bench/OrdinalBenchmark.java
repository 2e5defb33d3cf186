package org.jointnet.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;

/** Polychoric correlations beside lavaan's, and the study that says when they are the default. */
final class OrdinalBenchmark implements Bench.Benchmark {
  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Replications.header("Four ordered answers, p = 20, K = 2", "falloff", "rows", "correlation");
    for (double falloff : new double[] {1, 0.5, 0.3}) {
      for (int rows : new int[] {200, 500, 1000, 3000}) {
        for (Correlation kind : List.of(Correlation.PEARSON, Correlation.POLYCHORIC)) {
          Replications.row(
              Replications.scores(
                  16,
                  items(4, falloff).variables(20).rows(rows).build(),
                  FitOptions.defaults().withCorrelation(kind)),
              falloff,
              rows,
              kind.name().toLowerCase(Locale.ROOT));
        }
      }
    }
    Replications.row(
        Replications.scores(
            16,
            items(10, 1).variables(20).rows(500).build(),
            FitOptions.defaults().withCorrelation(Correlation.SPEARMAN)),
        "ten even answers",
        500,
        "spearman");
    if (workspace.hasR("lavaan")) {
      speed(workspace);
    }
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
