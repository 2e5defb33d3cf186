package org.jointnet.plugin.hierarchical;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Tuning;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

/** The bootstrap, the stability tuner and the permutation tests, through real estimators. */
class UncertaintyTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions LASSO =
      FitOptions.defaults().withMethod("hierarchical").withPenalty("l1");

  /**
   * Without a penalty the weight of two variables is their correlation, whose interval Fisher's z
   * gives.
   */
  @Test
  void theIntervalOfACorrelationIsCloseToFishers() {
    Network network =
        JOINTNET
            .fit(Samples.continuous(2, 1, 500), LASSO.with("lambda", 0).withBootstrap(999))
            .network("g1");
    double z = 0.5 * Math.log((1 + network.weight(0)) / (1 - network.weight(0)));
    assertEquals(Math.tanh(z - 1.96 / Math.sqrt(497)), network.value("lower", 0), 0.015);
    assertEquals(Math.tanh(z + 1.96 / Math.sqrt(497)), network.value("upper", 0), 0.015);
    assertEquals(1, network.value("stability", 0));
  }

  @Test
  void theCutoffKeepsExactlyTheStableEdgesWithTheirNumbers() {
    Dataset data = Samples.continuous(10, 2, 80);
    FitOptions options = LASSO.with("lambda", 0.1).withBootstrap(50);
    Network all = JOINTNET.fit(data, options).network("g1");
    Network kept = JOINTNET.fit(data, options.withStabilityCutoff(0.9)).network("g1");
    assertArrayEquals(
        IntStream.range(0, all.edgeCount())
            .filter(e -> all.value("stability", e) >= 0.9)
            .mapToDouble(all::weight)
            .toArray(),
        IntStream.range(0, kept.edgeCount()).mapToDouble(kept::weight).toArray());
    assertTrue(kept.edgeCount() >= 9 && kept.edgeCount() < all.edgeCount());
    assertTrue(Double.isFinite(Textbook.logDeterminant(kept.matrix().toDense())));
  }

  @Test
  void aColumnThatADrawMakesConstantIsCountedAndIsNoEvidence() {
    Dataset data =
        Samples.changed(
            Samples.continuous(3, 3, 30),
            columns -> {
              Arrays.setAll(columns[0], i -> i == 0 ? 1 : 0);
              columns[1][0] = 50;
            });
    Fit fit = JOINTNET.fit(data, LASSO.with("lambda", 0.1).withBootstrap(60));
    assertTrue(
        fit.warnings()
            .toString()
            .matches(".*In \\d+ of 60 bootstrap resamples, a variable was constant.*"),
        fit.warnings().toString());
    assertEquals(1, fit.network("g1").value("stability", fit.network("g1").matrix().indexOf(0, 1)));
  }

  /** Six rows determine four variables without a penalty, and a draw of them seldom does. */
  @Test
  void aDrawWithoutASolutionDoesNotEndTheRun() {
    Fit fit = JOINTNET.fit(Samples.continuous(4, 4, 6), LASSO.with("lambda", 0).withBootstrap(20));
    assertTrue(
        fit.warnings().toString().contains("of 20 bootstrap resamples, there was no fit"),
        fit.warnings().toString());
  }

  private static Dataset withLast(Dataset data, Consumer<double[][]> change) {
    List<Group> groups = new ArrayList<>(data.groups());
    groups.set(groups.size() - 1, Samples.changed(data, change).groups().get(groups.size() - 1));
    return data.withGroups(groups);
  }

  /** One population, dealt to three groups. */
  private static Dataset alike(long seed) {
    double[][] all = Samples.continuous(6, seed, 240).groups().get(0).columns();
    return Samples.of(
        IntStream.range(0, 3)
            .mapToObj(k -> Textbook.matrix(6, 80, (j, i) -> all[j][80 * k + i]))
            .toList());
  }

  @Test
  void aPlantedDifferenceIsFoundInItsPairAlone() {
    Fit fit =
        JOINTNET.compare(
            withLast(alike(1), columns -> Arrays.setAll(columns[0], i -> -columns[0][i])),
            FitOptions.defaults(),
            99);
    Comparison comparison = fit.comparison().orElseThrow();
    assertEquals(0.01, comparison.tests().get(0).p());
    assertEquals(
        List.of("0 1"),
        comparison.differences().stream()
            .filter(pair -> pair.adjustedP() <= 0.05)
            .map(pair -> pair.source() + " " + pair.target())
            .toList());
    for (Comparison.Difference pair : comparison.differences()) {
      double[] weights =
          fit.estimate().networks().stream()
              .mapToDouble(network -> network.weightOf(pair.source(), pair.target()))
              .sorted()
              .toArray();
      assertEquals(weights[2] - weights[0], pair.statistic(), 1e-3);
      assertTrue(pair.adjustedP() >= pair.p());
    }
  }

  @Test
  void underTheNullPValuesAreUniformWhateverTheGroupsMeansAndUnits() {
    long small =
        IntStream.range(0, 100)
            .filter(
                seed ->
                    JOINTNET
                            .compare(
                                withLast(
                                    alike(seed),
                                    columns ->
                                        Arrays.stream(columns)
                                            .forEach(
                                                column ->
                                                    Arrays.setAll(
                                                        column, i -> 100 + 7 * column[i]))),
                                LASSO.with("lambda", 0.1).withSeed(seed),
                                7)
                            .comparison()
                            .orElseThrow()
                            .tests()
                            .get(0)
                            .p()
                        <= 0.25)
            .count();
    // Binomial(100, 0.25) lies here 99 times in 100.
    assertTrue(small >= 14 && small <= 37, small + " of 100");
  }

  @Test
  void aVariableThatAGroupLacksIsNotTakenForADifference() {
    Fit fit =
        JOINTNET.compare(
            withLast(alike(2), columns -> Arrays.fill(columns[5], Double.NaN)),
            LASSO.with("lambda", 0.1),
            39);
    Comparison comparison = fit.comparison().orElseThrow();
    assertTrue(
        comparison.tests().stream().allMatch(test -> test.p() > 0.05),
        comparison.tests().toString());
    comparison
        .differences()
        .forEach(pair -> assertEquals(pair.target() == 5, Double.isNaN(pair.p())));
    assertTrue(fit.warnings().toString().contains("The comparison leaves out 'v6'"));
  }

  @Test
  void starsChoosesTheLastCandidateBeforeTheFirstUnstableOne() {
    Tuning tuning =
        JOINTNET
            .fit(Samples.continuous(25, 5, 100, 100), FitOptions.defaults().withTuner("stars"))
            .tunings()
            .get(0);
    assertTrue(
        tuning.candidates().subList(0, tuning.chosen() + 1).stream()
            .allMatch(candidate -> candidate.score() <= 0.05));
    assertTrue(tuning.candidates().get(tuning.chosen() + 1).score() > 0.05);
  }
}
