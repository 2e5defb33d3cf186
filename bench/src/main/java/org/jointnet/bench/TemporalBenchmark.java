package org.jointnet.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;

/**
 * The method temporal on simulated diaries: its claims, the node-wise mixed models of lme4, and its
 * time.
 */
final class TemporalBenchmark {
  static final FitOptions TEMPORAL =
      FitOptions.defaults().withMethod("temporal").withAnalysis("checks", false);

  private TemporalBenchmark() {}

  private record Diary(
      int variables,
      int groups,
      int subjects,
      int prompts,
      double sharing,
      int runs,
      String remark,
      UnaryOperator<DesignBuilder> more) {
    Diary(int variables, int subjects, int prompts, int runs) {
      this(variables, 2, subjects, prompts, 0.6, runs, "", design -> design);
    }

    Cell cell() {
      return Cell.of(
              DesignBuilder.Graph.RANDOM, variables, sharing, Cell.each(groups, subjects * prompts))
          .with(
              remark,
              design ->
                  more.apply(
                      (subjects > 1 ? design.subjects(subjects) : design)
                          .lagged(1.5)
                          .skipped(0.2)));
    }
  }

  static void claims() {
    Markdown.header(
        "Wrong claims in %: supported / shared / specific / differing",
        "design",
        "p",
        "subjects",
        "prompts",
        "runs",
        "lagged",
        "concurrent",
        "lagged found, %",
        "bias on itself",
        "lagged MCC",
        "concurrent MCC");
    for (Diary diary :
        List.of(
            new Diary(8, 20, 5, 60),
            new Diary(8, 20, 20, 60),
            new Diary(8, 20, 100, 60),
            new Diary(8, 60, 5, 60),
            new Diary(8, 60, 30, 60),
            new Diary(8, 200, 5, 40),
            new Diary(8, 200, 100, 20),
            new Diary(25, 20, 10, 20),
            new Diary(25, 100, 50, 10),
            new Diary(8, 2, 500, 3, 0.6, 30, "three waves", design -> design.skipped(0)),
            new Diary(8, 2, 100, 8, 0.6, 40, "inertia 0.5", design -> design.inertia(0.5)),
            new Diary(8, 2, 60, 30, 0.6, 40, "variation 0.2", design -> design.variation(0.2)),
            new Diary(8, 2, 40, 30, 0.6, 40, "dense", design -> design.lagged(5).strength(0.6)),
            new Diary(8, 2, 40, 30, 0.6, 40, "five answers", design -> design.answers(5, 0.7)),
            new Diary(8, 4, 30, 30, 0.6, 30, "four groups", design -> design),
            new Diary(8, 2, 40, 30, 1, 100, "equal groups", design -> design),
            new Diary(8, 2, 1, 500, 0.6, 60, "one series", design -> design))) {
      Means means = Means.of(diary.runs(), diary.cell().design(), TEMPORAL);
      Markdown.row(
          diary.remark(),
          diary.variables(),
          diary.subjects(),
          diary.prompts(),
          diary.runs(),
          means.percent(
              Measure.LAGGED_SUPPORTED_WRONG,
              Measure.LAGGED_SHARED_WRONG,
              Measure.LAGGED_SPECIFIC_WRONG,
              Measure.LAGGED_DIFFERENT_WRONG),
          means.percent(
              Measure.SUPPORTED_WRONG,
              Measure.SHARED_WRONG,
              Measure.SPECIFIC_WRONG,
              Measure.DIFFERENT_WRONG),
          means.percent(Measure.LAGGED_SUPPORTED_FOUND),
          means.fixed(Measure.INERTIA_BIAS, 3),
          means.fixed(Measure.LAGGED_MCC, 2),
          means.fixed(Measure.MCC, 2));
    }
  }

  /** The recipe fits each group alone, and keeps an edge whose t is beyond 1.96. */
  static void peer(Workspace workspace) throws IOException {
    if (!workspace.hasR("lme4")) {
      return;
    }
    Markdown.header(
        "Lagged edges of two groups beside lme4; seconds on one thread",
        "p",
        "subjects",
        "prompts",
        "runs",
        "MCC",
        "lme4's",
        "bias on itself",
        "lme4's",
        "s",
        "lme4, s",
        "ratio");
    JointNet jointNet = JointNet.create().withThreads(1);
    for (Diary diary :
        List.of(new Diary(6, 100, 5, 4), new Diary(6, 30, 30, 4), new Diary(10, 50, 50, 1))) {
      double[] sums = new double[6];
      for (int run = 0; run < diary.runs(); run++) {
        Simulation simulation = diary.cell().simulate(run);
        IntStream.range(0, 3).forEach(warming -> jointNet.fit(simulation.data(), TEMPORAL));
        long start = System.nanoTime();
        Fit fit = jointNet.fit(simulation.data(), TEMPORAL);
        sums[4] += (System.nanoTime() - start) / 1e9;
        Score ours = Score.of(fit, simulation.truth(), Inputs.SOLVER);
        List<DirectedNetwork> theirs = new ArrayList<>();
        for (Group group : simulation.data().groups()) {
          sums[5] +=
              workspace
                  .runR(
                      "mlvar.R",
                      1,
                      workspace.save("diary.csv", simulation.data().withGroups(List.of(group))))
                  .lastNumber();
          double[][] estimates = workspace.read("estimates");
          double[][] scores = workspace.read("scores");
          DirectedNetwork truth = simulation.truth().estimate().lagged().get(theirs.size());
          sums[3] +=
              IntStream.range(0, scores.length)
                      .mapToDouble(j -> estimates[j][j] - truth.estimateOf(j, j))
                      .average()
                      .orElseThrow()
                  / diary.groups();
          Arrays.stream(scores)
              .forEach(row -> Arrays.setAll(row, j -> Math.abs(row[j]) > 1.96 ? 1 : 0));
          theirs.add(DirectedNetwork.of(group.name(), scores));
        }
        sums[0] += ours.get(Measure.LAGGED_MCC);
        sums[1] +=
            Score.of(
                    fit.toBuilder().estimate(fit.estimate().withLagged(theirs)).build(),
                    simulation.truth(),
                    Inputs.SOLVER)
                .get(Measure.LAGGED_MCC);
        sums[2] += ours.get(Measure.INERTIA_BIAS);
      }
      UnitColumns.scale(sums, 1.0 / diary.runs());
      Markdown.row(
          diary.variables(),
          diary.subjects(),
          diary.prompts(),
          diary.runs(),
          Markdown.fixed(sums[0], 2),
          Markdown.fixed(sums[1], 2),
          Markdown.fixed(sums[2], 3),
          Markdown.fixed(sums[3], 3),
          sums[4],
          sums[5],
          sums[5] / sums[4]);
    }
  }

  static void size(Workspace workspace) throws IOException {
    Markdown.header(
        "Two groups, whole process", "p", "subjects in all", "prompts", "options", "s", "MB");
    for (Diary diary :
        List.of(
            new Diary(100, 50, 100, 1), new Diary(100, 50, 10, 1), new Diary(116, 100, 150, 1))) {
      String options = diary.variables() > 100 ? "--each-subject" : "";
      Workspace.Run run =
          workspace.fitBy(
              Workspace.LAUNCHER,
              workspace.save("series.csv", diary.cell().simulate(1).data()),
              "--method temporal --time time " + options);
      Markdown.row(
          diary.variables(),
          2 * diary.subjects(),
          diary.prompts(),
          options,
          run.seconds(),
          run.megabytes());
    }
  }
}
