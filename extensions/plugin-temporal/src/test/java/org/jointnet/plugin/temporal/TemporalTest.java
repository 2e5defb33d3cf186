package org.jointnet.plugin.temporal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated diaries, whose lagged and contemporaneous networks are known. */
class TemporalTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions TEMPORAL = FitOptions.defaults().withMethod("temporal");

  private static Simulation diary(int subjects, int prompts, UnaryOperator<DesignBuilder> more) {
    DesignBuilder design =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .graph(DesignBuilder.Graph.RANDOM)
            .variables(6)
            .groups(2)
            .rows(subjects * prompts)
            .lagged(1.5);
    return more.apply(subjects > 1 ? design.subjects(subjects) : design)
        .build()
        .simulate(3, JOINTNET.plugins().defaultSolver());
  }

  private static List<String> codes(Fit fit) {
    return fit.notices().stream().map(Notice::code).toList();
  }

  @ParameterizedTest
  @CsvSource({"60, 40", "1, 2500", "1500, 4"})
  void findsTheLaggedAndConcurrentEdges(int subjects, int prompts) {
    Simulation simulation = diary(subjects, prompts, design -> design.skipped(0.1));
    Fit fit = JOINTNET.fit(simulation.data(), TEMPORAL);
    Score score = Score.of(fit, simulation.truth(), JOINTNET.plugins().defaultSolver());
    assertTrue(
        fit.converged() && score.get(Measure.LAGGED_MCC) > 0.8 && score.get(Measure.MCC) > 0.8,
        score.get(Measure.LAGGED_MCC) + ", " + score.get(Measure.MCC));
    assertEquals(0, score.get(Measure.INERTIA_BIAS), 0.025);
    assertEquals(List.of(), fit.warnings());
  }

  @Test
  void theOrderOfTheRowsChangesNothing() {
    Dataset data = diary(12, 20, design -> design.skipped(0.2)).data();
    Dataset turned =
        data.withGroups(
            data.groups().stream()
                .map(
                    group ->
                        group.select(
                            IntStream.range(0, group.size())
                                .map(i -> group.size() - 1 - i)
                                .toArray()))
                .toList());
    assertEquals(
        0,
        Textbook.distance(
            JOINTNET.fit(data, TEMPORAL).estimate().lagged().get(0).toDense(),
            JOINTNET.fit(turned, TEMPORAL).estimate().lagged().get(0).toDense()),
        1e-9);
  }

  @Test
  void aTrendDrawsAWarningAndCanBeRemoved() {
    Simulation simulation = diary(40, 40, design -> design);
    Dataset drifting =
        simulation
            .data()
            .withGroups(
                simulation.data().groups().stream()
                    .map(
                        group -> {
                          double[][] columns = group.columns();
                          Arrays.stream(columns)
                              .forEach(
                                  column ->
                                      JOINTNET
                                          .plugins()
                                          .defaultSolver()
                                          .addScaled(
                                              0.1,
                                              group.design().numbers(RowDesign.Part.TIME),
                                              column,
                                              column.length));
                          return group.withColumns(columns);
                        })
                    .toList());
    assertTrue(codes(JOINTNET.fit(drifting, TEMPORAL)).contains("not-stationary"));
    Fit level = JOINTNET.fit(drifting, TEMPORAL.with(Options.DETREND, true));
    assertFalse(codes(level).contains("not-stationary"));
    assertEquals(
        0,
        Score.of(level, simulation.truth(), JOINTNET.plugins().defaultSolver())
            .get(Measure.INERTIA_BIAS),
        0.025);
  }

  @Test
  void unevenWaitsDrawAWarning() {
    Dataset data = diary(10, 30, design -> design).data();
    Random random = new Random(1);
    Dataset uneven =
        data.withGroups(
            data.groups().stream()
                .map(
                    group ->
                        group.withDesign(
                            group
                                .design()
                                .withTimes(
                                    Arrays.stream(group.design().numbers(RowDesign.Part.TIME))
                                        .map(time -> time + 0.8 * random.nextDouble())
                                        .toArray())))
                .toList());
    assertTrue(codes(JOINTNET.fit(uneven, TEMPORAL)).contains("spacing-unequal"));
  }
}
