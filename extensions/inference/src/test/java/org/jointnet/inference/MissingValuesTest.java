package org.jointnet.inference;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.junit.jupiter.api.Test;

/** Missing values cost evidence, and invent none. */
class MissingValuesTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final Solver SOLVER = JOINTNET.plugins().defaultSolver();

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
