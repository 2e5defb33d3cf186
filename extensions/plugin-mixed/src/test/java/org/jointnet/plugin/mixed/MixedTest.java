package org.jointnet.plugin.mixed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.testkit.Samples;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions TIGHT =
      FitOptions.defaults().withMethod("mixed").with("lambda", 0.08).withTolerance(1e-8);

  private static Dataset data(long seed) {
    return Design.builder()
        .recipe(DesignBuilder.Values.MIXED_FAMILY)
        .graph(DesignBuilder.Graph.RANDOM)
        .variables(6)
        .rows(120)
        .build()
        .simulate(seed, JOINTNET.plugins().defaultSolver())
        .data();
  }

  @Property(tries = 4, seed = "1")
  void meetsTheFirstOrderConditionsOfTheWrittenOutLoss(@ForAll long seed, @ForAll boolean joint) {
    Dataset data = data(seed);
    Fit fit = JOINTNET.fit(data, TIGHT.withPenalty(joint ? "hierarchical" : "l1"));
    List<WrittenOut> groups = List.of(new WrittenOut(fit, data, 0), new WrittenOut(fit, data, 1));
    double objective = groups.stream().mapToDouble(group -> group.loss(0, 1, 2, 3, 4, 5)).sum();
    for (int j = 0; j < 6; j++) {
      for (int l = j; l < 6; l++) {
        double total = j == l ? 0 : groups.get(0).size(j, l) + groups.get(1).size(j, l);
        objective += 0.08 * (joint ? Math.sqrt(total) : total);
        for (WrittenOut group : groups) {
          check(group, j, l, j == l ? 0 : joint ? 0.04 / Math.sqrt(total) : 0.08);
        }
      }
    }
    assertTrue(fit.estimate().edgeCount() > 0);
    assertEquals(objective, fit.estimate().convergence().objective(), 1e-9);
  }

  /** Blocks as large as these take the steps of a stand-in curvature. */
  @Test
  void categoriesOfManyLevelsMeetThemToo() {
    Random random = new Random(1);
    double[] first = random.ints(300, 0, 10).asDoubleStream().toArray();
    double[] second =
        Arrays.stream(first)
            .map(level -> random.nextBoolean() ? level : random.nextInt(11))
            .toArray();
    double[] number =
        Arrays.stream(first).map(level -> level % 2 + random.nextGaussian()).toArray();
    Dataset data =
        Samples.of(List.<double[][]>of(new double[][] {first, second, number}))
            .withDomains(List.of(levels(10), levels(11), Domain.NUMBER));
    Fit fit = JOINTNET.fit(data, TIGHT.withPenalty("l1").withAnalysis(Verdicts.ANALYSIS, false));
    WrittenOut group = new WrittenOut(fit, data, 0);
    assertTrue(group.size(0, 1) > 0);
    for (int j = 0; j < 3; j++) {
      for (int l = j; l < 3; l++) {
        check(group, j, l, j == l ? 0 : 0.08);
      }
    }
  }

  private static Domain levels(int count) {
    return Domain.of(
        VariableType.CATEGORICAL, IntStream.range(0, count).asDoubleStream().toArray());
  }

  private static void check(WrittenOut group, int j, int l, double slope) {
    double scale = group.spread(j) * group.spread(l);
    double size = group.size(j, l);
    if (size == 0 && j != l) {
      assertTrue(
          Math.sqrt(
                  group.block(j, l).stream()
                      .mapToDouble(term -> Math.pow(group.slope(term), 2))
                      .sum())
              <= slope * scale + 1e-6);
    } else {
      group
          .block(j, l)
          .forEach(
              term ->
                  assertEquals(
                      j == l ? 0 : -slope * scale * scale * group.terms.get(term) / size,
                      group.slope(term),
                      1e-6));
    }
  }

  @Test
  void theLevelsOrderDoesNotMatter() {
    Dataset data = data(2);
    Fit fit = JOINTNET.fit(data, TIGHT);
    Fit turned =
        JOINTNET.fit(
            Samples.changed(
                data, columns -> Arrays.setAll(columns[5], i -> (columns[5][i] * 3 + 1) % 4)),
            TIGHT);
    IntStream.range(0, 2)
        .forEach(
            k ->
                assertEquals(
                    0,
                    Textbook.distance(
                        fit.estimate().matrices().get(k).toDense(),
                        turned.estimate().matrices().get(k).toDense()),
                    1e-6));
    assertArrayEquals(
        fit.verdicts().orElseThrow().pairs().stream()
            .mapToDouble(Verdicts.Pair::probabilityShared)
            .toArray(),
        turned.verdicts().orElseThrow().pairs().stream()
            .mapToDouble(Verdicts.Pair::probabilityShared)
            .toArray(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hierarchical", "scad"})
  void rareAndAbsentLevelsAndGapsGiveFiniteEstimatesInFoldsAndDraws(String penalty) {
    Dataset data = data(3);
    double[][] columns = data.groups().get(0).columns();
    Arrays.setAll(
        columns[5], i -> i == 0 ? 3 : i % 10 == 1 ? Double.NaN : Math.min(1, columns[5][i]));
    Fit fit =
        JOINTNET.compare(
            data.withGroups(
                List.of(data.groups().get(0).withColumns(columns), data.groups().get(1))),
            FitOptions.defaults().withPenalty(penalty).withTuner("cv").withBootstrap(3),
            3);
    assertEquals("mixed", fit.provenance().method());
    assertTrue(fit.converged());
    assertTrue(
        fit.table("blocks").orElseThrow().numbers("estimate").stream().allMatch(Double::isFinite));
    assertTrue(
        fit.tunings().get(0).candidates().stream()
            .allMatch(candidate -> Double.isFinite(candidate.score())));
  }

  @Test
  void aPredictionIsWhereTheConditionalLossIsLeast() {
    Dataset data = data(4);
    Fit fit = JOINTNET.fit(data, TIGHT);
    Dataset row = data.withGroups(List.of(data.groups().get(0).select(new int[] {0})));
    for (int j : new int[] {2, 5}) {
      double predicted =
          JOINTNET
              .predict(fit, Samples.changed(row, columns -> columns[j][0] = Double.NaN))
              .groups()
              .get(0)
              .value(0, j);
      DoubleUnaryOperator loss =
          value ->
              new WrittenOut(fit, Samples.changed(row, columns -> columns[j][0] = value), 0)
                  .loss(j);
      assertTrue(
          (j == 2
                  ? DoubleStream.of(predicted - 1e-3, predicted + 1e-3)
                  : DoubleStream.of(0, 1, 2, 3))
              .allMatch(other -> loss.applyAsDouble(other) >= loss.applyAsDouble(predicted)));
    }
  }
}
