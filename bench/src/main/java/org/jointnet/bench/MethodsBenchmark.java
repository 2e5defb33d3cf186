package org.jointnet.bench;

import static org.jointnet.bench.Cell.each;
import static org.jointnet.lab.DesignBuilder.Graph.CHAIN;
import static org.jointnet.lab.DesignBuilder.Graph.HUB;
import static org.jointnet.lab.DesignBuilder.Graph.NEAREST_NEIGHBOUR;
import static org.jointnet.lab.DesignBuilder.Graph.RANDOM;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Study;

/**
 * Each method under the tuner refit and under its paper's tuning, and where sns should take over.
 */
final class MethodsBenchmark implements Bench.Benchmark {
  private static final int RUNS = 6;
  private static final FitOptions DEFAULT =
      FitOptions.defaults().withAnalysis(Verdicts.ANALYSIS, false);

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    continuous();
    binary();
    paired();
    wide();
  }

  private static void compare(List<Cell> cells, FitOptions... methods) {
    for (Cell cell : cells) {
      cell.print(
          Stream.of(methods)
              .map(options -> Means.of(RUNS, cell.design(), options).recovery())
              .toArray());
    }
  }

  private static void continuous() {
    Markdown.header(
        "Continuous data: MCC / false share",
        Cell.columns(
            "hierarchical",
            "jgl",
            "jgl by BIC",
            "bayesian",
            "bayesian by BIC",
            "sns",
            "sns by eBIC"));
    compare(
        List.of(
            Cell.of(RANDOM, 20, 0.6, each(2, 300)),
            Cell.of(RANDOM, 30, 0, each(9, 200)),
            Cell.of(RANDOM, 30, 0.6, each(9, 50)),
            Cell.of(RANDOM, 30, 1, 1000, 40),
            Cell.of(RANDOM, 30, 0, 1000, 100),
            Cell.of(RANDOM, 100, 1, 100),
            Cell.of(RANDOM, 100, 0.6, each(3, 100)),
            Cell.of(HUB, 100, 1, each(2, 100)),
            Cell.of(CHAIN, 100, 1, each(3, 15))),
        DEFAULT.withMethod("hierarchical"),
        DEFAULT.withMethod("jgl"),
        DEFAULT.withMethod("jgl").withTuner("bic").with("weights", "equal"),
        DEFAULT.withMethod("bayesian"),
        DEFAULT.withMethod("bayesian").withTuner("bic"),
        DEFAULT.withMethod("sns"),
        DEFAULT
            .withMethod("sns")
            .withTuner("ebic")
            .with("weights", "sample-size")
            .with("lambda0", 0.05)
            .with("steps", 1));
  }

  private static void binary() {
    Markdown.header(
        "Binary data: MCC / false share", Cell.columns("ising", "ising by cv, equal weights"));
    compare(
        Stream.of(
                Cell.of(RANDOM, 20, 1, 200),
                Cell.of(RANDOM, 20, 0.6, each(2, 300)),
                Cell.of(RANDOM, 30, 1, each(3, 100)),
                Cell.of(RANDOM, 20, 0, each(5, 400)),
                Cell.of(RANDOM, 20, 1, 1000, 60))
            .map(
                cell ->
                    cell.with(
                        "binary", design -> design.recipe(DesignBuilder.Values.BINARY_FAMILY)))
            .toList(),
        DEFAULT,
        DEFAULT.withTuner("cv").with("weights", "equal"));
  }

  private static void paired() {
    JointNet jointNet = JointNet.create();
    FitOptions paper = DEFAULT.withMethod("twolayer").withPenalty("l1").withTuner("ebic");
    Supplier<DesignBuilder> xie = () -> Design.builder().recipe(DesignBuilder.Values.XIE2016);
    System.out.println(
        "\n"
            + Study.builder()
                .title("Paired data")
                .replications(2)
                .measures(Measure.ENTROPY_LOSS, Measure.MCC, Measure.FALSE_SHARE)
                .design("I, rho 1", xie.get().graph(CHAIN).rho(1).build())
                .design("II, rho 0", xie.get().graph(NEAREST_NEIGHBOUR).build())
                .method("default", DEFAULT)
                .method("l1 by eBIC", paper)
                .method("l1 by cv", paper.withTuner("cv"))
                .build()
                .run(jointNet)
                .markdown());
  }

  private static void wide() {
    Markdown.header(
        "Wide data, one run: MCC / false share (seconds)", Cell.columns("hierarchical", "sns"));
    for (Cell cell :
        List.of(
            Cell.of(CHAIN, 1000, 1, each(2, 40)),
            Cell.of(CHAIN, 2000, 1, each(2, 40)),
            Cell.of(CHAIN, 3000, 1, each(2, 40)))) {
      Simulation simulation = cell.simulate(0);
      cell.print(timed(simulation, "hierarchical"), timed(simulation, "sns"));
    }
    Simulation paper = moysidisLi(1);
    Markdown.row(
        "Moysidis and Li's",
        3000,
        "3 \u00d7 100",
        1,
        timed(paper, "hierarchical"),
        timed(paper, "sns")
            + String.format(
                Locale.ROOT,
                "; path's best %.2f",
                paper.bestMccOnPath(JointNet.create(), DEFAULT.withMethod("sns"))));
  }

  private static String timed(Simulation simulation, String method) {
    long start = System.nanoTime();
    Fit fit = JointNet.create().fit(simulation.data(), DEFAULT.withMethod(method));
    return Recovery.of(fit, simulation)
        + " ("
        + Markdown.cell((System.nanoTime() - start) / 1e9)
        + ")";
  }

  /** Returns data of Moysidis and Li's design at p = 3,000. */
  static Simulation moysidisLi(int seed) {
    return Design.builder()
        .recipe(DesignBuilder.Values.MOYSIDIS_LI)
        .graph(RANDOM)
        .variables(3000)
        .density(0.000075)
        .build()
        .simulate(seed, Inputs.SOLVER);
  }
}
