package org.jointnet.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Moments;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;

/**
 * Whether the tests of trends, sets and plain correlations hold their level, and what they find.
 */
final class ChangesBenchmark implements Bench.Benchmark {
  private static final int RUNS = 400;
  private static final double LEVEL = 0.05;
  private static final FitOptions PLAIN =
      FitOptions.defaults()
          .withAnalysis(Verdicts.ANALYSIS, false)
          .withAnalysis("checks", false)
          .withMethod("hierarchical")
          .with("lambda", 0.2);

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Runs with any finding where there is none to make, in % of " + RUNS,
        "data",
        "trend",
        "trend, with means and spreads that move",
        "set",
        "variable",
        "plain correlation");
    Map<String, DesignBuilder> designs = new LinkedHashMap<>();
    Supplier<DesignBuilder> plain =
        () ->
            Design.builder().recipe(DesignBuilder.Values.FAMILY).variables(15).groups(1).rows(400);
    designs.put("15 variables, 400 rows", plain.get());
    designs.put("60 rows", plain.get().rows(60));
    designs.put("100 variables, 120 rows", plain.get().variables(100).rows(120));
    designs.put("t tails, 5 degrees", plain.get().tails(5));
    designs.put("40 subjects, 800 rows", plain.get().subjects(40).rows(800));
    designs.forEach(
        (name, design) -> nulls(name, seed -> design.build().simulate(seed, Inputs.SOLVER).data()));
    for (String file : List.of("bfi.csv", "breast-cancer.csv")) {
      inputs
          .file(file)
          .map(TableReader.defaults()::read)
          .map(data -> data.withGroups(data.groups().subList(0, 1)))
          .ifPresent(data -> nulls(file + ", first group", seed -> data));
    }
    Markdown.header(
        "Six variables whose 15 pairs each differ by 0.1: runs that find it, in %",
        "rows per group", "the set", "any of its pairs");
    for (int rows : new int[] {100, 200, 400}) {
      List<Fit> fits =
          Replications.of(
              RUNS / 4,
              (jointNet, seed) -> {
                Dataset data = rewired(rows, seed);
                return jointNet.fit(
                    data, inSets(PLAIN, data, 6).withAnalysis(Verdicts.ANALYSIS, true));
              });
      Markdown.row(
          rows,
          Replications.percent(
              fits,
              fit -> {
                Table sets = fit.table("sets").orElseThrow();
                return IntStream.range(0, sets.rowCount())
                        .anyMatch(
                            a ->
                                (sets.texts("set").get(a) + sets.texts("other").get(a))
                                        .equals("s0s0")
                                    && sets.numbers("difference_q").get(a) <= LEVEL)
                    ? 1
                    : 0;
              }),
          Replications.percent(
              fits,
              fit ->
                  fit.verdicts().orElseThrow().differing().stream()
                          .anyMatch(pair -> pair.target() < 6)
                      ? 1
                      : 0));
    }
  }

  private static FitOptions inSets(FitOptions options, Dataset data, int each) {
    return options
        .withAttributes(
            Attributes.NONE.plus(
                "set",
                IntStream.range(0, data.variables().size())
                    .boxed()
                    .collect(Collectors.toMap(data.variables()::get, j -> "s" + j / each))))
        .with(Options.SETS, "set")
        .withAnalysis("sets", true);
  }

  /**
   * Thirty variables, of which the first six have partial correlations of 0.15 in one group and
   * 0.05 in the other.
   */
  private static Dataset rewired(int rows, int seed) {
    Random random = new Random(seed);
    return Dataset.of(
        IntStream.range(0, 30).mapToObj(j -> "v" + j).toList(),
        DoubleStream.of(0.15, 0.05)
            .mapToObj(
                weight -> {
                  double[][] columns =
                      Stream.generate(
                              () ->
                                  DoubleStream.generate(random::nextGaussian).limit(rows).toArray())
                          .limit(30)
                          .toArray(double[][]::new);
                  // A common factor of variance v gives each pair of six the partial correlation v
                  // / (1 + 5 v).
                  double[] factor =
                      DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
                  IntStream.range(0, 6)
                      .forEach(
                          j ->
                              Inputs.SOLVER.addScaled(
                                  Math.sqrt(weight / (1 - 5 * weight)), factor, columns[j], rows));
                  return Group.ofColumns("at " + weight, columns);
                })
            .toList());
  }

  /**
   * Each subject, or row, gets a random moderator, and by it a random group: a third in one, and
   * the rest in the other.
   */
  private static void nulls(String name, IntFunction<Dataset> source) {
    List<double[]> findings =
        Replications.of(
            RUNS,
            (jointNet, seed) -> {
              Dataset data = source.apply(seed);
              Group all = data.groups().get(0);
              Random random = new Random(new SplittableRandom(seed).nextLong());
              Map<String, Double> drawn = new HashMap<>();
              double[] moderator =
                  IntStream.range(0, all.size())
                      .mapToDouble(
                          i ->
                              drawn.computeIfAbsent(
                                  all.subjects().isEmpty() ? "" + i : all.subjects().get(i),
                                  unit -> random.nextDouble()))
                      .toArray();
              Group moderated = all.withDesign(all.design().withModerator(moderator));
              double[][] moved = all.columns();
              for (double[] column : moved) {
                Moments moments = Moments.of(column);
                double shift = 2 * random.nextGaussian() * moments.deviation();
                double growth = 0.7 * random.nextGaussian();
                Arrays.setAll(
                    column,
                    i ->
                        shift * moderator[i] * moderator[i]
                            + (column[i] - moments.mean()) * Math.exp(growth * moderator[i]));
              }
              Dataset split =
                  data.withGroups(
                      Stream.of(true, false)
                          .map(
                              side ->
                                  all.select(
                                          IntStream.range(0, all.size())
                                              .filter(i -> moderator[i] < 1.0 / 3 == side)
                                              .toArray())
                                      .named(side.toString()))
                          .toList());
              Fit halves =
                  jointNet.fit(
                      split,
                      inSets(PLAIN.withSeed(seed), split, split.variables().size() / 3)
                          .withAnalysis("correlations", true));
              return new double[] {
                any(jointNet.fit(data.withGroups(List.of(moderated)), PLAIN), "trends", "q"),
                any(
                    jointNet.fit(
                        Dataset.of(data.variables(), List.of(moderated.withColumns(moved))), PLAIN),
                    "trends",
                    "q"),
                any(halves, "sets", "difference_q"),
                any(halves, "variable-differences", "difference_q"),
                any(halves, "correlations", "difference_q")
              };
            });
    Markdown.row(
        Stream.concat(
                Stream.of(name),
                IntStream.range(0, 5)
                    .mapToObj(test -> Replications.percent(findings, own -> own[test])))
            .toArray());
  }

  private static double any(Fit fit, String table, String column) {
    return fit.table(table)
        .map(own -> own.numbers(column).stream().anyMatch(q -> q <= LEVEL) ? 1.0 : 0.0)
        .orElse(Double.NaN);
  }
}
