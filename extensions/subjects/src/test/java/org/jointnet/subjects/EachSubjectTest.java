package org.jointnet.subjects;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EachSubjectTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions TEMPORAL = FitOptions.defaults().withMethod("temporal");

  private static double[] column(Table table, String name, String... edge) {
    return IntStream.range(0, table.rowCount())
        .filter(
            row ->
                Stream.of("kind", "source", "target")
                    .map(column -> table.texts(column).get(row))
                    .toList()
                    .equals(List.of(edge)))
        .mapToDouble(table.numbers(name)::get)
        .toArray();
  }

  /** The figures are those of lme4's model with a random slope, from reference.R. */
  @Test
  void laggedEffectsAreThoseOfAMixedModel() throws IOException {
    Path folder = Path.of("src/test/resources");
    Fit fit =
        JOINTNET.fit(
            TableReader.defaults().withTime("time").read(folder.resolve("diary.csv")),
            TEMPORAL.withAnalysis(Options.EACH_SUBJECT, true));
    Verdicts.Association mean =
        fit.laggedVerdicts().orElseThrow().from(0, 1).orElseThrow().associations().get(0);
    assertEquals(0.2538, mean.weight(), 0.015);
    // 2.045 is the 97.5% point of t on 29 degrees of freedom.
    assertEquals(2.045 * 0.0457, mean.upper() - mean.weight(), 0.01);
    assertEquals(
        0.2011,
        column(fit.table("subject-variation").orElseThrow(), "sd", "lagged", "a", "b")[0],
        0.05);
    double[] theirs =
        Files.readAllLines(folder.resolve("lme4.csv")).stream()
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    double[] ours = column(fit.table("subject-edges").orElseThrow(), "weight", "lagged", "a", "b");
    // The two shrink by different variances. Each subject's effect has a posterior deviation of
    // 0.11.
    assertEquals(
        0,
        Math.sqrt(
            IntStream.range(0, 30)
                .mapToDouble(s -> Math.pow(ours[s] - theirs[s], 2))
                .average()
                .orElseThrow()),
        0.11 / 2);
  }

  /**
   * Half of the subjects have an effect of the first variable on the second, and a concurrent edge
   * of the last two; the others have the opposite.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lagged", "concurrent"})
  void eachSubjectGetsTheirOwnSign(String kind) {
    Random random = new Random(1);
    double[][] columns = new double[4][20 * 150];
    for (int i = 0; i < columns[0].length; i++) {
      double sign = i < 1500 ? 0.4 : -0.4;
      columns[0][i] = random.nextGaussian();
      columns[1][i] = random.nextGaussian() + (i % 150 == 0 ? 0 : sign * columns[0][i - 1]);
      columns[2][i] = random.nextGaussian();
      columns[3][i] = random.nextGaussian() + sign * columns[2][i];
    }
    Dataset data =
        Dataset.of(
            List.of("a", "b", "c", "d"),
            List.of(
                Group.ofColumns("g", columns)
                    .withSubjects(
                        IntStream.range(0, 3000)
                            .mapToObj(i -> Integer.toString(i / 150))
                            .toList())));
    boolean lagged = kind.equals("lagged");
    Fit fit =
        JOINTNET.fit(
            data,
            (lagged ? TEMPORAL : FitOptions.defaults().with(Options.LEVEL, SubjectLevel.WITHIN))
                .withAnalysis(Options.EACH_SUBJECT, true));
    double[] weights =
        column(
            fit.table("subject-edges").orElseThrow(),
            "weight",
            kind,
            lagged ? "a" : "c",
            lagged ? "b" : "d");
    assertArrayEquals(
        IntStream.range(0, 20).mapToDouble(s -> s < 10 ? 0.37 : -0.37).toArray(), weights, 0.2);
    assertEquals(0.37, fit.table("subject-variation").orElseThrow().numbers("sd").get(0), 0.07);
  }
}
