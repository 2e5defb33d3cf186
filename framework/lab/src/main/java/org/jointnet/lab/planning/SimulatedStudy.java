package org.jointnet.lab.planning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;

/** Draws a truth and one study of it, and counts what the study finds. */
public record SimulatedStudy(int rows, long seed, double matters, boolean compares)
    implements Task<SimulatedStudy.Shared, SimulatedStudy.Counts> {
  private static final int PERMUTATIONS = 39;

  /** What all trials have in common. */
  public record Shared(Population population, Plugins plugins) implements Serializable {}

  /**
   * By kind of claim, in the order shared, specific, differing, supported, absent, equal. A pair
   * counts as truly absent, or equal, if it is so to within a fifth of the negligible weight.
   *
   * @param real the true claims that matter
   * @param found those of them that were made
   * @param rejected whether the permutation test found the groups to differ
   */
  public record Counts(
      List<Integer> claims, List<Integer> real, List<Integer> found, boolean rejected)
      implements Serializable {}

  @Override
  public Optional<String> key() {
    return Optional.of("study " + rows + " " + seed);
  }

  /** Returns the fit of a study of a truth. */
  public Fit fit(Shared shared, double[][][] truth, TaskRunner local) {
    Dataset data =
        shared
            .population()
            .sample(truth, rows, new Random(seed + rows), shared.plugins().defaultSolver());
    JointNet jointNet = JointNet.create(shared.plugins()).withRunner(local);
    FitOptions options = shared.population().options().withSeed(seed);
    options =
        shared.plugins().analyses().find("checks").isPresent()
            ? options.withAnalysis("checks", false)
            : options;
    // Beyond 100 variables, absent pairs are otherwise only counted.
    options =
        truth[0].length > 100 ? options.with(Verdicts.ANALYSIS + ".all-pairs", true) : options;
    return compares && truth.length > 1
        ? jointNet.compare(data, options, PERMUTATIONS)
        : jointNet.fit(data, options);
  }

  @Override
  public Counts run(Shared shared, TaskRunner local) {
    double[][][] truth =
        shared.population().truth(new Random(seed), shared.plugins().defaultSolver());
    Fit fit = fit(shared, truth, local);
    int[][] counts = new int[3][6];
    for (int j = 0; j < truth[0].length; j++) {
      for (int i = 0; i < j; i++) {
        count(truth, i, j, fit.verdicts(), counts);
      }
    }
    List<List<Integer>> all =
        Stream.of(counts).map(own -> Arrays.stream(own).boxed().toList()).toList();
    return new Counts(
        all.get(0),
        all.get(1),
        all.get(2),
        fit.comparison()
            .filter(
                tests ->
                    tests.tests().stream()
                        .anyMatch(test -> test.name().equals("distance") && test.p() <= 0.05))
            .isPresent());
  }

  private void count(
      double[][][] truth, int i, int j, Optional<Verdicts> verdicts, int[][] counts) {
    double[] weights = Stream.of(truth).mapToDouble(own -> own[i][j]).toArray();
    Optional<Verdicts.Pair> pair = verdicts.flatMap(all -> all.find(i, j));
    long having = Arrays.stream(weights).filter(weight -> Math.abs(weight) >= matters).count();
    DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
    add(
        counts,
        0,
        having == weights.length,
        pair.filter(own -> own.verdict() == Verdicts.Verdict.SHARED).isPresent());
    add(
        counts,
        1,
        having > 0 && Arrays.stream(weights).anyMatch(weight -> weight == 0),
        pair.filter(own -> own.verdict() == Verdicts.Verdict.SPECIFIC).isPresent());
    add(
        counts,
        2,
        range.getMax() - range.getMin() >= matters,
        pair.filter(own -> own.differenceQ() <= verdicts.orElseThrow().level()).isPresent());
    IntStream.range(0, weights.length)
        .forEach(
            k ->
                add(
                    counts,
                    3,
                    Math.abs(weights[k]) >= matters,
                    pair.filter(own -> own.associations().get(k).supported()).isPresent()));
    double none = verdicts.map(all -> all.equivalence().bound() / 5).orElse(0.0);
    IntStream.range(0, weights.length)
        .forEach(
            k ->
                add(
                    counts,
                    4,
                    Math.abs(weights[k]) <= none,
                    pair.filter(own -> own.associations().get(k).absent()).isPresent()));
    add(
        counts,
        5,
        weights.length > 1 && range.getMax() - range.getMin() <= none,
        pair.filter(Verdicts.Pair::equal).isPresent());
  }

  private static void add(int[][] counts, int kind, boolean real, boolean claimed) {
    counts[0][kind] += claimed ? 1 : 0;
    counts[1][kind] += real ? 1 : 0;
    counts[2][kind] += real && claimed ? 1 : 0;
  }
}
