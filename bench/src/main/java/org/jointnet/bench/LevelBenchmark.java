package org.jointnet.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;

/**
 * How often the permutation tests reject at 5%. Three groups of 8 variables share one network, and
 * differ in their means and units; a planted difference adds one dependence to the last group.
 */
final class LevelBenchmark implements Bench.Benchmark {
  private static final int PERMUTATIONS = 39;
  private static final int VARIABLES = 8;

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Rejections at 5%, in % of the replications",
        "data",
        "method",
        "difference",
        "replications",
        "structure",
        "distance",
        "strength",
        "any pair",
        "planted pair");
    for (boolean planted : new boolean[] {false, true}) {
      study("independent", "hierarchical", planted, planted ? 100 : 1000);
      study("paired", "hierarchical", planted, planted ? 100 : 1000);
      study("paired", "twolayer", planted, planted ? 50 : 400);
      study("binary", "ising", planted, planted ? 50 : 400);
    }
  }

  private static void study(String kind, String method, boolean planted, int replications) {
    JointNet jointNet = JointNet.create();
    Comparison[] comparisons = new Comparison[replications];
    jointNet
        .runner()
        .forEach(
            replications,
            seed ->
                comparisons[seed] =
                    jointNet
                        .withThreads(1)
                        .compare(
                            data(kind, planted, !method.equals("twolayer"), seed),
                            FitOptions.defaults()
                                .withMethod(method)
                                .withSeed(seed)
                                .withAnalysis(Verdicts.ANALYSIS, false),
                            PERMUTATIONS)
                        .comparison()
                        .orElseThrow());
    ToDoubleFunction<Predicate<Comparison>> percent =
        rejects -> 100.0 * Stream.of(comparisons).filter(rejects).count() / replications;
    Stream<Predicate<Comparison>> overall =
        IntStream.range(0, 3).mapToObj(t -> comparison -> comparison.tests().get(t).p() <= 0.05);
    Stream<Predicate<Comparison>> pairs =
        Stream.of(false, true)
            .map(
                only ->
                    comparison ->
                        comparison.differences().stream()
                            .anyMatch(
                                pair ->
                                    pair.adjustedP() <= 0.05
                                        && (!only
                                            || (pair.source() == 0
                                                && pair.target() == VARIABLES - 1))));
    Markdown.row(
        Stream.concat(
                Stream.of(kind, method, planted ? "planted" : "none", replications),
                Stream.concat(overall, pairs)
                    .map(
                        rejects ->
                            String.format(Locale.ROOT, "%.1f", percent.applyAsDouble(rejects))))
            .toArray());
  }

  /**
   * The two-layer model has one unit for all groups, and binary data have no means apart from their
   * model.
   */
  private static Dataset data(String kind, boolean planted, boolean ownUnits, int seed) {
    boolean paired = kind.equals("paired");
    double[][] common =
        Inputs.simulated("", VARIABLES, 100, Objects.hash(seed, -1) * 7919L).columns();
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      int rows = paired ? 100 : kind.equals("binary") ? 150 + 50 * k : 60 + 30 * k;
      double[][] x = Inputs.simulated("", VARIABLES, rows, Objects.hash(seed, k) * 7919L).columns();
      Inputs.SOLVER.addScaled(planted && k == 2 ? 1 : 0, x[0], x[VARIABLES - 1], rows);
      for (int j = 0; j < VARIABLES; j++) {
        for (int i = 0; i < rows; i++) {
          x[j][i] =
              kind.equals("binary")
                  ? (x[j][i] > 0 ? 1 : 0)
                  : 10 * k + (ownUnits ? 1 + k : 1) * (x[j][i] + (paired ? 0.7 * common[j][i] : 0));
        }
      }
      groups.add(
          Group.ofColumns("g" + k, x)
              .withSubjects(IntStream.range(0, paired ? rows : 0).mapToObj(i -> "s" + i).toList()));
    }
    return Inputs.named(groups);
  }
}
