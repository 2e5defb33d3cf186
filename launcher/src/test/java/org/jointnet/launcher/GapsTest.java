package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.io.TableReader;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;

/** Gaps cost evidence, and invent none. */
class GapsTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();

  private static Fit fit(String file) {
    return JOINTNET.fit(TableReader.defaults().read(Path.of("src/test/resources/cases", file)));
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  private static Group hidden(Group group, Random random) {
    double[][] columns = group.columns();
    Arrays.stream(columns)
        .forEach(
            column ->
                Arrays.setAll(column, i -> random.nextDouble() < 0.3 ? Double.NaN : column[i]));
    return group.withColumns(columns);
  }

  private static DesignBuilder family() {
    return Design.builder().recipe(DesignBuilder.Values.FAMILY).graph(DesignBuilder.Graph.RANDOM);
  }

  @Test
  void aChainWithAFifthMissingKeepsItsEdges() {
    Fit fit = fit("gaps20.csv");
    for (SymmetricMatrix matrix : fit.estimate().matrices()) {
      assertTrue(IntStream.range(0, 9).allMatch(j -> matrix.indexOf(j, j + 1) >= 0));
      assertTrue(matrix.pairCount() <= 10);
    }
    assertEquals(
        List.of("gaps-filled"),
        codes(fit).stream().filter(code -> code.startsWith("gaps")).toList());
  }

  @Test
  void skipLogicIsNamedAndSupportsNothing() {
    Fit fit = fit("skip-logic.csv");
    assertTrue(
        fit.warnings().toString().contains("'q2', 'q3', 'q4' depend on 'q1'"),
        fit.warnings().toString());
    assertEquals(List.of(), fit.verdicts().orElseThrow().supportedIn(0));
    assertEquals(List.of(), fit.verdicts().orElseThrow().supportedIn(1));
  }

  @Test
  void gapsThatCoincideOrNeverMeetAreNamed() {
    Dataset data = Samples.continuous(6, 1, 200);
    assertTrue(
        codes(
                JOINTNET.fit(
                    Samples.changed(
                        data,
                        columns ->
                            IntStream.of(1, 4)
                                .forEach(j -> Arrays.fill(columns[j], 0, 50, Double.NaN)))))
            .contains("gaps-coincide"));
    Fit apart =
        JOINTNET.fit(
            Samples.changed(
                data,
                columns -> {
                  Arrays.fill(columns[1], 0, 100, Double.NaN);
                  Arrays.fill(columns[2], 100, 200, Double.NaN);
                }));
    assertTrue(codes(apart).contains("gaps-disjoint"));
    assertFalse(
        apart
            .verdicts()
            .orElseThrow()
            .find(1, 2)
            .filter(pair -> pair.associations().get(0).supported())
            .isPresent());
  }

  @Test
  void theLikelihoodGivesFewFalseEdgesWhereConditionalMeansGiveMany() {
    BiFunction<Missing, Measure, Double> mean =
        (way, measure) ->
            IntStream.rangeClosed(1, 4)
                .mapToDouble(
                    seed -> {
                      Simulation simulation =
                          family().variables(20).rows(500).build().simulate(seed, SOLVER);
                      Random random = new Random(seed);
                      Dataset data =
                          simulation
                              .data()
                              .withGroups(
                                  simulation.data().groups().stream()
                                      .map(group -> hidden(group, random))
                                      .toList());
                      return Score.of(
                              JOINTNET.fit(
                                  data,
                                  FitOptions.defaults()
                                      .withMissing(way)
                                      .withAnalysis(
                                          Verdicts.ANALYSIS, measure == Measure.SUPPORTED_WRONG)),
                              simulation.truth(),
                              SOLVER)
                          .get(measure);
                    })
                .average()
                .orElseThrow();
    assertTrue(mean.apply(Missing.AUTO, Measure.FALSE_SHARE) < 0.2);
    assertTrue(mean.apply(Missing.AUTO, Measure.SUPPORTED_WRONG) < 0.1);
    assertTrue(mean.apply(Missing.CONDITIONAL, Measure.FALSE_SHARE) > 0.5);
  }

  @Test
  void gapsInOneGroupAreNoDifference() {
    Design design = family().variables(6).rows(150).sharing(1).build();
    long rejected =
        IntStream.range(0, 12)
            .filter(
                seed -> {
                  Dataset data = design.simulate(seed, SOLVER).data();
                  return JOINTNET
                          .compare(
                              data.withGroups(
                                  List.of(
                                      data.groups().get(0),
                                      hidden(data.groups().get(1), new Random(seed)))),
                              FitOptions.defaults()
                                  .with("lambda", 0.02)
                                  .withAnalysis(Verdicts.ANALYSIS, false),
                              19)
                          .comparison()
                          .orElseThrow()
                          .tests()
                          .get(1)
                          .p()
                      <= 0.05;
                })
            .count();
    // At the right level, three or more happen one time in fifty.
    assertTrue(rejected <= 2, rejected + " of 12");
  }
}
