package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.io.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each named edge must bear a reader's check. The files were simulated from known truths. */
class ClaimsTest {
  private static final Path CLAIMS = Path.of("src/test/resources/cases/claims");
  private static final String BROKEN = "false discovery rate of 5% does not hold";

  @TempDir Path scratch;

  private Run run(String command, Object file, Object... options) {
    return Run.of(
            Stream.concat(
                    Stream.of(
                        command, CLAIMS.resolve(file.toString()), "--out", scratch.resolve("fit")),
                    Stream.of(options))
                .toArray())
        .succeeded();
  }

  private Fit saved() {
    return ResultFolder.read(scratch.resolve("fit"));
  }

  private Verdicts verdicts() {
    return saved().verdicts().orElseThrow();
  }

  private List<String> claims() {
    return verdicts().pairs().stream()
        .filter(pair -> pair.verdict() != Verdicts.Verdict.UNDECIDED)
        .map(pair -> pair.source() + "-" + pair.target() + " " + pair.verdict())
        .toList();
  }

  /** Writes groups a and b of x, y and z, where y follows x with a correlation for each. */
  private Path table(int rows, double[] correlations, DoubleBinaryOperator third)
      throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("group,x,y,z"));
    for (int k = 0; k < 2; k++) {
      for (int i = 0; i < rows; i++) {
        double x = random.nextGaussian();
        double y =
            correlations[k] * x
                + Math.sqrt(1 - correlations[k] * correlations[k]) * random.nextGaussian();
        lines.add(
            "ab".charAt(k)
                + ","
                + x
                + ","
                + y
                + ","
                + (k == 0 ? random.nextGaussian() : third.applyAsDouble(i, random.nextGaussian())));
      }
    }
    return Files.write(scratch.resolve("table.csv"), lines);
  }

  @Test
  void aReversedSignIsSaidFirstAndItsDifferenceHasFishersInterval() throws IOException {
    Run run = run("fit", table(2000, new double[] {0.25, -0.25}, (i, z) -> z));
    assertTrue(
        run.out().lines().skip(1).findFirst().orElseThrow().contains("opposite signs"), run.out());
    Verdicts.Pair pair = verdicts().find(0, 1).orElseThrow();
    assertEquals(List.of(pair), verdicts().reversed());
    Verdicts.Difference difference = pair.difference();
    assertEquals(
        pair.associations().get(0).weight() - pair.associations().get(1).weight(),
        difference.weight(),
        1e-12);
    assertTrue(difference.lower() < 0.5 && 0.5 < difference.upper());
    assertEquals(
        2 * 1.96 * (1 - 0.25 * 0.25) * Math.sqrt(2.0 / 1996),
        difference.upper() - difference.lower(),
        0.006);
    assertTrue(
        Files.readAllLines(scratch.resolve("fit/pairs.csv"))
            .get(0)
            .endsWith("difference_q,reversed,difference,difference_lower,difference_upper,equal"));
  }

  @Test
  void aVariableThatIsSeenInTwoRowsGetsNoIntervalAndIsNamed() throws IOException {
    run(
            "fit",
            table(40, new double[] {0.7, 0.7}, (i, z) -> i < 2 ? 3 + z : 0),
            "--set",
            "all-pairs=true")
        .warns("'z' varies in only a handful of the rows of group 'b'");
    Verdicts.Pair pair = verdicts().find(0, 2).orElseThrow();
    assertTrue(Double.isFinite(pair.associations().get(0).lower()));
    assertTrue(Double.isNaN(pair.associations().get(1).lower()));
    assertFalse(pair.associations().get(1).supported());
    assertEquals(Verdicts.Verdict.SHARED, verdicts().find(0, 1).orElseThrow().verdict());
  }

  @Test
  void aSmallGroupIsNotCreditedWithALargeOnesEdges() {
    Path truth = scratch.resolve("truth");
    Run.of(
            "simulate",
            "random",
            "--recipe",
            "family",
            "-p",
            30,
            "--rows",
            "2000,60",
            "--out",
            truth)
        .succeeded();
    run("fit", truth.resolve("data.csv"));
    assertTrue(verdicts().supportedIn(0).size() > 40);
    assertFalse(verdicts().supportedIn(1).isEmpty());
    for (Verdicts.Pair pair : verdicts().supportedIn(1)) {
      Verdicts.Association own = pair.associations().get(1);
      assertTrue(own.lower() * own.upper() > 0 && own.probability() > 0.8, pair::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"empty-item.csv", "empty-number.csv"})
  void aNearlyEmptyColumnLeavesTheOthersAsTheyAreWithoutIt(String file) {
    run("fit", file, "--ignore", "vh");
    List<String> without = claims();
    assertEquals(2, verdicts().with(Verdicts.Verdict.SPECIFIC).size());
    run("fit", file).warns("'vh'");
    assertEquals(without, claims());
  }

  @Test
  void theOrderOfRowsWithGapsChangesNothing() {
    run("fit", "order-a.csv", "--order", "g0,g1,g2").prints("Missing values were imputed");
    List<String> claims = claims();
    List<Verdicts.Pair> pairs = verdicts().pairs();
    run("fit", "order-b.csv", "--order", "g0,g1,g2");
    assertEquals(claims, claims());
    for (Verdicts.Pair pair : pairs) {
      assertEquals(
          pair.meanWeight(),
          verdicts().find(pair.source(), pair.target()).orElseThrow().meanWeight(),
          1e-6);
    }
  }

  @Test
  void aFloorInOneGroupDrawsAWarningAndIsNoDifferenceBehindTheAnswers() {
    run("fit", "floor.csv");
    assertEquals(List.of(), verdicts().differing());
    run("fit", "floor.csv", "--correlation", "pearson")
        .prints(BROKEN)
        .warns("--correlation polychoric");
    run("compare", "floor.csv", "--correlation", "polychoric", "--permutations", 39);
    saved()
        .comparison()
        .orElseThrow()
        .tests()
        .forEach(test -> assertTrue(test.p() > 0.05, test::toString));
  }

  @Test
  void aSampleChosenByItsSumDrawsAWarning() {
    run("fit", "sum-cutoff.csv").prints(BROKEN).warns("sums have a floor at 6");
  }

  @Test
  void removingComponentsPromisesNoRate() {
    run("fit", Path.of(Run.WINE).toAbsolutePath(), "--factors", 1).prints(BROKEN);
  }

  @Test
  void theSystemicLayersSupportedEdgesAreTrueOnes() {
    Path folder = scratch.resolve("truth");
    Run.of(
            "simulate",
            "chain",
            "--recipe",
            "xie2016",
            "-p",
            6,
            "-n",
            3000,
            "-k",
            3,
            "--out",
            folder)
        .succeeded();
    run("fit", folder.resolve("data.csv")).prints("Verdicts on the observed networks");
    Fit truth = ResultFolder.read(folder);
    Table table = saved().tableOf(Table.Kind.LAYER_ASSOCIATIONS).orElseThrow();
    int[] supported =
        IntStream.range(0, table.rowCount())
            .filter(r -> table.texts("supported").get(r).equals("true"))
            .toArray();
    assertEquals(truth.network("systemic").edgeCount(), supported.length);
    for (int r : supported) {
      double weight =
          truth
              .network("systemic")
              .weightOf(
                  truth.variables().indexOf(table.texts("source").get(r)),
                  truth.variables().indexOf(table.texts("target").get(r)));
      assertEquals(
          weight,
          table.numbers("weight").get(r),
          table.numbers("upper").get(r) - table.numbers("lower").get(r));
    }
  }

  @Test
  void theIntervalOfSharingHoldsTheTrueShare() {
    Path truth = scratch.resolve("truth");
    Run.of(
            "simulate",
            "random",
            "--recipe",
            "family",
            "-p",
            60,
            "-n",
            400,
            "--sharing",
            0.5,
            "--out",
            truth)
        .succeeded();
    run("fit", truth.resolve("data.csv"));
    Verdicts.Overlap overlap = verdicts().overlaps().get(0);
    assertTrue(0.3 < overlap.lower() && overlap.lower() < 0.5, overlap::toString);
    assertTrue(0.5 < overlap.upper() && overlap.upper() < 0.7, overlap::toString);
  }
}
