package org.jointnet.inference.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.junit.jupiter.api.Test;

/**
 * Absent and equal pairs, centralities and covariances, against their definitions and against known
 * truths.
 */
class EquivalenceAndCentralitiesTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();
  private static final FitOptions QUICK =
      FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.1);

  private static DesignBuilder family(int variables, double sharing) {
    return Design.builder()
        .recipe(DesignBuilder.Values.FAMILY)
        .graph(DesignBuilder.Graph.RANDOM)
        .variables(variables)
        .sharing(sharing)
        .groups(2)
        .rows(2000);
  }

  private static Fit fit(DesignBuilder design, long seed, FitOptions options) {
    return JOINTNET.fit(design.build().simulate(seed, SOLVER).data(), options);
  }

  private static List<Integer> rows(Table table, String column, String value) {
    return IntStream.range(0, table.rowCount())
        .filter(row -> table.texts(column).get(row).equals(value))
        .boxed()
        .toList();
  }

  /**
   * The p-values are worked out from the table's own weights and errors, and adjusted by their
   * ranks.
   */
  @Test
  void absenceIsTwoOneSidedTestsUnderBenjaminiAndHochbergsRule() {
    Verdicts verdicts =
        fit(family(12, 0.6).rows(800), 1, QUICK.with("all-pairs", true)).verdicts().orElseThrow();
    List<Verdicts.Association> all =
        verdicts.pairs().stream().map(pair -> pair.associations().get(0)).toList();
    ToDoubleFunction<Verdicts.Association> p =
        own ->
            Erfc.value(
                    (FisherZ.of(0.1) - Math.abs(FisherZ.of(own.weight())))
                        / own.standardError()
                        / Math.sqrt(2))
                / 2;
    double[] sorted = all.stream().mapToDouble(p).sorted().toArray();
    double threshold =
        IntStream.range(0, 66)
            .filter(rank -> sorted[rank] <= 0.05 * (rank + 1) / 66)
            .mapToDouble(rank -> sorted[rank])
            .max()
            .orElseThrow();
    all.forEach(own -> assertEquals(p.applyAsDouble(own) <= threshold, own.absent()));
    assertEquals(
        all.stream().filter(Verdicts.Association::absent).count(),
        verdicts.equivalence().absent().get(0));
  }

  @Test
  void mostTrueZerosAreShownAndNoEdgeIs() {
    Simulation simulation = family(15, 0.6).build().simulate(1, SOLVER);
    Verdicts verdicts = JOINTNET.fit(simulation.data(), QUICK).verdicts().orElseThrow();
    List<Network> truth = simulation.truth().estimate().networks();
    for (Verdicts.Pair pair : verdicts.pairs()) {
      double[] weights =
          truth.stream()
              .mapToDouble(network -> network.weightOf(pair.source(), pair.target()))
              .toArray();
      assertFalse(pair.associations().get(0).absent() && weights[0] != 0);
      assertFalse(pair.equal() && Math.abs(weights[0] - weights[1]) > 0.1);
    }
    assertTrue(verdicts.equivalence().absent().get(0) > 0.9 * (105 - truth.get(0).edgeCount()));
    assertTrue(verdicts.equivalence().equal() > 50);
  }

  @Test
  void theRowsThatAreSaidToBeNeededShowMostTrueZeros() {
    Verdicts.Equivalence few =
        fit(family(15, 1).rows(150), 1, QUICK).verdicts().orElseThrow().equivalence();
    assertEquals(List.of(0L, 0L), few.absent());
    Verdicts.Equivalence enough =
        fit(family(15, 1).rows((int) few.rowsNeeded()), 1, QUICK)
            .verdicts()
            .orElseThrow()
            .equivalence();
    assertEquals(0.8 * 83, enough.absent().get(0), 12);
  }

  @Test
  void nothingIsAbsentWhereTooFewVariablesCanBeHeldFixed() {
    FitOptions wide = QUICK.with("lambda", 0.5).with("negligible", 0.5);
    assertTrue(
        fit(family(10, 1).rows(60), 1, wide).verdicts().orElseThrow().equivalence().absent().get(0)
            > 0);
    Fit fit = fit(family(150, 1).rows(30), 1, wide);
    assertEquals(List.of(0L, 0L), fit.verdicts().orElseThrow().equivalence().absent());
    assertEquals(Optional.empty(), fit.tableOf(Table.Kind.CENTRALITIES));
  }

  @Test
  void aLowProbabilityIsWithheldWhereAnEdgeCouldNotBeSeen() {
    List<Verdicts.Pair> pairs =
        fit(family(10, 1).strength(0.5).rows(40), 1, QUICK.with("all-pairs", true))
            .verdicts()
            .orElseThrow()
            .pairs();
    assertEquals(45, pairs.size());
    pairs.forEach(pair -> assertFalse(pair.associations().get(0).probability() < 0.5));
  }

  @Test
  void expectedInfluenceIsTheSumOfTheWeightsWithTheVarianceThatTheirCovariancesGive() {
    Fit fit = fit(family(6, 0.6).rows(300), 1, QUICK.withAnalysis("weight-covariances", true));
    String variable = fit.variables().get(0);
    String group = fit.estimate().networks().get(0).name();
    Table covariances = fit.table("weight-covariances").orElseThrow();
    double variance =
        rows(covariances, "group", group).stream()
            .filter(
                row ->
                    covariances.texts("source").get(row).equals(variable)
                        && covariances.texts("other_source").get(row).equals(variable))
            .mapToDouble(
                row ->
                    covariances.numbers("covariance").get(row)
                        * (covariances
                                .texts("target")
                                .get(row)
                                .equals(covariances.texts("other_target").get(row))
                            ? 1
                            : 2))
            .sum();
    Table centralities = fit.tableOf(Table.Kind.CENTRALITIES).orElseThrow();
    int row = rows(centralities, "measure", "expected_influence").get(0);
    double sum =
        fit.verdicts().orElseThrow().pairs().stream()
            .filter(pair -> pair.source() == 0)
            .mapToDouble(pair -> pair.associations().get(0).weight())
            .sum();
    assertEquals(sum, centralities.numbers("value").get(row), 1e-12);
    assertEquals(
        sum + 1.959964 * Math.sqrt(variance), centralities.numbers("upper").get(row), 1e-6);
  }

  /**
   * Partial correlations of normal data covary as plain ones do (Pearson and Filon 1898), with the
   * signs of the inverse.
   */
  @Test
  void theCovariancesAreThoseOfNormalTheory() {
    Simulation simulation = family(5, 1).groups(1).rows(20_000).build().simulate(1, SOLVER);
    Fit fit = JOINTNET.fit(simulation.data(), QUICK.withAnalysis("weight-covariances", true));
    Network truth = simulation.truth().estimate().networks().get(0);
    ToDoubleBiFunction<Integer, Integer> r = (i, j) -> i.equals(j) ? 1 : -truth.weightOf(i, j);
    Table table = fit.table("weight-covariances").orElseThrow();
    assertEquals(55, table.rowCount());
    for (int row = 0; row < table.rowCount(); row++) {
      int at = row;
      int[] e =
          Stream.of("source", "target", "other_source", "other_target")
              .mapToInt(column -> fit.variables().indexOf(table.texts(column).get(at)))
              .toArray();
      double ij = r.applyAsDouble(e[0], e[1]);
      double ik = r.applyAsDouble(e[0], e[2]);
      double il = r.applyAsDouble(e[0], e[3]);
      double jk = r.applyAsDouble(e[1], e[2]);
      double jl = r.applyAsDouble(e[1], e[3]);
      double kl = r.applyAsDouble(e[2], e[3]);
      double expected =
          ij * kl * (ik * ik + il * il + jk * jk + jl * jl) / 2
              + ik * jl
              + il * jk
              - ij * (ik * il + jk * jl)
              - kl * (ik * jk + il * jl);
      assertEquals(expected, 20_000 * table.numbers("covariance").get(row), 0.06);
    }
  }

  @Test
  void groupsOfUnequalSizeWithOneNetworkDoNotDifferInStrength() {
    DoubleSummaryStatistics differences = new DoubleSummaryStatistics();
    long rejected = 0;
    for (int seed = 0; seed < 20; seed++) {
      Table table =
          fit(family(15, 1).rows(1500, 100), seed, QUICK)
              .tableOf(Table.Kind.CENTRALITY_DIFFERENCES)
              .orElseThrow();
      for (int row : rows(table, "measure", "strength").subList(0, 15)) {
        differences.accept(table.numbers("difference").get(row));
        rejected += table.numbers("p").get(row) < 0.05 ? 1 : 0;
      }
    }
    // Plain sums of absolute weights would differ by about 0.7.
    assertEquals(0, differences.getAverage(), 0.06);
    assertEquals(0.05 * 300, (double) rejected, 11);
  }

  @Test
  void strengthsIntervalsCover() {
    int covered = 0;
    for (int seed = 0; seed < 20; seed++) {
      Simulation simulation = family(15, 0.6).rows(600).build().simulate(seed, SOLVER);
      Table table =
          JOINTNET.fit(simulation.data(), QUICK).tableOf(Table.Kind.CENTRALITIES).orElseThrow();
      for (int row : rows(table, "measure", "strength")) {
        Network truth = simulation.truth().estimate().networks().get(row / 15);
        double strength =
            IntStream.range(0, 15)
                .filter(i -> i != row % 15)
                .mapToDouble(i -> Math.abs(truth.weightOf(i, row % 15)))
                .sum();
        covered +=
            table.numbers("lower").get(row) <= strength
                    && strength <= table.numbers("upper").get(row)
                ? 1
                : 0;
      }
    }
    assertEquals(0.955, covered / 600.0, 0.025);
  }

  @Test
  void aFileOfTooManyCovariancesIsRefused() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> fit(family(80, 1).rows(50), 1, QUICK.withAnalysis("weight-covariances", true)));
    assertTrue(refusal.getMessage().contains("Keep fewer variables"), refusal::getMessage);
  }
}
