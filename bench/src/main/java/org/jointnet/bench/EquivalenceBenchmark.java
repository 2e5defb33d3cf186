package org.jointnet.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.jointnet.lab.Simulator;

/**
 * The claims of absence and equality, and the centralities' intervals and tests, against known
 * networks.
 */
final class EquivalenceBenchmark implements Bench.Benchmark {
  private static final int RUNS = 100;

  private record Case(String name, Simulator design, FitOptions options) {}

  /** One fit, and the weights behind it. */
  private record Outcome(Fit fit, List<Network> truth) {
    Verdicts verdicts() {
      return fit.verdicts().orElseThrow();
    }

    double bound() {
      return verdicts().equivalence().bound() - 1e-9;
    }

    double range(int i, int j) {
      DoubleSummaryStatistics weights =
          truth.stream().mapToDouble(network -> network.weightOf(i, j)).summaryStatistics();
      return weights.getMax() - weights.getMin();
    }

    /** Returns the true size of what each claim of absence, or else of equality, is about. */
    double[] claimed(boolean absent) {
      return verdicts().pairs().stream()
          .flatMapToDouble(
              pair ->
                  absent
                      ? IntStream.range(0, truth.size())
                          .filter(k -> pair.associations().get(k).absent())
                          .mapToDouble(
                              k -> Math.abs(truth.get(k).weightOf(pair.source(), pair.target())))
                      : DoubleStream.of(range(pair.source(), pair.target()))
                          .filter(range -> pair.equal()))
          .toArray();
    }

    double wrong(boolean absent) {
      return Arrays.stream(claimed(absent))
          .map(size -> size >= bound() ? 1 : 0)
          .average()
          .orElse(0);
    }

    /** Returns the share of the true zeros that are claimed. */
    double found(boolean absent) {
      int size = fit.variables().size();
      double zeros =
          IntStream.range(0, size * size)
              .filter(c -> c / size < c % size)
              .mapToLong(
                  c ->
                      absent
                          ? truth.stream()
                              .filter(network -> network.weightOf(c / size, c % size) == 0)
                              .count()
                          : range(c / size, c % size) < 1e-9 ? 1 : 0)
              .sum();
      return Arrays.stream(claimed(absent)).filter(own -> own < 1e-9).count() / zeros;
    }

    double centrality(String measure, String group, String variable) {
      int j = fit.variables().indexOf(variable);
      Network network =
          truth.stream().filter(own -> own.name().equals(group)).findFirst().orElseThrow();
      Network first = fit.estimate().networks().get(0);
      return IntStream.range(0, fit.variables().size())
          .filter(
              i ->
                  i != j
                      && !(measure.startsWith("bridge")
                          && first.nodeValue("shared_community", i)
                              == first.nodeValue("shared_community", j)))
          .mapToDouble(i -> network.weightOf(i, j))
          .map(weight -> measure.equals("strength") ? Math.abs(weight) : weight)
          .sum();
    }

    double coverage(String measure) {
      return fit.tableOf(Table.Kind.CENTRALITIES)
          .map(
              table ->
                  IntStream.range(0, table.rowCount())
                      .filter(row -> table.texts("measure").get(row).equals(measure))
                      .map(
                          row -> {
                            double value =
                                centrality(
                                    measure,
                                    table.texts("group").get(row),
                                    table.texts("variable").get(row));
                            return table.numbers("lower").get(row) <= value
                                    && value <= table.numbers("upper").get(row)
                                ? 1
                                : 0;
                          })
                      .average()
                      .orElse(Double.NaN))
          .orElse(Double.NaN);
    }

    /**
     * Returns the share of the differences in strength that are found, between groups or within
     * them, and are none or have the wrong sign.
     */
    double wrongDifferences(boolean between) {
      return fit.tableOf(Table.Kind.CENTRALITY_DIFFERENCES)
          .map(
              table ->
                  IntStream.range(0, table.rowCount())
                      .filter(
                          row ->
                              table.texts("measure").get(row).equals("strength")
                                  && table.numbers("q").get(row) <= 0.05
                                  && between
                                      != table
                                          .texts("group")
                                          .get(row)
                                          .equals(table.texts("other_group").get(row)))
                      .map(
                          row ->
                              Math.signum(table.numbers("difference").get(row))
                                          * (centrality(
                                                  "strength",
                                                  table.texts("group").get(row),
                                                  table.texts("variable").get(row))
                                              - centrality(
                                                  "strength",
                                                  table.texts("other_group").get(row),
                                                  table.texts("other_variable").get(row)))
                                      > 1e-9
                                  ? 0
                                  : 1)
                      .average()
                      .orElse(0))
          .orElse(Double.NaN);
    }
  }

  @Override
  public void run(Workspace workspace, Inputs inputs) {
    Markdown.header(
        "Absent and equal pairs (wrong / true zeros found), coverage of centralities, and wrong"
            + " differences in strength, in %",
        "design",
        "absent",
        "equal",
        "strength",
        "expected influence",
        "bridge",
        "between groups",
        "within groups");
    for (Case own : cases(inputs)) {
      List<Outcome> runs =
          Replications.of(
              RUNS,
              (jointNet, seed) -> {
                Simulation simulation = own.design().simulate(seed, Inputs.SOLVER);
                return new Outcome(
                    jointNet.fit(simulation.data(), own.options()),
                    simulation.truth().estimate().networks());
              });
      Markdown.row(
          Stream.of(
                  Stream.of(own.name()),
                  Stream.of(true, false)
                      .map(
                          absent ->
                              Replications.percent(runs, run -> run.wrong(absent))
                                  + " / "
                                  + Replications.percent(runs, run -> run.found(absent))),
                  Stream.of("strength", "expected_influence", "bridge_expected_influence")
                      .map(measure -> Replications.percent(runs, run -> run.coverage(measure))),
                  Stream.of(true, false)
                      .map(
                          between ->
                              Replications.percent(runs, run -> run.wrongDifferences(between))))
              .flatMap(cells -> cells)
              .toArray());
    }
  }

  private static List<Case> cases(Inputs inputs) {
    FitOptions numbers =
        FitOptions.defaults()
            .withMethod("hierarchical")
            .withPenalty("l1")
            .with("lambda", 0.1)
            .withAnalysis("checks", false);
    Function<UnaryOperator<DesignBuilder>, Simulator> family =
        change ->
            change
                .apply(
                    Design.builder()
                        .recipe(DesignBuilder.Values.FAMILY)
                        .graph(DesignBuilder.Graph.RANDOM)
                        .variables(15)
                        .groups(2)
                        .sharing(0.6)
                        .rows(2000))
                .build();
    List<Case> cases =
        new ArrayList<>(
            List.of(
                new Case("sparse, 2000 rows", family.apply(design -> design), numbers),
                new Case("sparse, 300 rows", family.apply(design -> design.rows(300)), numbers),
                new Case(
                    "one network, 2000 and 150 rows",
                    family.apply(design -> design.sharing(1).rows(2000, 150)),
                    numbers),
                new Case("four groups", family.apply(design -> design.groups(4)), numbers),
                new Case(
                    "five answers",
                    family.apply(design -> design.answers(5, 0.7)),
                    numbers.withCorrelation(Correlation.POLYCHORIC)),
                new Case(
                    "binary",
                    family.apply(design -> design.recipe(DesignBuilder.Values.BINARY_FAMILY)),
                    numbers.withMethod("ising").with("lambda", 0.03)),
                new Case(
                    "100 subjects, within",
                    family.apply(design -> design.subjects(100).rows(3000)),
                    numbers.with(Options.LEVEL, SubjectLevel.WITHIN)),
                new Case(
                    "weights", family.apply(design -> design.rows(3000).oversampling(5)), numbers),
                new Case(
                    "half the pairs at 0.1",
                    (seed, solver) -> atBound(0.1).simulate(List.of(2000, 2000), seed),
                    numbers),
                new Case(
                    "half the pairs at 0.11",
                    (seed, solver) -> atBound(0.11).simulate(List.of(2000, 2000), seed),
                    numbers)));
    for (DenseTruth truth : DenseTruth.all(inputs)) {
      for (int rows : new int[] {300, 2000}) {
        cases.add(
            new Case(
                truth.name() + ", " + rows + " rows",
                (seed, solver) -> truth.simulate(List.of(rows, rows), seed),
                numbers));
      }
    }
    return cases;
  }

  /**
   * Returns the truth of 15 variables in which every other pair has a weight of one size. The
   * second group loses a fifth of those, which then differ by as much.
   */
  private static DenseTruth atBound(double size) {
    SymmetricMatrix.Builder matrix = SymmetricMatrix.builder(15);
    Random random = new Random(1);
    for (int j = 0; j < 15; j++) {
      matrix.add(j, j, 1);
      for (int i = (j + 1) % 2; i < j; i += 2) {
        matrix.add(i, j, random.nextBoolean() ? size : -size);
      }
    }
    return new DenseTruth("", matrix.build());
  }
}
