package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/** The sampler on known truths: beside the tuned default, and beside two searches in R. */
final class SamplerBenchmark {
  private static final FitOptions PLAIN =
      FitOptions.defaults().withAnalysis(Verdicts.ANALYSIS, false).withAnalysis("checks", false);
  private static final FitOptions SAMPLER = PLAIN.withMethod("sampler");
  private static final int RUNS = 10;
  private static final int PEER_RUNS = 2;

  private final Calibration calibration = new Calibration();
  private final List<Double> leads = new ArrayList<>();

  private record Both(Recovery sampled, Recovery tuned) {}

  private SamplerBenchmark() {}

  static void accuracy(Inputs inputs) {
    SamplerBenchmark study = new SamplerBenchmark();
    Markdown.header("MCC / false share", Cell.columns("sampler", "tuned"));
    for (Cell cell : DefaultsBenchmark.CELLS) {
      study.row(cell.label(), cell.replicate(DefaultsBenchmark.runs(cell), study::both));
    }
    for (DenseTruth truth : DenseTruth.all(inputs)) {
      for (List<Integer> rows :
          List.of(List.of(1000, 1000), List.of(200, 200), List.of(2000, 150))) {
        study.row(
            List.of(
                truth.name(),
                Integer.toString(truth.whole().size()),
                rows.get(0) + ", " + rows.get(1),
                ""),
            Replications.of(
                RUNS,
                (jointNet, seed) -> study.both(truth.withZeros().simulate(rows, seed), jointNet)));
      }
    }
    DoubleSummaryStatistics lead =
        study.leads.stream().mapToDouble(value -> value).summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "%nThe lead in MCC: mean %+.3f, least %+.3f.%n",
        lead.getAverage(),
        lead.getMin());
    Markdown.header("The share of edges that are true", "data", "near 0.5", "near 0.7", "near 0.9");
    print("all of the above", study.calibration);
    Cell usual = Cell.of(DesignBuilder.Graph.RANDOM, 30, 0.6, Cell.each(2, 300));
    calibrate("t on 5", usual.with("t", design -> design.tails(5)));
    calibrate("t on 3", usual.with("t", design -> design.tails(3)));
    calibrate("five answers", usual.with("ordinal", design -> design.answers(5, 0.6)));
    calibrate("60 subjects", usual.with("subjects", design -> design.subjects(60).rows(900)));
    calibrate(
        "series, AR 0.8", usual.with("series", design -> design.autocorrelation(0.8).rows(1200)));
    calibrate("weights", usual.with("weights", design -> design.oversampling(8).rows(600)));
    Markdown.header("Moysidis and Li's design at p = 3,000", "seed", "sampler", "sns");
    for (int seed = 1; seed <= 3; seed++) {
      Both both = study.both(MethodsBenchmark.moysidisLi(seed), JointNet.create());
      Markdown.row(seed, both.sampled(), both.tuned());
    }
  }

  private Both both(Simulation simulation, JointNet jointNet) {
    Fit sampled = jointNet.fit(simulation.data(), SAMPLER);
    calibration.add(sampled, simulation.truth());
    // Naming the tuner gets the tuned default at any size.
    return new Both(
        Recovery.of(sampled, simulation),
        Recovery.of(jointNet.fit(simulation.data(), PLAIN.withTuner("refit")), simulation));
  }

  private void row(List<String> label, List<Both> runs) {
    Recovery sampled = Recovery.mean(runs.stream().map(Both::sampled));
    Recovery tuned = Recovery.mean(runs.stream().map(Both::tuned));
    leads.add(sampled.mcc() - tuned.mcc());
    Markdown.row(Stream.concat(label.stream(), Stream.of(sampled, tuned)).toArray());
  }

  private static void calibrate(String name, Cell cell) {
    Calibration own = new Calibration();
    cell.replicate(
            5 * RUNS,
            (simulation, jointNet) ->
                Map.entry(jointNet.fit(simulation.data(), SAMPLER), simulation.truth()))
        .forEach(run -> own.add(run.getKey(), run.getValue()));
    print(name, own);
  }

  private static void print(String name, Calibration calibration) {
    Markdown.row(Stream.concat(Stream.of(name), calibration.cells()).toArray());
  }

  static void peers(Workspace workspace) throws IOException {
    Markdown.header(
        "MCC / false share, and seconds on one thread",
        Cell.columns("sampler", "s", "bdgraph.mpl", "s", "ratio", "ggmModSelect", "s", "ratio"));
    JointNet jointNet = JointNet.create().withThreads(1);
    for (Cell cell :
        List.of(
            Cell.of(DesignBuilder.Graph.RANDOM, 20, 1, 300),
            Cell.of(DesignBuilder.Graph.RANDOM, 20, 0.6, Cell.each(2, 300)),
            Cell.of(DesignBuilder.Graph.RANDOM, 30, 0.6, Cell.each(4, 60)),
            Cell.of(DesignBuilder.Graph.RANDOM, 100, 0.6, Cell.each(3, 100)),
            Cell.of(DesignBuilder.Graph.CHAIN, 300, 1, Cell.each(2, 40)))) {
      List<Simulation> simulations =
          IntStream.range(0, PEER_RUNS).mapToObj(cell::simulate).toList();
      Supplier<List<Fit>> fitting =
          () ->
              simulations.stream()
                  .map(simulation -> jointNet.fit(simulation.data(), SAMPLER))
                  .toList();
      double seconds = Timing.bestSeconds(fitting) / PEER_RUNS;
      List<Fit> fits = fitting.get();
      List<Object> cells = new ArrayList<>(List.of(recovery(fits, simulations), seconds));
      cells.addAll(
          workspace.hasR("BDgraph")
              ? peer("bdgraph", workspace, fits, simulations, seconds)
              : List.of("-", "-", "-"));
      cells.addAll(
          cell.variables() <= 30 && workspace.hasR("qgraph")
              ? peer("ggmModSelect", workspace, fits, simulations, seconds)
              : List.of("-", "-", "-"));
      cell.print(cells.toArray());
    }
  }

  private static Recovery recovery(List<Fit> fits, List<Simulation> simulations) {
    return Recovery.mean(
        IntStream.range(0, fits.size())
            .mapToObj(r -> Recovery.of(fits.get(r), simulations.get(r))));
  }

  private static List<Object> peer(
      String name, Workspace workspace, List<Fit> like, List<Simulation> simulations, double ours)
      throws IOException {
    List<Group> groups =
        simulations.stream().flatMap(simulation -> simulation.data().groups().stream()).toList();
    for (int m = 0; m < groups.size(); m++) {
      workspace.write("columns" + (m + 1), groups.get(m).columns());
    }
    double seconds =
        workspace.runR("searches.R", 1, name, groups.size()).lastNumber() / simulations.size();
    Iterator<double[][]> graphs = workspace.precisions(groups.size()).iterator();
    List<Fit> fits =
        like.stream()
            .map(
                fit ->
                    fit.toBuilder()
                        .estimate(
                            fit.estimate()
                                .map(
                                    (network, k) ->
                                        Network.ofPrecision(
                                            network.name(), SymmetricMatrix.of(graphs.next()))))
                        .build())
            .toList();
    return List.of(recovery(fits, simulations), seconds, seconds / ours);
  }
}
