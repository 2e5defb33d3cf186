package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Inputs on which the claims once changed with something that should not matter, or said two things
 * at once.
 */
class OneAnswerTest {
  private static final Path CASES = Path.of("src/test/resources/cases/claims");

  @TempDir private Path scratch;

  private Run run(String command, Object file, Object... flags) {
    return Run.of(
            Stream.concat(
                    Stream.of(
                        command, CASES.resolve(file.toString()), "--out", scratch.resolve("fit")),
                    Stream.of(flags))
                .toArray())
        .succeeded();
  }

  private Fit saved() {
    return ResultFolder.read(scratch.resolve("fit"));
  }

  private Verdicts verdicts() {
    return saved().verdicts().orElseThrow();
  }

  private Verdicts.Association first() {
    return verdicts().find(0, 1).orElseThrow().associations().get(0);
  }

  @Test
  void logRatiosOfOnePopulationDoNotDiffer() {
    run("fit", "clr-null.csv", "--transform", "clr", "--lambda", 0.3);
    assertEquals(List.of(), verdicts().differing());
    assertEquals(List.of(), verdicts().with(Verdicts.Verdict.SPECIFIC));
  }

  @Test
  void aSubjectInSmallUnitsKeepsTheirOwnWeight() {
    run("fit", "small-units.csv", "--within", "--each-subject").warns("--scale-subjects");
    assertEquals(-0.5, saved().table("subject-edges").orElseThrow().numbers("weight").get(0), 0.12);
  }

  @Test
  void scaledSubjectsCountAlike() {
    run("fit", "loud-subjects.csv", "--within").warns("--scale-subjects");
    assertTrue(first().weight() < 0);
    run("fit", "loud-subjects.csv", "--within", "--scale-subjects");
    assertEquals((30 * 0.5 - 10 * 0.5) / 40, first().weight(), 0.03);
  }

  @Test
  void aHeavyClusterIsNamedAndLeavesAUsefulInterval() {
    run("fit", "heavy-cluster.csv", "--cluster", "psu", "--row-weights", "w")
        .warns("cluster '1' has 26% of the weight");
    assertTrue(first().lower() > 0 && first().freedom() > 10, first()::toString);
  }

  @Test
  void oneRowLessChangesNoWeightMuch() throws IOException {
    run("fit", "thousand-rows.csv").prints("polychoric correlations");
    double all = first().weight();
    run(
        "fit",
        Files.write(
            scratch.resolve("fewer.csv"),
            Files.readAllLines(CASES.resolve("thousand-rows.csv")).subList(0, 1000)));
    assertEquals(all, first().weight(), 0.01);
  }

  @Test
  void anAmpleGroupBorrowsNoEdge() {
    run("fit", "borrowed.csv");
    Verdicts.Pair pair = verdicts().find(0, 1).orElseThrow();
    assertEquals(Verdicts.Verdict.UNDECIDED, pair.verdict());
    assertEquals(
        List.of(true, false),
        pair.associations().stream().map(Verdicts.Association::supported).toList());
  }

  @Test
  void compareLeadsWithThePairsOwnTestAndCountsThemOnce() {
    Run run = run("compare", "borrowed.csv", "--permutations", 19);
    run.prints(
        "p = "
            + Phrases.number(
                verdicts().pairs().stream()
                    .mapToDouble(Verdicts.Pair::differenceQ)
                    .min()
                    .orElseThrow())
            + ", from the tests of all pairs");
    assertFalse(run.out().contains("Pairs that differ"), run.out());
  }

  @Test
  void aPriorIsSaidToShapeTheFitAlone() {
    run("fit", "chain.csv", "--method", "sampler", "--prior", CASES.resolve("prior.csv"))
        .prints("The prior shapes the fit");
  }

  @Test
  void theMethodIsChosenAfterTheFilter() {
    run("fit", "rare-taxa.csv.gz", "--transform", "clr", "--min-present", 0.3)
        .prints("Method hierarchical was chosen");
  }

  @Test
  void skewIsNotTakenForAHandfulOfRows() {
    run("fit", "skewed.csv").warns("strongly skewed");
    assertTrue(
        saved().notices().stream().noneMatch(notice -> notice.code().equals("verdicts-handful")));
  }

  @Test
  void theGraphsCarryTheVerdicts() throws IOException {
    run("fit", "borrowed.csv", "--lambda", 5);
    String supported = Files.readString(scratch.resolve("fit/supported.graphml"));
    assertEquals(
        13, supported.lines().filter(line -> line.contains("<data key=\"in_fit\">false<")).count());
    run("fit", "borrowed.csv");
    String graph = Files.readString(scratch.resolve("fit/network.graphml"));
    assertEquals(
        13, graph.lines().filter(line -> line.contains("<data key=\"supported\">true<")).count());
    assertTrue(graph.contains("<data key=\"unpenalised_lower\">" + first().lower() + "<"));
  }
}
