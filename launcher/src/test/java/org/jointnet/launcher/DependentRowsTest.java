package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.TableWriter;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Subjects, series and surveys from the command line. Each file was simulated from a known truth.
 */
class DependentRowsTest {
  private static final Path ROWS = Path.of("src/test/resources/cases/rows");
  private static final String BROKEN = "false discovery rate of 5% does not hold";

  @TempDir Path scratch;

  private Run fit(Object file, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", ROWS.resolve(file.toString()), "--out", scratch.resolve("fit")),
                Stream.of(options))
            .toArray());
  }

  private Verdicts verdicts(Object file, Object... options) {
    Run run = fit(file, options).succeeded();
    assertFalse(run.out().contains(BROKEN), run.out());
    return ResultFolder.read(scratch.resolve("fit")).verdicts().orElseThrow();
  }

  private Path table(String name, Stream<String> lines) throws IOException {
    return Files.write(scratch.resolve(name), lines.toList());
  }

  @ParameterizedTest
  @CsvSource({
    "diary-alike.csv, --subject subj_id",
    "smooth-noise.csv, --series",
    "monthly.csv, --series",
    "weight-column.csv, --row-weights sampling_weight",
    "survey.csv, --row-weights weight"
  })
  void dependenceIsNoticedAndItsFlagEndsTheFalseClaims(String file, String flag) {
    fit(file).succeeded().prints(BROKEN).warns(flag);
    Verdicts right = verdicts(file, (Object[]) flag.split(" ", -1));
    assertEquals(List.of(), right.differing());
    assertEquals(List.of(), right.with(Verdicts.Verdict.SPECIFIC));
  }

  @Test
  void twoDonorsSayNothingOfAPopulationButCanBeSpokenOfAlone() {
    fit("two-donors.csv").succeeded().warns("--fixed-subjects").prints("from 2 subjects");
    assertTrue(ResultFolder.read(scratch.resolve("fit")).verdicts().isEmpty());
    assertEquals(List.of(), verdicts("two-donors.csv", "--fixed-subjects").supportedIn(0));
  }

  @Test
  void theNetworksWithinAndBetweenSubjectsAreToldApart() {
    fit("within-between.csv").succeeded().warns("Give --within or --between");
    assertEquals(
        -0.3,
        verdicts("within-between.csv", "--within").find(0, 1).orElseThrow().meanWeight(),
        0.05);
    assertEquals(
        0.8,
        verdicts("within-between.csv", "--between").find(0, 1).orElseThrow().meanWeight(),
        0.05);
    assertEquals(
        0.8,
        ResultFolder.read(scratch.resolve("fit")).estimate().networks().get(0).weightOf(0, 1),
        0.15);
    Run.of("predict", scratch.resolve("fit"), ROWS.resolve("within-between.csv"))
        .isRefusedWith("cannot predict");
  }

  @Test
  void timesPutShuffledRowsBackInOrder() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(ROWS.resolve("monthly.csv")));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    assertEquals(
        verdicts("monthly.csv", "--series").pairs(),
        verdicts(table("shuffled.csv", lines.stream()), "--time", "month", "--order", "A,B")
            .pairs());
    fit(
            table("twice.csv", Stream.concat(lines.stream(), Stream.of(lines.get(1)))),
            "--time",
            "month")
        .isRefusedWith("have the same time");
    fit(
            table(
                "holiday.csv", lines.stream().map(line -> line.replace("2005-01-01", "New Year"))),
            "--time",
            "month")
        .isRefusedWith("'New Year'");
  }

  @Test
  void aFileEachIsASubjectEach() throws IOException {
    List<String> lines = Files.readAllLines(ROWS.resolve("within-between.csv"));
    List<Object> options = new ArrayList<>(List.of("--series"));
    for (int subject = 1; subject <= 30; subject++) {
      String own = subject + ",";
      options.add(
          table(
              subject + ".csv",
              Stream.concat(
                      Stream.of(lines.get(0)), lines.stream().filter(line -> line.startsWith(own)))
                  .map(line -> line.substring(line.indexOf(',') + 1))));
    }
    fit(options.remove(1), options.toArray()).succeeded().prints("from 30 subjects");
  }

  @Test
  void aSortedTableIsNoSeries() throws IOException {
    Path file = scratch.resolve("plain.csv");
    Dataset data = Samples.continuous(6, 1, 400);
    Group group = data.groups().get(0);
    TableWriter.write(
        data.withGroups(
            List.of(
                group.select(
                    IntStream.range(0, 400)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> group.value(i, 2)))
                        .mapToInt(i -> i)
                        .toArray()))),
        file);
    Run run = fit(file).succeeded();
    assertEquals("", run.err());
    assertFalse(run.out().contains(BROKEN));
  }

  @Test
  void whatCannotUseADesignSaysSo() throws IOException {
    fit("survey.csv", "--row-weights", "weight", "--correlation", "spearman")
        .isRefusedWith("cannot use the rows' weights");
    fit("survey.csv", "--row-weights", "x1").isRefusedWith("cannot be negative");
    fit("survey.csv", "--within").isRefusedWith("--subject");
    fit("before-after.csv", "--method", "twolayer").isRefusedWith("one row a subject");
    fit("before-after.csv", "--cluster", "group").isRefusedWith("in a second cluster");
    fit("within-between.csv", "--within", "--between").isRefusedWith("exclude each other");
    fit(
            table(
                "zero.csv",
                Files.readAllLines(ROWS.resolve("survey.csv")).stream()
                    .map(line -> line.replace("66.67", "0"))),
            "--row-weights",
            "weight")
        .succeeded()
        .prints("with a weight of 0");
  }

  @Test
  void aSimulatedSurveyIsReadBackWithItsDesignAndSaysWhatWasDone() throws IOException {
    Path simulated = scratch.resolve("sim");
    String flags = "--cluster cluster --strata stratum --row-weights sampling_weight";
    Run.of(
            "simulate",
            "random",
            "--recipe",
            "family",
            "-p",
            6,
            "-n",
            400,
            "--clusters",
            12,
            "--strata",
            4,
            "--oversampling",
            4,
            "--out",
            simulated)
        .succeeded()
        .prints(flags);
    fit(simulated.resolve("data.csv"))
        .succeeded()
        .prints(BROKEN)
        .warns("--row-weights sampling_weight");
    fit(
            simulated.resolve("data.csv"),
            (Object[]) (flags + " --bootstrap 10 --tuner cv").split(" ", -1))
        .succeeded()
        .prints("from 24 clusters");
    assertTrue(
        Files.readString(scratch.resolve("fit/report.html"))
            .contains("the jackknife over clusters within strata"));
    Fit fit = ResultFolder.read(scratch.resolve("fit"));
    Dataset again =
        TableReader.of(fit.provenance().procedure().reading()).read(simulated.resolve("data.csv"));
    assertEquals(fit.verdicts(), JointNet.create().fit(again, FitOptions.of(fit)).verdicts());
  }

  @ParameterizedTest
  @CsvSource({
    "hierarchical, lambda",
    "jgl, lambda1",
    "sns, lambda",
    "latent, lambda",
    "ising, lambda",
    "mixed, lambda"
  })
  void aWholeWeightIsSoManyCopiesOfItsRow(String method, String strength) {
    Dataset data =
        switch (method) {
          case "ising" -> Samples.binary(5, 1, 200);
          case "mixed" -> Samples.mixed(6, 1, 200);
          default -> Samples.continuous(6, 1, 200);
        };
    Group group = data.groups().get(0);
    int[] counts = new Random(1).ints(200, 1, 5).toArray();
    Group weighted =
        group.withDesign(
            group.design().withWeights(Arrays.stream(counts).asDoubleStream().toArray()));
    Group copies =
        group.select(
            IntStream.range(0, 200)
                .flatMap(i -> IntStream.generate(() -> i).limit(counts[i]))
                .toArray());
    FitOptions plain =
        FitOptions.defaults()
            .withMethod(method)
            .with(strength, 0.02)
            .withTolerance(1e-8)
            .withTuner("bic");
    FitOptions options =
        switch (method) {
          case "jgl" -> plain.with("lambda2", 0);
          case "latent" -> plain.withPenalty("l1").with("rank", 0);
          default -> plain.withPenalty("l1");
        };
    Network expected =
        JointNet.create()
            .fit(data.withGroups(List.of(copies)), options)
            .estimate()
            .networks()
            .get(0);
    Network found =
        JointNet.create()
            .fit(data.withGroups(List.of(weighted)), options)
            .estimate()
            .networks()
            .get(0);
    assertTrue(expected.edgeCount() > 2);
    assertEquals(expected.edgeCount(), found.edgeCount());
    IntStream.range(0, expected.edgeCount())
        .forEach(e -> assertEquals(expected.matrix().value(e), found.matrix().value(e), 1e-5));
  }
}
