package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.core.JointNet;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.TableWriter;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Series in time, from the simulation to the forecast. */
class TemporalCommandTest {
  private static final JointNet JOINTNET = JointNet.create();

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
        "group,source,target,estimate,weight,lower,upper,p,probability,supported,stability,bootstrap_lower,bootstrap_upper,absent,se,df",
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

  @Test
  void whatCannotWorkIsRefusedWithItsRemedy() throws IOException {
    Path file = saved(diary(6, 2, design -> design).data());
    Path out = scratch.resolve("no");
    Run.of("fit", file, "--method", "temporal", "--out", out).isRefusedWith("Give it to --time");

    Run.of("fit", file, "--method", "temporal", "--time", "time", "--pooled", "--out", out)
        .isRefusedWith("cannot take --pooled");
    Run.of("fit", file, "--time", "time", "--each-subject", "--out", out)
        .isRefusedWith("Add --within");
    Run.of("fit", Run.WINE, "--detrend", "--out", out).isRefusedWith("--detrend needs series");
  }
}
