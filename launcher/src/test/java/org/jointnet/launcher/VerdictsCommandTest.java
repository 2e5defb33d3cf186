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
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts as a user of the command line meets them. */
class VerdictsCommandTest {
  @TempDir Path scratch;

  private Run fit(Object... args) {
    return Run.of(
        Stream.concat(Stream.of("fit", "--out", scratch.resolve("fit")), Stream.of(args))
            .toArray());
  }

  private Fit saved() {
    return ResultFolder.read(scratch.resolve("fit"));
  }

  @Test
  void theSummaryLeadsWithThemAndTheFolderGivesThemBack() throws IOException {
    Run run = fit(Run.WINE, "--fdr", 0.1).succeeded();
    assertTrue(run.out().startsWith("Verdicts, at a false discovery rate of 10%"), run.out());
    Verdicts expected =
        JointNet.create()
            .fit(
                TableReader.defaults().read(Path.of(Run.WINE)),
                FitOptions.defaults().with("fdr", 0.1))
            .verdicts()
            .orElseThrow();
    assertEquals(expected, saved().verdicts().orElseThrow());
    run.prints(expected.with(Verdicts.Verdict.SHARED).size() + " edges are shared by all 3 groups");
    assertEquals(
        1 + 3 * expected.pairs().size(),
        Files.readAllLines(scratch.resolve("fit/associations.csv")).size());
  }

  @Test
  void theyCanBeLeftOut() {
    fit(Run.WINE, "--lambda", 0.2).succeeded();
    assertFalse(
        fit(Run.WINE, "--lambda", 0.2, "--no-verdicts").succeeded().out().contains("Verdicts"));
    assertFalse(Files.exists(scratch.resolve("fit/pairs.csv")));
    fit(Run.WINE, "--fdr", 5).isRefusedWith("fdr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--method=jgl", "--method=sns", "--method=bayesian", "--separate", "--adjust=ash"})
  void everyWayOfFittingFindsTheStrongestEdgeOfTheWines(String option) {
    fit(Run.WINE, option).succeeded();
    List<String> names = saved().variables();
    Verdicts.Pair pair =
        saved()
            .verdicts()
            .orElseThrow()
            .find(names.indexOf("flavanoids"), names.indexOf("total_phenols"))
            .orElseThrow();
    assertTrue(pair.associations().get(1).supported());
  }

  @Test
  void layersGetTheVerdictsOfTheObservedNetworks() {
    fit("../examples/tissues.csv")
        .succeeded()
        .prints("Verdicts on the observed networks", "are not tested");
    Verdicts.Pair pair = saved().verdicts().orElseThrow().find(0, 1).orElseThrow();
    fit("../examples/tissues.csv", "--method", "hierarchical").succeeded();
    assertEquals(
        saved().verdicts().orElseThrow().find(0, 1).orElseThrow().associations().get(0).lower(),
        pair.associations().get(0).lower(),
        1e-9);
  }

  @Test
  void aCovarianceMatrixGetsFishersIntervalAndSaysSo() throws IOException {
    Path matrix = Files.writeString(scratch.resolve("r.csv"), "a,b,c\n1,0.5,0\n0.5,1,0\n0,0,1\n");
    fit(matrix, "--covariance", "--sample-size", 104).succeeded().prints("assume normal data");
    Verdicts.Association found =
        saved().verdicts().orElseThrow().find(0, 1).orElseThrow().associations().get(0);
    assertEquals(0.5, found.weight(), 1e-9);
    assertEquals(Math.tanh(Math.log(3) / 2 - 0.1959964), found.lower(), 1e-6);
  }

  @Test
  void aDamagedTableIsNamed() throws IOException {
    fit(Run.WINE, "--lambda", 0.2).succeeded();
    Path pairs = scratch.resolve("fit/pairs.csv");
    Files.writeString(pairs, Files.readString(pairs).replace(",undecided,", ",perhaps,"));
    Run.of("report", scratch.resolve("fit")).isRefusedWith("pairs.csv");
  }
}
