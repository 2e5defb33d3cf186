package org.jointnet.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Simulator;

/** The intervals where a few clusters hold much of the weight. */
final class HeavyClusterBenchmark implements Bench.Benchmark {
  private static final int RUNS = 400;

  /**
   * Clusters of given sizes, whose rows have one weight. The weights say nothing of the values, so
   * the truth is that without them.
   */
  private record Case(
      String name,
      int clusters,
      IntUnaryOperator rows,
      ToDoubleBiFunction<Integer, Random> weight) {
    Simulator simulator(double likeness) {
      int most = IntStream.range(0, clusters).map(rows).max().orElseThrow();
      // The design shares its rows out unequally, so it is asked for enough to cut each cluster to
      // size.
      Design design =
          Design.builder()
              .recipe(DesignBuilder.Values.FAMILY)
              .variables(6)
              .groups(2)
              .clusters(clusters)
              .rows(4 * clusters * Math.min(most, 60))
              .likeness(likeness)
              .variation(likeness / 3)
              .build();
      return (seed, solver) -> {
        Simulation whole = design.simulate(seed, solver);
        Random random = new Random(seed);
        return new Simulation(
            whole
                .data()
                .withGroups(
                    whole.data().groups().stream().map(group -> cut(group, random)).toList()),
            whole.truth());
      };
    }

    private Group cut(Group group, Random random) {
      List<List<Integer>> members =
          IntStream.range(0, group.size())
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      group.design().units()::get, TreeMap::new, Collectors.toList()))
              .values()
              .stream()
              .sorted(Comparator.comparingInt(own -> -own.size()))
              .toList();
      IntStream.Builder kept = IntStream.builder();
      DoubleStream.Builder weights = DoubleStream.builder();
      for (int c = 0; c < members.size(); c++) {
        double own = weight.applyAsDouble(c, random);
        members.get(c).stream()
            .limit(rows.applyAsInt(c))
            .forEach(
                row -> {
                  kept.add(row);
                  weights.add(own);
                });
      }
      Group some = group.select(kept.build().toArray());
      return some.withDesign(some.design().withWeights(weights.build().toArray()));
    }
  }

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Heavy clusters: wrong / found, in %",
        "clusters", "likeness", "shared", "specific", "supported", "differing", "coverage");
    for (Case own :
        List.of(
            new Case("40 of 5 rows, one weighs 14", 40, c -> 5, (c, random) -> c == 0 ? 14 : 1),
            new Case("40 of 20 rows, one weighs 30", 40, c -> 20, (c, random) -> c == 0 ? 30 : 1),
            new Case(
                "40 of 10 rows, log-normal weights",
                40,
                c -> 10,
                (c, random) -> Math.exp(1.2 * random.nextGaussian())),
            new Case("12 of 30 rows, one weighs 8", 12, c -> 30, (c, random) -> c == 0 ? 8 : 1),
            new Case(
                "30 of 10 rows, and one of 200", 31, c -> c == 0 ? 200 : 10, (c, random) -> 1))) {
      for (double likeness : new double[] {0, 0.3}) {
        Means means =
            Means.of(
                RUNS,
                own.simulator(likeness),
                VerdictsBenchmark.QUICK.withMethod("hierarchical").with("all-pairs", true));
        Markdown.row(
            Stream.of(
                    Stream.of(own.name(), Markdown.fixed(likeness, 1)),
                    means.claims(),
                    Stream.of(means.percent(Measure.COVERAGE)))
                .flatMap(cells -> cells)
                .toArray());
      }
    }
  }
}
