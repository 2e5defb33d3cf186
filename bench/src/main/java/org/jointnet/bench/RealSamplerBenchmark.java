package org.jointnet.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.regression.Regressions;
import org.jointnet.io.TableReader;

/**
 * The sampler on real genes, where the truth is unknown: beside another seed, and beside {@code
 * sns}.
 */
final class RealSamplerBenchmark implements Bench.Benchmark {
  private static final int GENES = 3000;
  private static final double SURE = 0.8;
  private static final FitOptions PLAIN =
      FitOptions.defaults().withAnalysis(Verdicts.ANALYSIS, false).withAnalysis("checks", false);

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    Markdown.header(
        "The " + GENES + " most variable genes of the largest group",
        "data",
        "method",
        "edges",
        "held-out error",
        "in both halves, %",
        "over 0.8 for both seeds, %");
    for (Optional<Path> file :
        List.of(inputs.packaged("bladder", "bladderbatch"), inputs.file("leukemia-all.csv.gz"))) {
      if (file.isPresent()) {
        Group rows =
            Inputs.mostVariable(
                Collections.max(
                    TableReader.defaults().read(file.get()).groups(),
                    Comparator.comparingInt(Group::size)),
                GENES);
        for (String method : List.of("sampler", "sns")) {
          study(TableReader.stem(file.get()), rows, PLAIN.withMethod(method));
        }
      }
    }
  }

  private static void study(String name, Group rows, FitOptions options) {
    Function<IntPredicate, Group> part =
        kept -> rows.select(IntStream.range(0, rows.size()).filter(kept).toArray());
    Function<Group, Fit> fit =
        group -> JointNet.create().fit(Inputs.named(List.of(group)), options);
    Fit whole = fit.apply(rows);
    boolean probable = whole.estimate().networks().get(0).columns().contains("probability");
    Markdown.row(
        name,
        options.method().orElseThrow(),
        whole.estimate().edgeCount(),
        String.format(
            Locale.ROOT,
            "%.3f",
            IntStream.range(0, 3)
                .mapToDouble(
                    fold ->
                        error(
                            fit.apply(part.apply(i -> i % 5 != fold)),
                            part.apply(i -> i % 5 == fold)))
                .average()
                .orElseThrow()),
        agreement(
            fit.apply(part.apply(i -> i % 2 == 0)), fit.apply(part.apply(i -> i % 2 == 1)), 0),
        probable
            ? agreement(
                whole,
                JointNet.create().fit(Inputs.named(List.of(rows)), options.withSeed(2)),
                SURE)
            : "-");
  }

  /** Returns the mean squared error of predicting a standardised gene from its neighbours. */
  private static double error(Fit fit, Group rows) {
    Scaling scaling = fit.scalings().get(0);
    Group scaled =
        rows.withColumns(
            IntStream.range(0, GENES)
                .mapToObj(
                    j ->
                        Arrays.stream(rows.column(j))
                            .map(x -> (x - scaling.mean(j)) / scaling.scale(j))
                            .toArray())
                .toArray(double[][]::new));
    return Regressions.loss(fit.estimate().coefficients().get(0), scaled, Inputs.SOLVER) / GENES;
  }

  /**
   * Returns the edges that both fits have above some probability, over the mean of their numbers.
   */
  private static double agreement(Fit one, Fit other, double least) {
    Set<List<Integer>> first = edges(one, least);
    Set<List<Integer>> second = edges(other, least);
    return 200.0 * first.stream().filter(second::contains).count() / (first.size() + second.size());
  }

  private static Set<List<Integer>> edges(Fit fit, double least) {
    Network network = fit.estimate().networks().get(0);
    return IntStream.range(0, network.edgeCount())
        .filter(e -> least == 0 || network.value("probability", e) > least)
        .mapToObj(e -> List.of(network.matrix().row(e), network.matrix().column(e)))
        .collect(Collectors.toSet());
  }
}
