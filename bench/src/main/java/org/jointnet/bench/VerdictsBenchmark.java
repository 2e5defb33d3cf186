package org.jointnet.bench;

import static org.jointnet.bench.Cell.each;
import static org.jointnet.lab.DesignBuilder.Graph.CHAIN;
import static org.jointnet.lab.DesignBuilder.Graph.RANDOM;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;

/** How often each kind of claim is wrong at a level of 5%, and how much of the truth it finds. */
final class VerdictsBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  /** Coverage is measured with every pair listed, which is dear, in so many of the runs. */
  private static final int COVERAGE_RUNS = 25;

  private static final Set<Measure> CLAIMS =
      EnumSet.range(Measure.SHARED_WRONG, Measure.DIFFERENT_FOUND);

  private static final List<Cell> CELLS =
      List.of(
          Cell.of(RANDOM, 20, 0, each(2, 300)),
          Cell.of(RANDOM, 20, 0.6, each(2, 300)),
          Cell.of(RANDOM, 20, 1, each(2, 300)),
          Cell.of(RANDOM, 100, 0, each(2, 200)),
          Cell.of(RANDOM, 100, 0.6, each(2, 200)),
          Cell.of(RANDOM, 100, 1, each(2, 200)),
          Cell.of(CHAIN, 100, 0.6, each(2, 50)),
          Cell.of(CHAIN, 60, 1, each(3, 30)),
          Cell.of(RANDOM, 30, 0, each(3, 200)),
          Cell.of(RANDOM, 30, 0.6, each(3, 200)),
          Cell.of(RANDOM, 30, 1, each(3, 60)),
          Cell.of(RANDOM, 30, 0, each(8, 200)),
          Cell.of(RANDOM, 30, 0.6, each(8, 200)),
          Cell.of(RANDOM, 30, 1, each(8, 60)),
          Cell.of(RANDOM, 30, 0, 1000, 60),
          Cell.of(RANDOM, 30, 0.6, 500, 150, 60),
          Cell.of(RANDOM, 30, 1, 1000, 40),
          Cell.of(RANDOM, 20, 0, each(2, 300)).with("t on 5", design -> design.tails(5)),
          Cell.of(RANDOM, 30, 0.6, each(3, 300)).with("t on 5", design -> design.tails(5)),
          Cell.of(RANDOM, 50, 1, each(2, 150)).with("t on 5", design -> design.tails(5)),
          Cell.of(RANDOM, 20, 0, each(2, 300)).with("binary", VerdictsBenchmark::binary),
          Cell.of(RANDOM, 20, 0.6, each(3, 300)).with("binary", VerdictsBenchmark::binary),
          Cell.of(RANDOM, 30, 1, each(2, 150)).with("binary", VerdictsBenchmark::binary),
          Cell.of(RANDOM, 20, 0.6, each(3, 150)).with("paired", design -> design.pairing(0.7)),
          Cell.of(RANDOM, 30, 0.6, each(2, 300))
              .weaker(0.6)
              .with("dense", design -> design.density(0.5)),
          Cell.of(RANDOM, 100, 0.6, each(2, 200))
              .weaker(0.6)
              .with("dense", design -> design.density(0.15)));

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Claims at 5%: wrong / found, in %",
        Cell.columns(
            "shared",
            "specific",
            "supported",
            "differing",
            "coverage",
            "sharing told",
            "its coverage"));
    CELLS.forEach(cell -> study(cell, Simulation::data));
    study(
        Cell.of(RANDOM, 30, 0.6, each(2, 300)).with("a hidden factor", UnaryOperator.identity()),
        VerdictsBenchmark::confounded);
  }

  private static DesignBuilder binary(DesignBuilder design) {
    return design.recipe(DesignBuilder.Values.BINARY_FAMILY);
  }

  /** Adds to every variable a factor that has about a third of its variance. */
  private static Dataset confounded(Simulation simulation) {
    Random random = new Random(simulation.truth().provenance().seed());
    double[] loadings = random.doubles(simulation.data().variables().size(), 0.4, 1.1).toArray();
    return simulation
        .data()
        .withGroups(
            simulation.data().groups().stream()
                .map(
                    group -> {
                      double[] factor =
                          DoubleStream.generate(random::nextGaussian).limit(group.size()).toArray();
                      double[][] columns = group.columns();
                      IntStream.range(0, columns.length)
                          .forEach(
                              j ->
                                  Inputs.SOLVER.addScaled(
                                      loadings[j], factor, columns[j], factor.length));
                      return group.withColumns(columns);
                    })
                .toList());
  }

  private static void study(Cell cell, Function<Simulation, Dataset> data) {
    FitOptions options =
        cell.simulate(0).data().hasSubjects()
            ? FitOptions.defaults().withMethod("hierarchical")
            : FitOptions.defaults();
    record Run(Score score, double sharing, double covered) {}
    List<Run> runs =
        cell.replicate(
            RUNS,
            (simulation, jointNet) -> {
              Fit fit = jointNet.fit(data.apply(simulation), options);
              return new Run(
                  Score.of(fit, simulation.truth(), Inputs.SOLVER),
                  mean(
                      fit.verdicts().orElseThrow().overlaps().stream()
                          .map(Verdicts.Overlap::share)),
                  mean(
                      fit.verdicts().orElseThrow().overlaps().stream()
                          .map(overlap -> covers(overlap, simulation.truth()))));
            });
    List<Double> coverage =
        cell.replicate(
            COVERAGE_RUNS,
            (simulation, jointNet) ->
                Score.of(
                        jointNet.fit(data.apply(simulation), options.with("all-pairs", true)),
                        simulation.truth(),
                        Inputs.SOLVER)
                    .get(Measure.COVERAGE));
    List<Double> means =
        CLAIMS.stream()
            .map(measure -> mean(runs.stream().map(run -> run.score().get(measure))))
            .toList();
    cell.print(
        Stream.concat(
                IntStream.range(0, means.size() / 2)
                    .mapToObj(
                        c ->
                            percent(means.get(2 * c), 1)
                                + " / "
                                + percent(means.get(2 * c + 1), 0)),
                Stream.of(
                    percent(mean(coverage.stream()), 1),
                    percent(mean(runs.stream().map(Run::sharing)), 0),
                    percent(mean(runs.stream().map(Run::covered)), 0)))
            .toArray());
  }

  private static double covers(Verdicts.Overlap overlap, Fit truth) {
    SymmetricMatrix first = truth.estimate().matrices().get(overlap.first());
    SymmetricMatrix second = truth.estimate().matrices().get(overlap.second());
    double share =
        2.0
            * IntStream.range(0, first.pairCount())
                .filter(e -> second.indexOf(first.row(e), first.column(e)) >= 0)
                .count()
            / (first.pairCount() + second.pairCount());
    return Double.isNaN(overlap.lower())
        ? Double.NaN
        : overlap.lower() <= share && share <= overlap.upper() ? 1 : 0;
  }

  private static double mean(Stream<Double> values) {
    return values
        .filter(value -> !value.isNaN())
        .mapToDouble(value -> value)
        .average()
        .orElse(Double.NaN);
  }

  private static String percent(double share, int decimals) {
    return Double.isNaN(share)
        ? "-"
        : String.format(Locale.ROOT, "%." + decimals + "f", 100 * share);
  }
}
