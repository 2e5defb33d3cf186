package org.jointnet.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts against known truths. */
class VerdictsTest {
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
        .rows(300);
  }

  private static Dataset data(DesignBuilder design) {
    return design.build().simulate(1, SOLVER).data();
  }

  private static Verdicts verdicts(Dataset data, FitOptions options) {
    return JOINTNET.fit(data, options).verdicts().orElseThrow();
  }

  private static double mean(List<Score> scores, Measure measure) {
    return scores.stream()
        .mapToDouble(score -> score.get(measure))
        .filter(value -> !Double.isNaN(value))
        .average()
        .orElseThrow();
  }

  static Stream<Arguments> designs() {
    return Stream.of(
        Arguments.of(family(20, 0.6), QUICK),
        Arguments.of(family(20, 0.6).tails(5).rows(600), QUICK),
        Arguments.of(family(20, 0.6).groups(3).rows(200).pairing(0.7), QUICK),
        Arguments.of(
            family(12, 0.6).recipe(DesignBuilder.Values.BINARY_FAMILY).rows(500),
            FitOptions.defaults().with("lambda", 0.03)));
  }

  /**
   * The bounds allow for the noise of 30 replications; the benchmarks measure the level closely.
   */
  @ParameterizedTest
  @MethodSource("designs")
  void claimsHoldTheirLevelAndIntervalsCover(DesignBuilder design, FitOptions options) {
    List<Score> scores =
        IntStream.range(0, 30)
            .mapToObj(seed -> design.build().simulate(seed, SOLVER))
            .map(
                simulation ->
                    Score.of(
                        JOINTNET.fit(simulation.data(), options.with("all-pairs", true)),
                        simulation.truth(),
                        SOLVER))
            .toList();
    for (Measure wrong :
        List.of(
            Measure.SHARED_WRONG,
            Measure.SPECIFIC_WRONG,
            Measure.SUPPORTED_WRONG,
            Measure.DIFFERENT_WRONG)) {
      assertTrue(mean(scores, wrong) < 0.09, wrong + " " + mean(scores, wrong));
    }
    assertTrue(mean(scores, Measure.SHARED_FOUND) > 0.75);
    assertEquals(0.95, mean(scores, Measure.COVERAGE), 0.02);
  }

  @Test
  void amongManyWeakEdgesAListIsHeldToThreeQuartersOfTheLevel() {
    for (int seed = 0; seed < 2; seed++) {
      Dataset data =
          family(100, 0.6)
              .rows(200)
              .density(0.15)
              .strength(0.6)
              .build()
              .simulate(seed, SOLVER)
              .data();
      Verdicts verdicts = verdicts(data, QUICK);
      double risk =
          verdicts.supportedIn(0).stream()
              .mapToDouble(pair -> 1 - pair.associations().get(0).probability())
              .average()
              .orElseThrow();
      assertTrue(risk <= 0.75 * 0.05, "the mean chance of being wrong is " + risk);
    }
  }

  @Test
  void unrelatedGroupsShareLittleThoughTheJointFitSaysMuch() {
    Simulation simulation = family(100, 0).rows(200).build().simulate(1, SOLVER);
    Fit fit = JOINTNET.fit(simulation.data(), QUICK.with("lambda", 0.05));
    Verdicts verdicts = fit.verdicts().orElseThrow();
    SymmetricMatrix first = fit.estimate().matrices().get(0);
    assertTrue(
        IntStream.range(0, first.pairCount())
                .filter(e -> fit.estimate().isShared(first.row(e), first.column(e)))
                .count()
            > 40);
    assertTrue(verdicts.with(Verdicts.Verdict.SHARED).size() < 8);
    assertTrue(verdicts.with(Verdicts.Verdict.SPECIFIC).size() > 50);
  }

  @Test
  void theSharingIsGivenOnlyWherePairsAreConditionedOnAllOthers() {
    assertTrue(verdicts(data(family(30, 0)), QUICK).overlaps().get(0).share() < 0.25);
    assertTrue(verdicts(data(family(30, 1)), QUICK).overlaps().get(0).share() > 0.9);
    assertEquals(
        Double.NaN, verdicts(data(family(100, 1).rows(100)), QUICK).overlaps().get(0).share());
  }

  @Test
  void equalGroupsHaveNoEdgeOfTheirOwn() {
    Verdicts verdicts = verdicts(data(family(60, 1).rows(100)), QUICK);
    assertEquals(List.of(), verdicts.with(Verdicts.Verdict.SPECIFIC));
    assertTrue(verdicts.with(Verdicts.Verdict.SHARED).size() > 20);
  }

  @Test
  void noiseGetsNoClaims() {
    long claiming =
        IntStream.range(0, 20)
            .mapToObj(
                seed ->
                    verdicts(
                        Samples.of(
                            List.of(
                                Textbook.normal(30, 50, seed),
                                Textbook.normal(30, 50, 100 + seed))),
                        QUICK))
            .filter(verdicts -> verdicts.supportedIn(0).size() + verdicts.supportedIn(1).size() > 0)
            .count();
    assertTrue(claiming <= 2, claiming + " of 20");
  }

  @Test
  void edgesThatTheFitMissedAreStillFound() {
    Simulation simulation = family(40, 1).rows(120).build().simulate(1, SOLVER);
    Fit empty = JOINTNET.fit(simulation.data(), QUICK.with("lambda", 5.0));
    assertEquals(0, empty.estimate().edgeCount());
    assertTrue(Score.of(empty, simulation.truth(), SOLVER).get(Measure.SHARED_FOUND) > 0.6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 50})
  void anyNumberOfGroupsIsJudged(int groups) {
    Simulation simulation = family(10, 1).groups(groups).rows(200).build().simulate(1, SOLVER);
    Fit fit = JOINTNET.fit(simulation.data(), QUICK);
    assertEquals(groups * (groups - 1) / 2, fit.verdicts().orElseThrow().overlaps().size());
    assertEquals(List.of(), fit.verdicts().orElseThrow().with(Verdicts.Verdict.SPECIFIC));
    assertTrue(Score.of(fit, simulation.truth(), SOLVER).get(Measure.SUPPORTED_FOUND) > 0.7);
  }

  @Test
  void aGroupThatLacksAVariableMakesNoneOfItsEdgesSpecific() {
    Dataset whole = data(family(10, 1));
    double[][] columns = whole.groups().get(1).columns();
    Arrays.fill(columns[0], Double.NaN);
    List<Verdicts.Pair> pairs =
        verdicts(
                whole.withGroups(
                    List.of(whole.groups().get(0), whole.groups().get(1).withColumns(columns))),
                QUICK)
            .supportedIn(0)
            .stream()
            .filter(pair -> pair.source() == 0)
            .toList();
    assertFalse(pairs.isEmpty());
    for (Verdicts.Pair pair : pairs) {
      assertEquals(Verdicts.Verdict.UNDECIDED, pair.verdict());
      assertEquals(Double.NaN, pair.associations().get(1).weight());
    }
  }

  @Test
  void aStricterLevelClaimsLessAndMoreRowsShowSmallerWeights() {
    Dataset data = data(family(30, 0.6).rows(400, 100));
    Verdicts usual = verdicts(data, QUICK);
    assertTrue(
        verdicts(data, QUICK.with("fdr", 0.001)).supportedIn(0).size()
            < usual.supportedIn(0).size());
    assertTrue(1.8 * usual.smallestVisible().get(0) < usual.smallestVisible().get(1));
  }

  @Test
  void sampledPairsGiveTheSameOnAnyNumberOfThreads() {
    Dataset data = data(family(150, 0.6).rows(80));
    FitOptions options = QUICK.with("lambda", 0.3);
    assertEquals(
        JOINTNET.withThreads(1).fit(data, options).verdicts().orElseThrow(),
        JOINTNET.withThreads(3).fit(data, options).verdicts().orElseThrow());
  }

  /** Returns every claim, by the names of its variables and its group. */
  private static Set<String> claims(Fit fit) {
    Set<String> claims = new TreeSet<>();
    for (Verdicts.Pair pair : fit.verdicts().orElseThrow().pairs()) {
      String ends =
          new TreeSet<>(
                  List.of(fit.variables().get(pair.source()), fit.variables().get(pair.target())))
              .toString();
      if (pair.verdict() != Verdicts.Verdict.UNDECIDED || pair.differenceQ() <= 0.05) {
        claims.add(ends + pair.verdict() + (pair.differenceQ() <= 0.05));
      }
      IntStream.range(0, 2)
          .filter(k -> pair.associations().get(k).supported())
          .forEach(k -> claims.add(ends + fit.estimate().networks().get(k).name()));
    }
    return claims;
  }

  private static int[] backwards(int count) {
    return IntStream.range(0, count).map(a -> count - 1 - a).toArray();
  }

  @Test
  void claimsDependOnNeitherTheMethodNorTheSeedNorAnyOrder() {
    Dataset data = data(family(120, 0.6).rows(110, 70));
    Set<String> claims = claims(JOINTNET.fit(data, QUICK.with("lambda", 0.3)));
    assertTrue(claims.size() > 30, claims::toString);
    assertEquals(claims, claims(JOINTNET.fit(data, QUICK.with("lambda", 0.12).withSeed(7))));
    assertEquals(claims, claims(JOINTNET.fit(data, QUICK.withPenalty("l1").with("lambda", 5.0))));
    Dataset turned =
        data.withGroups(
                Stream.of(1, 0)
                    .map(data.groups()::get)
                    .map(group -> group.select(backwards(group.size())))
                    .toList())
            .keeping(backwards(120));
    assertEquals(claims, claims(JOINTNET.fit(turned, QUICK.with("lambda", 0.3))));
  }
}
