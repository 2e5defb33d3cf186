package org.jointnet.bench;

import static org.jointnet.bench.Cell.each;
import static org.jointnet.lab.DesignBuilder.Graph.CHAIN;
import static org.jointnet.lab.DesignBuilder.Graph.RANDOM;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Simulator;

/** How often each kind of claim is wrong at a level of 5%, and how much of the truth it finds. */
final class VerdictsBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  /** Coverage is measured with every pair listed, which is dear, in so many of the runs. */
  private static final int COVERAGE_RUNS = 25;

  /** The verdicts do not depend on the fit, so the quickest will do. */
  static final FitOptions QUICK =
      FitOptions.defaults().withPenalty("l1").with("lambda", 10).withAnalysis("checks", false);

  static final List<Cell> CELLS =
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
        Cell.columns("shared", "specific", "supported", "differing", "coverage"));
    CELLS.forEach(cell -> study(cell, cell.design()));
    Cell hidden =
        Cell.of(RANDOM, 30, 0.6, each(2, 300)).with("a hidden factor", UnaryOperator.identity());
    study(
        hidden,
        (seed, solver) -> {
          Simulation plain = hidden.design().simulate(seed, solver);
          return new Simulation(confounded(plain), plain.truth());
        });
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

  private static void study(Cell cell, Simulator design) {

    FitOptions options = options(cell);
    cell.print(
        Stream.concat(
                Means.of(RUNS, design, options).claims(),
                Stream.of(
                    Means.of(COVERAGE_RUNS, design, options.with("all-pairs", true))
                        .percent(Measure.COVERAGE)))
            .toArray());
  }

  static FitOptions options(Cell cell) {
    return QUICK.withMethod(cell.remark().contains("binary") ? "ising" : "hierarchical");
  }
}
