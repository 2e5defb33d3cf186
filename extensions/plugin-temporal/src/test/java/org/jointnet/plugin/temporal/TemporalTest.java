package org.jointnet.plugin.temporal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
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

  /** Adds to every variable a function of the row's time. */
  private static Dataset shifted(Dataset data, DoubleUnaryOperator shift) {
    return data.withGroups(
        data.groups().stream()
            .map(
                group -> {
                  double[][] columns = group.columns();
                  double[] times = group.design().numbers(RowDesign.Part.TIME);
                  Arrays.stream(columns)
                      .forEach(
                          column ->
                              Arrays.setAll(
                                  column, i -> column[i] + shift.applyAsDouble(times[i])));
                  return group.withColumns(columns);
                })
            .toList());
  }

  @Test
  void aTrendOfFewSubjectsDrawsAWarningAndCanBeRemoved() {
    Simulation simulation = diary(8, 200, design -> design);
    Dataset drifting = shifted(simulation.data(), time -> 0.02 * time);
    assertTrue(codes(JOINTNET.fit(drifting, TEMPORAL)).contains("not-stationary"));
    Fit level = JOINTNET.fit(drifting, TEMPORAL.with(Options.DETREND, true));
    assertFalse(codes(level).contains("not-stationary"));
    assertEquals(
        0,
        Score.of(level, simulation.truth(), JOINTNET.plugins().defaultSolver())
            .get(Measure.INERTIA_BIAS),
        0.025);
  }

  @ParameterizedTest
  @CsvSource({"200, 2", "100, 5", "40, 30"})
  void theMeansOfSharedWavesChangeNothing(int subjects, int prompts) {
    Dataset data = diary(subjects, prompts, design -> design).data();
    assertArrayEquals(
        weights(JOINTNET.fit(data, TEMPORAL)),
        weights(JOINTNET.fit(shifted(data, time -> 3 * Math.sin(time)), TEMPORAL)),
        1e-5);
  }

  private static double[] weights(Fit fit) {
    return fit.laggedVerdicts().orElseThrow().pairs().stream()
        .mapToDouble(Verdicts.Pair::meanWeight)
        .toArray();
  }

  @Test
  void aWeeklyCycleOfOneSeriesDrawsAWarning() {
    Dataset data = diary(1, 400, design -> design).data();
    assertFalse(codes(JOINTNET.fit(data, TEMPORAL)).contains("series-cycle"));
    assertTrue(
        codes(JOINTNET.fit(shifted(data, time -> time % 7 < 2 ? 1.2 : 0), TEMPORAL))
            .contains("series-cycle"));
  }

  @Property(tries = 40, seed = "1")
  void aStationaryModelConverges(
      @ForAll @IntRange(min = 2, max = 18) int waves,
      @ForAll @IntRange(min = 5, max = 60) int subjects,
      @ForAll @IntRange(max = 30) int percent,
      @ForAll boolean detrend,
      @ForAll long seed) {
    Dataset data = diary(subjects, waves, design -> design.variables(4).groups(1)).data();
    Random random = new Random(seed);
    Group group = data.groups().get(0);
    Group thinned =
        group.withColumns(
            Arrays.stream(group.columns())
                .map(
                    column ->
                        Arrays.stream(column)
                            .map(value -> random.nextInt(100) < percent ? Double.NaN : value)
                            .toArray())
                .toArray(double[][]::new));
    assertTrue(
        JOINTNET
            .fit(
                data.withGroups(List.of(thinned)),
                TEMPORAL.with(Options.DETREND, detrend).withAnalysis(Verdicts.ANALYSIS, false))
            .converged());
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
