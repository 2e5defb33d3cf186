package org.jointnet.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/**
 * The supported cross-lagged effects beside those of lme4's node-wise models with Benjamini and
 * Hochberg's rule, where subjects vary alike and where some vary more than others.
 */
final class LaggedClaimsBenchmark implements Bench.Benchmark {
  private static final int VARIABLES = 6;
  private static final int RUNS = 12;

  /** The claims that were true and false, and the true zeros whose p was under 0.05. */
  private static final class Tally {
    int right;
    int wrong;
    int small;

    void add(boolean edge, boolean claimed, double p) {
      right += edge && claimed ? 1 : 0;
      wrong += !edge && claimed ? 1 : 0;
      small += !edge && p < 0.05 ? 1 : 0;
    }
  }

  @Override
  public void run(Workspace workspace, Inputs inputs) throws IOException {
    if (!workspace.hasR("lme4")) {
      return;
    }
    Markdown.header(
        "Weak cross-lagged effects, 60 subjects with 30 prompts, " + RUNS + " runs",
        "spread of the subjects' log standard deviations",
        "true effects",
        "found",
        "lme4's",
        "false claims",
        "lme4's",
        "true zeros with p < 0.05, %",
        "lme4's");
    for (double spread : new double[] {0, 0.5}) {
      Tally ours = new Tally();
      Tally theirs = new Tally();
      int edges = 0;
      for (int run = 0; run < RUNS; run++) {
        Simulation simulation =
            Design.builder()
                .recipe(DesignBuilder.Values.FAMILY)
                .variables(VARIABLES)
                .groups(1)
                .subjects(60)
                .rows(1800)
                .lagged(1)
                .strength(0.35)
                .variation(0.05)
                .build()
                .simulate(run, Inputs.SOLVER);
        Dataset data = scaled(simulation.data(), spread, run);
        List<Verdicts.Pair> pairs =
            JointNet.create()
                .fit(data, TemporalBenchmark.TEMPORAL)
                .laggedVerdicts()
                .orElseThrow()
                .keeping(pair -> pair.source() != pair.target())
                .pairs();
        workspace.runR("mlvar.R", 1, workspace.save("diary.csv", data));
        double[][] scores = workspace.read("scores");
        double[] p =
            pairs.stream()
                .mapToDouble(
                    pair ->
                        Erfc.value(Math.abs(scores[pair.source()][pair.target()]) / Math.sqrt(2)))
                .toArray();
        double[] sorted = Arrays.stream(p).sorted().toArray();
        double bound =
            IntStream.range(0, p.length)
                .filter(a -> sorted[a] <= 0.05 * (a + 1) / p.length)
                .mapToDouble(a -> sorted[a])
                .max()
                .orElse(-1);
        for (int a = 0; a < p.length; a++) {
          Verdicts.Association own = pairs.get(a).associations().get(0);
          boolean edge =
              simulation
                      .truth()
                      .estimate()
                      .lagged()
                      .get(0)
                      .indexOf(pairs.get(a).source(), pairs.get(a).target())
                  >= 0;
          edges += edge ? 1 : 0;
          ours.add(edge, own.supported(), own.p());
          theirs.add(edge, p[a] <= bound, p[a]);
        }
      }
      double zeros = (RUNS * VARIABLES * (VARIABLES - 1) - edges) / 100.0;
      Markdown.row(
          String.valueOf(spread),
          edges,
          ours.right,
          theirs.right,
          ours.wrong,
          theirs.wrong,
          ours.small / zeros,
          theirs.small / zeros);
    }
  }

  private static Dataset scaled(Dataset data, double spread, long seed) {
    Group group = data.groups().get(0);
    Subjects subjects = new Subjects(group);
    Random random = new Random(seed);
    double[] scales =
        DoubleStream.generate(() -> Math.exp(spread * random.nextGaussian()))
            .limit(subjects.count())
            .toArray();
    return data.withGroups(
        List.of(
            group.withColumns(
                Arrays.stream(group.columns())
                    .map(
                        column ->
                            IntStream.range(0, column.length)
                                .mapToDouble(i -> column[i] * scales[subjects.of(i)])
                                .toArray())
                    .toArray(double[][]::new))));
  }
}
