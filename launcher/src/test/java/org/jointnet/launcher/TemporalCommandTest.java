package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.TableWriter;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import org.jointnet.lab.Simulation;
import org.jointnet.testkit.Textbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Series in time, from the simulation to the forecast. */
class TemporalCommandTest {
  private static final JointNet JOINTNET = JointNet.create();
  private static final FitOptions TEMPORAL = FitOptions.defaults().withMethod("temporal");

  @TempDir Path scratch;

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

  private Path saved(Dataset data) throws IOException {
    TableWriter.write(data, scratch.resolve("diary.csv"));
    return scratch.resolve("diary.csv");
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
  void aFolderReadsBackWithItsArrowsAndDraws() throws IOException {
    Path folder = scratch.resolve("fit");
    Run.of(
            "fit",
            saved(diary(20, 30, design -> design).data()),
            "--method",
            "temporal",
            "--time",
            "time",
            "--bootstrap",
            10,
            "--each-subject",
            "--out",
            folder)
        .succeeded()
        .prints("Verdicts on the lagged effects", " -> ", "need not be a cause");
    assertEquals(
        "group,source,target,estimate,weight,lower,upper,p,probability,supported,stability,bootstrap_lower,bootstrap_upper",
        Files.readAllLines(folder.resolve("lagged.csv")).get(0));
    assertEquals(
        "subject,group,kind,source,target,weight,probability",
        Files.readAllLines(folder.resolve("subject-edges.csv")).get(0));
    assertTrue(
        Files.readString(folder.resolve("lagged.graphml")).contains("edgedefault=\"directed\""));
    Fit fit = ResultFolder.read(folder);
    DirectedNetwork first = fit.estimate().lagged().get(0);
    assertEquals(
        IntStream.range(1, 6).mapToDouble(j -> Math.abs(first.estimateOf(0, j))).sum(),
        fit.network("group1").nodeValue("out_strength", 0),
        1e-12);
    assertTrue(
        first.value("bootstrap_lower", first.indexOf(0, 0))
            < first.value("bootstrap_upper", first.indexOf(0, 0)));
    ResultFolder.write(fit, scratch.resolve("again"));
    for (String file : List.of("lagged.csv", "lagged-pairs.csv", "between.csv", "fit.json")) {
      assertEquals(
          Files.readString(folder.resolve(file)),
          Files.readString(scratch.resolve("again").resolve(file)),
          file);
    }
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
    assertTrue(DefaultsTest.codes(JOINTNET.fit(drifting, TEMPORAL)).contains("not-stationary"));
    Fit level = JOINTNET.fit(drifting, TEMPORAL.with(Options.DETREND, true));
    assertFalse(DefaultsTest.codes(level).contains("not-stationary"));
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
    assertTrue(DefaultsTest.codes(JOINTNET.fit(uneven, TEMPORAL)).contains("spacing-unequal"));
  }

  @Test
  void predictForecastsTheNextRow() throws IOException {
    Path folder = scratch.resolve("fit");
    Run.of(
            "fit",
            saved(diary(1, 500, design -> design.groups(1)).data()),
            "--method",
            "temporal",
            "--time",
            "time",
            "--out",
            folder)
        .succeeded();
    Fit fit = ResultFolder.read(folder);
    Scaling scaling = fit.scalings().get(0);
    List<String> lines =
        Run.of(
                "predict",
                folder,
                Files.writeString(
                    scratch.resolve("new.csv"), "time,v1,v2,v3,v4,v5,v6\n7,1,2,3,4,5,6\n"))
            .succeeded()
            .out()
            .lines()
            .toList();
    double[] next =
        Stream.of(lines.get(2).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    assertEquals(8, next[0]);
    for (int j = 0; j < 6; j++) {
      int target = j;
      assertEquals(
          scaling.mean(j)
              + scaling.scale(j)
                  * IntStream.range(0, 6)
                      .mapToDouble(
                          i ->
                              fit.estimate().lagged().get(0).estimateOf(i, target)
                                  * (i + 1 - scaling.mean(i))
                                  / scaling.scale(i))
                      .sum(),
          next[j + 1],
          1e-9);
    }
  }

  @Test
  void wavesSideBySideAreNoticedAndGiveTheFitOfTheLongTable() throws IOException {
    Dataset data = diary(300, 3, design -> design.groups(1)).data();
    Group rows = data.groups().get(0);
    List<String> names =
        IntStream.range(0, 18).mapToObj(c -> "v" + (c / 3 + 1) + "_" + (c % 3 + 1)).toList();
    Path wide =
        saved(
            Dataset.of(
                names,
                List.of(
                    Group.ofColumns(
                        "group1",
                        18,
                        c ->
                            IntStream.range(0, 300)
                                .mapToDouble(s -> rows.value(3 * s + c % 3, c / 3))
                                .toArray()))));
    Run.of("fit", wide, "--method", "temporal", "--out", scratch.resolve("no"))
        .isRefusedWith("--waves");
    Dataset read = TableReader.defaults().withWaves().read(wide);
    assertEquals(data.variables(), read.variables());
    assertArrayEquals(rows.columns(), read.groups().get(0).columns());
    assertArrayEquals(
        rows.design().numbers(RowDesign.Part.TIME),
        read.groups().get(0).design().numbers(RowDesign.Part.TIME));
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
    Table table = fit.table("subject-edges").orElseThrow();
    List<String> wanted = List.of(kind, lagged ? "a" : "c", lagged ? "b" : "d");
    double[] weights =
        IntStream.range(0, table.rowCount())
            .filter(
                row ->
                    Stream.of("kind", "source", "target")
                        .map(column -> table.texts(column).get(row))
                        .toList()
                        .equals(wanted))
            .mapToDouble(table.numbers("weight")::get)
            .toArray();
    assertArrayEquals(
        IntStream.range(0, 20).mapToDouble(s -> s < 10 ? 0.37 : -0.37).toArray(), weights, 0.2);
    assertEquals(0.37, fit.table("subject-variation").orElseThrow().numbers("sd").get(0), 0.07);
  }

  @Test
  void whatCannotWorkIsRefusedWithItsRemedy() throws IOException {
    Path file = saved(diary(6, 2, design -> design).data());
    Path out = scratch.resolve("no");
    Run.of("fit", file, "--method", "temporal", "--out", out).isRefusedWith("Give it to --time");
    Run.of("fit", file, "--method", "temporal", "--time", "time", "--out", out)
        .isRefusedWith("at least 3 rows");
    Run.of("fit", file, "--method", "temporal", "--time", "time", "--pooled", "--out", out)
        .isRefusedWith("cannot take --pooled");
    Run.of("fit", file, "--time", "time", "--each-subject", "--out", out)
        .isRefusedWith("Add --within");
    Run.of("fit", Run.WINE, "--detrend", "--out", out).isRefusedWith("--detrend needs series");
  }
}
