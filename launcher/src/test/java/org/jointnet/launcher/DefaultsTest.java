package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Progress;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user gets without options, against known truths. */
class DefaultsTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();

  @TempDir Path scratch;

  private static Dataset read(String name) {
    return TableReader.defaults().read(Path.of("src/test/resources/cases", name));
  }

  static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  /** Format 2's release reached 6.0654 here, where EM alone stops at 6.0822. */
  @Test
  void twoLayersReachTheLowerOfTwoMinima() {
    Fit fit =
        JOINTNET.fit(
            TableReader.defaults().read(Path.of("../examples/tissues.csv")),
            FitOptions.defaults()
                .withPenalty("hierarchical")
                .with("lambda1", 0.04)
                .with("lambda2", 0.024));
    assertTrue(fit.converged() && fit.estimate().convergence().objective() < 6.0654);
  }

  static void assertSystemicChain(Fit fit) {
    for (int j = 1; j < fit.variables().size(); j++) {
      assertTrue(fit.network("systemic").weightOf(j - 1, j) > 0, "the link to " + j);
    }
  }

  private static DesignBuilder family(DesignBuilder.Graph graph, int variables, double sharing) {
    return Design.builder()
        .recipe(DesignBuilder.Values.FAMILY)
        .graph(graph)
        .variables(variables)
        .sharing(sharing);
  }

  static Stream<DesignBuilder> designs() {
    return Stream.of(
        family(DesignBuilder.Graph.CHAIN, 150, 1).rows(40),
        family(DesignBuilder.Graph.RANDOM, 30, 0).groups(6).rows(200),
        family(DesignBuilder.Graph.RANDOM, 30, 1).rows(2000, 40),
        family(DesignBuilder.Graph.RANDOM, 20, 0.6)
            .recipe(DesignBuilder.Values.BINARY_FAMILY)
            .rows(400));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theDefaultIsNearTheBestOfItsPathWithFewFalseEdges(DesignBuilder design) {
    Simulation simulation = design.build().simulate(1, SOLVER);
    Score score = Score.of(JOINTNET.fit(simulation.data()), simulation.truth(), SOLVER);
    double best = simulation.bestMccOnPath(JOINTNET, FitOptions.defaults());
    assertTrue(
        best > 0.7 && score.get(Measure.MCC) >= best - 0.05,
        score.get(Measure.MCC) + " against " + best);
    assertTrue(score.get(Measure.FALSE_SHARE) <= 0.25, "false: " + score.get(Measure.FALSE_SHARE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "jgl", "bayesian", "sns"})
  void aTinyGroupIsNamedAndChangesNothingInTheOthers(String method) {
    Dataset data = read("tiny-group.csv");
    FitOptions options = FitOptions.defaults().withMethod(method);
    Fit fit = JOINTNET.fit(data, options);
    assertEquals(
        JOINTNET.fit(data.withGroups(data.groups().subList(0, 2)), options).estimate().matrices(),
        fit.estimate().matrices().subList(0, 2));
    assertEquals(0, fit.network("C").edgeCount());
    assertEquals(
        List.of(new Fact.Text("C")),
        fit.notices().stream()
            .filter(notice -> notice.code().equals("group-set-aside"))
            .map(notice -> notice.facts().get("group"))
            .toList());
  }

  @Test
  void rowsThatAreExtremeEverywhereDoNotFillAWideGraph() {
    Simulation simulation =
        family(DesignBuilder.Graph.CHAIN, 200, 1).groups(1).rows(300).build().simulate(1, SOLVER);
    Group normal = simulation.data().groups().get(0);
    double[] sizes = new Random(1).doubles(normal.size()).map(u -> Math.exp(3 * u)).toArray();
    Group heavy =
        normal.withColumns(
            Arrays.stream(normal.columns())
                .map(
                    column ->
                        IntStream.range(0, sizes.length)
                            .mapToDouble(i -> sizes[i] * column[i])
                            .toArray())
                .toArray(double[][]::new));
    Fit fit = JOINTNET.fit(simulation.data().withGroups(List.of(heavy)));
    assertTrue(codes(fit).contains("tails-heavy"));
    Score score = Score.of(fit, simulation.truth(), SOLVER);
    assertTrue(
        score.get(Measure.FALSE_SHARE) <= 0.25 && score.get(Measure.MCC) > 0.7,
        score.get(Measure.FALSE_SHARE) + ", " + score.get(Measure.MCC));
  }

  @Test
  void theLargeGroupsBesideATinyOneHaveTheirChain() {
    Fit fit = JOINTNET.fit(read("tiny-group.csv"));
    assertEquals(9, fit.network("A").edgeCount());
    assertTrue(IntStream.range(1, 10).allMatch(j -> fit.network("B").weightOf(j - 1, j) != 0));
  }

  @Test
  void aSmallGroupOfTheSameNetworkHasAtMostTwoEdgesOfItsOwn() {
    Estimate estimate = JOINTNET.fit(read("unequal.csv")).estimate();
    SymmetricMatrix small = estimate.matrices().get(1);
    assertTrue(small.pairCount() >= 5);
    assertTrue(
        IntStream.range(0, small.pairCount())
                .filter(e -> !estimate.isShared(small.row(e), small.column(e)))
                .count()
            <= 2);
  }

  @Test
  void aSetStrengthKeepsEqualWeightsAndIsWarnedOfUnequalGroups() {
    FitOptions set = FitOptions.defaults().with("lambda", 0.2);
    Fit fit = JOINTNET.fit(read("tiny-group.csv"), set);
    assertEquals(
        JOINTNET
            .fit(
                read("tiny-group.csv"),
                set.with("weights", "equal").with("coupling", 1).withLeastRows(0))
            .estimate()
            .matrices(),
        fit.estimate().matrices());
    assertTrue(
        codes(fit).containsAll(List.of("groups-unequal", "group-too-small")),
        fit.warnings().toString());
  }

  /** The figures are those that the first release gave with no options. */
  @Test
  void thePapersTuningGivesWhatItAlwaysDid() {
    Fit fit =
        JOINTNET.fit(
            read("tiny-group.csv"),
            FitOptions.defaults()
                .withMethod("hierarchical")
                .withTuner("bic")
                .with("weights", "equal"));
    assertEquals(
        List.of(25, 26), List.of(fit.network("A").edgeCount(), fit.network("B").edgeCount()));
  }

  private static Dataset noise(int variables, int rows, long seed) {
    return Samples.of(
        List.of(Textbook.normal(variables, rows, seed), Textbook.normal(variables, rows, ~seed)));
  }

  @Test
  void pureNoiseIsCalledSoAndHasHardlyAnyEdge() {
    List<Fit> fits =
        LongStream.range(0, 40).mapToObj(seed -> JOINTNET.fit(noise(30, 50, seed))).toList();
    assertTrue(fits.stream().filter(fit -> codes(fit).contains("no-dependence")).count() >= 35);
    assertTrue(fits.stream().mapToInt(fit -> fit.estimate().edgeCount()).sum() <= 20);
  }

  @Test
  void tooFewRowsAreWarnedOfBeforeAnyTuning() {
    List<String> events = new CopyOnWriteArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            events.add(stage);
          }

          @Override
          public void warn(Notice warning) {
            events.add(warning.code());
          }
        };
    Fit fit = JOINTNET.withProgress(listener).fit(Samples.continuous(400, 1, 10));
    assertEquals("rows-too-few", events.get(0));
    assertEquals(0, fit.estimate().edgeCount());
    assertEquals(1, fit.tunings().get(0).candidates().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../examples/wine.csv --ignore ash --transform normal-scores --top 10",
        "../examples/wine.csv --method sns --no-standardize",
        "../examples/wine.csv --method jgl --penalty fused --tuner cv --set folds=3",
        "../examples/wine.csv --method bayesian",
        "../examples/votes.csv",
        "../examples/tissues.csv --top 8",
        "src/test/resources/cases/tiny-group.csv --bootstrap 5"
      })
  void thePrintedCommandRepeatsTheFitWithoutTuning(String arguments) throws IOException {
    String marker = "To repeat this fit: jointnet ";
    String repeat =
        run("fit " + arguments, "tuned")
            .out()
            .lines()
            .filter(line -> line.startsWith(marker))
            .findFirst()
            .orElseThrow();
    assertFalse(run(repeat.substring(marker.length()), "set").out().contains("Tuning"));
    assertEquals(
        Files.readAllLines(scratch.resolve("tuned/edges.csv")),
        Files.readAllLines(scratch.resolve("set/edges.csv")));
  }

  private Run run(String command, String folder) {
    return Run.of(
            Stream.concat(
                    Stream.of(command.split(" ")), Stream.of("--out", scratch.resolve(folder)))
                .toArray())
        .succeeded();
  }

  @Test
  void aParameterOfTheFormerDefaultTunerStillChoosesThatTuner() {
    Dataset data = Samples.continuous(8, 1, 60, 60);
    assertEquals(
        "ebic",
        JOINTNET
            .fit(data, FitOptions.defaults().withMethod("sns").with("gamma", 0.5))
            .tunings()
            .get(0)
            .tuner());
    assertEquals(
        "cv",
        JOINTNET
            .fit(Samples.binary(6, 1, 90), FitOptions.defaults().with("folds", 3))
            .tunings()
            .get(0)
            .tuner());
  }

  /** In these the systemic layer lies past a rough plateau, or begins on a brink. */
  @ParameterizedTest
  @ValueSource(longs = {2, 4, 7})
  void theSearchFindsASystemicLayerThatIsLikeTheGroupsOwn(long seed) {
    assertSystemicChain(JOINTNET.fit(Samples.paired(5, seed, 1000, 2), FitOptions.defaults()));
  }

  @Test
  void veryWideDataAreSampledUnlessTheRunSpeaksOfTuning() {
    Dataset wide = Samples.continuous(2001, 1, 12);
    FitOptions plain = FitOptions.defaults().withAnalysis(Verdicts.ANALYSIS, false);
    Fit fit = JointNet.create().fit(wide, plain);
    assertEquals("sampler", fit.provenance().method());
    assertEquals(1, fit.estimate().coefficients().size());
    for (FitOptions named :
        List.of(
            plain.withPenalty("l1"),
            plain.withTuner("bic"),
            plain.with("lambda", 0.5),
            plain.with("gamma", 1),
            plain.withGrid("lambda", List.of(0.5, 0.6)))) {
      assertEquals("sns", JointNet.create().fit(wide, named).provenance().method());
    }
  }

  @Test
  void aLongTunedFitFirstNamesTheQuickerMethod() {
    IllegalStateException stop = new IllegalStateException();
    List<Notice> told = new ArrayList<>();
    Progress listener =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            throw stop;
          }

          @Override
          public void warn(Notice notice) {
            told.add(notice);
          }
        };
    assertSame(
        stop,
        assertThrows(
            IllegalStateException.class,
            () ->
                JointNet.create()
                    .withProgress(listener)
                    .fit(Samples.continuous(520, 1, 40, 40), FitOptions.defaults())));
    assertTrue(told.get(0).words(Audience.COMMAND_LINE).contains("--method sampler"));
  }
}
