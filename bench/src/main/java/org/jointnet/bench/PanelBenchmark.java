package org.jointnet.bench;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Series;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/**
 * The method temporal on short panels with missing cells and dropout: whether it converges, its
 * bias, and its intervals.
 */
final class PanelBenchmark implements Bench.Benchmark {
  private static final int VARIABLES = 6;

  /**
   * A panel, with the share of its cells that are missing at random, and whether those who score
   * high drop out.
   */
  private record Shape(int waves, int people, double missing, boolean dropout, int runs) {}

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Panels of " + VARIABLES + " variables; the last five columns in %",
        "waves",
        "people",
        "missing",
        "dropout",
        "runs",
        "bias, autoregressions",
        "bias, cross-lagged",
        "converged",
        "autoregressions covered",
        "cross-lagged covered",
        "concurrent covered",
        "runs with a false lagged edge");
    for (Shape shape :
        List.of(
            new Shape(3, 50, 0, false, 100),
            new Shape(3, 50, 0.3, true, 100),
            new Shape(3, 200, 0.1, true, 100),
            new Shape(3, 500, 0.3, true, 50),
            new Shape(3, 2000, 0.3, true, 20),
            new Shape(4, 50, 0.1, false, 100),
            new Shape(4, 100, 0.3, true, 100),
            new Shape(4, 500, 0.1, true, 50),
            new Shape(6, 50, 0.3, true, 50),
            new Shape(6, 200, 0.1, false, 50),
            new Shape(10, 50, 0.3, true, 30),
            new Shape(10, 500, 0.3, true, 10))) {
      DoubleSummaryStatistics[] tallies =
          Stream.generate(DoubleSummaryStatistics::new)
              .limit(7)
              .toArray(DoubleSummaryStatistics[]::new);
      JointNet jointNet = JointNet.create();
      jointNet
          .runner()
          .forEach(
              shape.runs(),
              run -> {
                Simulation simulation =
                    Design.builder()
                        .recipe(DesignBuilder.Values.FAMILY)
                        .variables(VARIABLES)
                        .groups(1)
                        .subjects(shape.people())
                        .rows(shape.people() * shape.waves())
                        .lagged(1)
                        .variation(0)
                        .build()
                        .simulate(run, Inputs.SOLVER);
                Fit fit =
                    jointNet
                        .withThreads(1)
                        .fit(
                            thinned(simulation.data(), shape, run),
                            TemporalBenchmark.TEMPORAL.with("all-pairs", true));
                synchronized (tallies) {
                  tally(fit, simulation.truth().estimate(), tallies);
                }
              });
      Markdown.row(
          Stream.concat(
                  Stream.<Object>of(
                      shape.waves(),
                      shape.people(),
                      Math.round(100 * shape.missing()) + "%",
                      shape.dropout() ? "yes" : "no",
                      shape.runs()),
                  IntStream.range(0, tallies.length)
                      .mapToObj(
                          m ->
                              String.format(
                                  Locale.ROOT,
                                  m < 2 ? "%+.3f" : "%.1f",
                                  (m < 2 ? 1 : 100) * tallies[m].getAverage())))
              .toArray());
    }
  }

  /**
   * After each wave, those whose first variable is over a standard deviation above its mean leave
   * with a chance of one half.
   */
  private static Dataset thinned(Dataset data, Shape shape, long seed) {
    Group group = data.groups().get(0);
    Random random = new Random(seed);
    double[][] columns = group.columns();
    Moments first = Moments.of(columns[0]);
    Set<String> gone = new HashSet<>();
    IntStream.Builder kept = IntStream.builder();
    for (int i : new Series(group).order()) {
      if (!gone.contains(group.subjects().get(i))) {
        kept.add(i);
        for (double[] column : columns) {
          column[i] = random.nextDouble() < shape.missing() ? Double.NaN : column[i];
        }
        if (shape.dropout()
            && columns[0][i] > first.mean() + first.deviation()
            && random.nextBoolean()) {
          gone.add(group.subjects().get(i));
        }
      }
    }
    return data.withGroups(List.of(group.withColumns(columns).select(kept.build().toArray())));
  }

  private static void tally(Fit fit, Estimate truth, DoubleSummaryStatistics[] tallies) {
    tallies[2].accept(fit.converged() ? 1 : 0);
    boolean wrong = false;
    for (Verdicts.Pair pair : fit.laggedVerdicts().map(Verdicts::pairs).orElse(List.of())) {
      double value = truth.lagged().get(0).estimateOf(pair.source(), pair.target());
      Verdicts.Association own = pair.associations().get(0);
      int kind = pair.source() == pair.target() ? 0 : 1;
      if (value != 0 && Double.isFinite(own.weight())) {
        tallies[kind].accept(Math.signum(value) * (own.weight() - value));
      }
      cover(own, value, tallies[3 + kind]);
      wrong |= value == 0 && own.supported();
    }
    for (Verdicts.Pair pair : fit.verdicts().map(Verdicts::pairs).orElse(List.of())) {
      cover(
          pair.associations().get(0),
          truth.networks().get(0).weightOf(pair.source(), pair.target()),
          tallies[5]);
    }
    tallies[6].accept(wrong ? 1 : 0);
  }

  private static void cover(Verdicts.Association own, double value, DoubleSummaryStatistics tally) {
    if (Double.isFinite(own.weight())) {
      tally.accept(own.lower() <= value && value <= own.upper() ? 1 : 0);
    }
  }
}
