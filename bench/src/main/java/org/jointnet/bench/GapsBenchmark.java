package org.jointnet.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Simulator;

/**
 * What gaps cost: the edges and the verdicts with 30% of the cells missing, beside those of the
 * whole data; and the level of the permutation test when only one group has gaps.
 */
final class GapsBenchmark implements Bench.Benchmark {
  private static final int REPLICATIONS = 100;
  private static final double SHARE = 0.3;

  private enum Gaps {
    NONE,
    AT_RANDOM,
    DEPENDENT
  }

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Means.header("Gaps", "design", "gaps", "way");
    study(
        "random, p = 20, n = 500",
        family(DesignBuilder.Values.FAMILY, DesignBuilder.Graph.RANDOM, 20),
        500,
        Missing.CONDITIONAL);
    study(
        "chain, p = 20, n = 500",
        family(DesignBuilder.Values.FAMILY, DesignBuilder.Graph.CHAIN, 20),
        500,
        Missing.CONDITIONAL);
    study(
        "chain, p = 200, n = 100",
        family(DesignBuilder.Values.FAMILY, DesignBuilder.Graph.CHAIN, 200),
        100,
        Missing.CONDITIONAL);
    study(
        "binary, p = 20, n = 500",
        family(DesignBuilder.Values.BINARY_FAMILY, DesignBuilder.Graph.RANDOM, 20),
        500,
        Missing.SIMILAR);
    Markdown.header(
        "Rejections at 5% of equal networks, with gaps in one group",
        "data", "replications", "structure", "distance", "strength");
    level(DesignBuilder.Values.FAMILY);
    level(DesignBuilder.Values.BINARY_FAMILY);
  }

  private static DesignBuilder family(
      DesignBuilder.Values recipe, DesignBuilder.Graph graph, int variables) {
    return Design.builder().recipe(recipe).graph(graph).variables(variables);
  }

  private static void study(String name, DesignBuilder design, int rows, Missing other) {
    design.rows(rows);
    row(name, design.build(), Gaps.NONE, Missing.EM);
    row(name, design.build(), Gaps.AT_RANDOM, Missing.EM);
    row(name, design.build(), Gaps.DEPENDENT, Missing.EM);
    row(name, design.build(), Gaps.AT_RANDOM, other);
    // A pair keeps this share of its rows, which bounds what any method can do.
    row(
        name + ", 49% of the rows",
        design.rows((int) Math.round(Math.pow(1 - SHARE, 2) * rows)).build(),
        Gaps.NONE,
        Missing.EM);
  }

  private static void row(String name, Design design, Gaps gaps, Missing way) {
    Simulator incomplete =
        (seed, solver) -> {
          Simulation whole = design.simulate(seed, solver);
          Random random = new Random(seed);
          return new Simulation(
              whole
                  .data()
                  .withGroups(
                      whole.data().groups().stream()
                          .map(group -> hide(group, gaps, random))
                          .toList()),
              whole.truth());
        };
    Means.of(REPLICATIONS, incomplete, FitOptions.defaults().withMissing(way))
        .row(
            name,
            gaps.name().toLowerCase(Locale.ROOT).replace('_', ' '),
            gaps == Gaps.NONE ? "" : way.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Dependent gaps are four times as likely where the first variable, which has none, is above its
   * mean.
   */
  private static Group hide(Group group, Gaps gaps, Random random) {
    double[][] columns = group.columns();
    double mean = Arrays.stream(columns[0]).average().orElseThrow();
    for (int j = gaps == Gaps.DEPENDENT ? 1 : 0; gaps != Gaps.NONE && j < columns.length; j++) {
      for (int i = 0; i < group.size(); i++) {
        double chance = SHARE * (gaps == Gaps.AT_RANDOM ? 1 : columns[0][i] > mean ? 1.6 : 0.4);
        columns[j][i] = random.nextDouble() < chance ? Double.NaN : columns[j][i];
      }
    }
    return group.withColumns(columns);
  }

  private static void level(DesignBuilder.Values recipe) {
    Design design = family(recipe, DesignBuilder.Graph.RANDOM, 8).rows(200).sharing(1).build();
    List<Comparison> comparisons =
        Replications.of(
            3 * REPLICATIONS,
            (jointNet, seed) -> {
              Dataset data = design.simulate(seed, Inputs.SOLVER).data();
              return jointNet
                  .compare(
                      data.withGroups(
                          List.of(
                              data.groups().get(0),
                              hide(data.groups().get(1), Gaps.AT_RANDOM, new Random(seed)))),
                      FitOptions.defaults().withSeed(seed).withAnalysis(Verdicts.ANALYSIS, false),
                      39)
                  .comparison()
                  .orElseThrow();
            });
    Markdown.row(
        Stream.concat(
                Stream.of(
                    recipe == DesignBuilder.Values.FAMILY ? "continuous" : "binary",
                    comparisons.size()),
                IntStream.range(0, 3)
                    .mapToObj(
                        t ->
                            Replications.mean(
                                comparisons,
                                comparison -> comparison.tests().get(t).p() <= 0.05 ? 1 : 0)))
            .toArray());
  }
}
