package org.jointnet.inference.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Moments;
import org.jointnet.io.TableReader;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;

/** Sets and trends ask the same inference as the verdicts, and have known truths. */
class SetsAndTrendsTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions FIXED =
      FitOptions.defaults().withMethod("hierarchical").with("lambda", 0.1).with("all-pairs", true);

  private static void assertASetOfOnePairIsThatPair(Dataset data, int i, int j) {
    Fit fit =
        JOINTNET.fit(
            data,
            FIXED
                .withAttributes(
                    Attributes.NONE.plus(
                        "set",
                        Map.of(data.variables().get(i), "one", data.variables().get(j), "one")))
                .with(Options.SETS, "set")
                .withAnalysis("sets", true));
    Verdicts.Pair pair = fit.verdicts().orElseThrow().find(i, j).orElseThrow();
    Table sets = fit.table("sets").orElseThrow();
    assertEquals(1, sets.numbers("difference_p").get(0) / pair.differenceP(), 1e-6);
    for (int k = 0; k < data.groups().size(); k++) {
      assertEquals(
          pair.associations().get(k).weight(),
          sets.numbers("connectivity_" + data.groups().get(k).name()).get(0),
          1e-12);
    }
  }

  private static Dataset inTwoGroups(Dataset data) {
    Group all = data.groups().get(0);
    return data.withGroups(
        IntStream.range(0, 2)
            .mapToObj(
                k ->
                    all.select(IntStream.range(0, all.size()).filter(r -> r % 2 == k).toArray())
                        .named("g" + k))
            .toList());
  }

  @Test
  void aSetOfOnePairHasThatPairsWeightsAndTest() {
    Dataset wine = TableReader.defaults().read(Path.of("../../examples/wine.csv"));
    assertASetOfOnePairIsThatPair(
        wine, wine.variables().indexOf("magnesium"), wine.variables().indexOf("proline"));
  }

  @Test
  void soItHasUnderStrataClustersAndWeights() {
    assertASetOfOnePairIsThatPair(
        inTwoGroups(
            TableReader.defaults()
                .withCluster("cluster")
                .withStrata("stratum")
                .withRowWeights("w")
                .read(Path.of("src/test/resources/survey.csv"))),
        0,
        1);
  }

  @Test
  void soItHasWithMissingValues() {
    assertASetOfOnePairIsThatPair(
        inTwoGroups(TableReader.defaults().read(Path.of("src/test/resources/incomplete.csv"))),
        0,
        1);
  }

  /** Fisher's z of the first two variables rises by 0.6 over the moderator's range, from 0 to 1. */
  private static Dataset moderated(int rows) {
    Random random = new Random(5);
    double[] moderator = random.doubles(rows).toArray();
    double[][] columns = Textbook.normal(4, rows, 6);
    for (int r = 0; r < rows; r++) {
      double correlation = Math.tanh(0.6 * (moderator[r] - 0.5));
      columns[1][r] =
          correlation * columns[0][r] + Math.sqrt(1 - correlation * correlation) * columns[1][r];
    }
    Group group = Group.ofColumns("all", columns);
    return Dataset.of(
        List.of("a", "b", "c", "d"),
        List.of(group.withDesign(group.design().withModerator(moderator))));
  }

  /** A slope of normal rows has the variance 1 / (n Var x), and a uniform x the variance 1 / 12. */
  @Test
  void aTrendHasItsTrueSlopeAndTheTextbooksInterval() {
    Table trends = JOINTNET.fit(moderated(4000), FIXED).table("trends").orElseThrow();
    double error = Math.sqrt(12.0 / 4000);
    assertEquals(
        List.of("a", "b"), List.of(trends.texts("source").get(0), trends.texts("target").get(0)));
    assertEquals(0.6, trends.numbers("slope").get(0), 2.5 * error);
    assertEquals(
        2 * 1.96 * error,
        trends.numbers("upper").get(0) - trends.numbers("lower").get(0),
        0.2 * error);
    assertTrue(trends.numbers("q").get(1) > 0.05);
  }

  @Test
  void copiesOfASubjectsRowsAddNoEvidenceOfATrend() {
    Dataset data = moderated(300);
    Dataset copied =
        data.withGroups(
            List.of(
                data.groups()
                    .get(0)
                    .withSubjects(IntStream.range(0, 300).mapToObj(Integer::toString).toList())
                    .select(IntStream.range(0, 1500).map(r -> r / 5).toArray())));
    ToDoubleFunction<Dataset> width =
        rows -> {
          Table trends = JOINTNET.fit(rows, FIXED).table("trends").orElseThrow();
          return trends.numbers("upper").get(0) - trends.numbers("lower").get(0);
        };
    assertEquals(1, width.applyAsDouble(copied) / width.applyAsDouble(data), 0.15);
  }

  @Test
  void aSteepTrendStaysWithinTheRangeOfACorrelation() {
    Table curves =
        JOINTNET
            .fit(
                TableReader.defaults()
                    .withModerator("proline")
                    .read(Path.of("../../examples/wine.csv")),
                FIXED.with("fdr", 0.5))
            .table("trend-curves")
            .orElseThrow();
    assertTrue(curves.rowCount() > 0);
    assertTrue(
        Stream.of("lower", "weight", "line", "upper")
            .flatMap(column -> curves.numbers(column).stream())
            .allMatch(value -> Math.abs(value) <= 1));
  }

  @Test
  void plainCorrelationsArePearsons() {
    Dataset data = inTwoGroups(moderated(200).keeping(new int[] {0, 1, 2}));
    Table table =
        JOINTNET
            .fit(data, FIXED.withAnalysis("correlations", true))
            .table("correlations")
            .orElseThrow();
    double[][] own =
        Stream.of("source", "target")
            .map(
                end ->
                    data.groups().get(0).column(data.variables().indexOf(table.texts(end).get(0))))
            .toArray(double[][]::new);
    Moments x = Moments.of(own[0]);
    Moments y = Moments.of(own[1]);
    assertEquals(
        IntStream.range(0, 100)
                .mapToDouble(i -> (own[0][i] - x.mean()) * (own[1][i] - y.mean()))
                .average()
                .orElseThrow()
            / x.deviation()
            / y.deviation(),
        table.numbers("correlation_g0").get(0),
        1e-9);
  }
}
