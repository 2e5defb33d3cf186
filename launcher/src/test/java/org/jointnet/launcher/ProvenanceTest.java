package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Provenance;
import org.jointnet.core.JointNet;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a saved fit says of how it was made. */
class ProvenanceTest {
  @TempDir Path scratch;

  private Fit fit(Object data, Object... options) {
    Run.of(
            Stream.concat(
                    Stream.of("fit", data, "--out", scratch.resolve("out")), Stream.of(options))
                .toArray())
        .succeeded();
    return ResultFolder.read(scratch.resolve("out"));
  }

  private Path prior(String rows) throws IOException {
    return Files.writeString(scratch.resolve("prior.csv"), "source,target,factor\n" + rows);
  }

  @Test
  void aSavedFitAndItsInputRepeatTheRun() throws IOException {
    Fit saved =
        fit(
            Run.WINE,
            "--prior",
            prior("alcohol,hue,free\nash,proline,forbidden\n"),
            "--ignore",
            "magnesium",
            "--adjust",
            "malic_acid",
            "--delimiter",
            "comma",
            "--transform",
            "normal-scores",
            "--tuner",
            "cv",
            "--set",
            "folds=3",
            "--grid",
            "lambda=0.1,0.2",
            "--seed",
            5,
            "--bootstrap",
            4);
    Fit again =
        JointNet.create()
            .fit(
                TableReader.of(saved.provenance().procedure().reading()).read(Path.of(Run.WINE)),
                FitOptions.of(saved));
    assertEquals(saved.estimate().matrices(), again.estimate().matrices());
    assertEquals(saved.tunings(), again.tunings());
    assertEquals(saved.provenance(), again.provenance());
    assertEquals(
        List.of("malic_acid"),
        saved.provenance().procedure().reading().get(Reading.Role.COVARIATES));
  }

  @Test
  void differentPriorsGiveDifferentProvenance() throws IOException {
    Provenance first =
        fit(Run.WINE, "--lambda", 0.2, "--prior", prior("alcohol,hue,free\n")).provenance();
    assertEquals(
        first, fit(Run.WINE, "--lambda", 0.2, "--prior", prior("alcohol,hue,free\n")).provenance());
    assertNotEquals(
        first, fit(Run.WINE, "--lambda", 0.2, "--prior", prior("alcohol,ash,free\n")).provenance());
  }

  @Test
  void typesAndLevelsGoFromTheReaderToTheFolder() throws IOException {
    Path data =
        Files.writeString(
            scratch.resolve("t.csv"), "smokes,sex,age\nyes,1,30\nno,2,41\nno,1,28\nYes,2,55\n");
    assertEquals(
        List.of(
            new Domain(
                VariableType.BINARY,
                List.of(new Domain.Level(0, "no"), new Domain.Level(1, "yes"))),
            Domain.of(new BinaryLevels(1, 2)),
            Domain.NUMBER),
        fit(data, "--method", "hierarchical", "--lambda", 0.3).domains());
  }

  @Test
  void aJavaCallerIsNotToldToGiveAFlag() throws IOException {
    Path data =
        Files.writeString(
            scratch.resolve("t.csv"), "id,x,y,z\n11,1,2,3\n12,2,,5\n13,4,1,1\n14,3,3,2\n");
    Fit fit = fit(data, "--tolerance", "1e-3");
    assertTrue(
        DefaultsTest.codes(fit)
            .containsAll(List.of("column-left-out", "one-group", "gaps-filled", "rows-too-few")),
        fit.notices().toString());
    assertFalse((fit.notes() + " " + fit.warnings()).contains("--"));
    assertTrue(Files.readString(scratch.resolve("out/fit.json")).contains("give --keep id."));
  }

  @Test
  void aFolderOfFormatVersionOneKeepsItsMethodsAndLevels() throws IOException {
    Fit fit = ResultFolder.read(Path.of("src/test/resources/format-1/ising"));
    assertEquals(
        Set.of(VariableType.BINARY),
        fit.domains().stream().map(Domain::type).collect(Collectors.toSet()));
    Path old = Files.createDirectory(scratch.resolve("old"));
    for (String name : List.of("fit.json", "edges.csv", "nodes.csv")) {
      Files.writeString(
          old.resolve(name),
          Files.readString(Path.of("src/test/resources/format-1/ising", name))
              .replace("\"warnings\": [", "\"ignored\": [")
              .replace(
                  "\"notes\": [",
                  "\"warnings\": [\"Left out 2 rows with missing values, the first at t.csv, line"
                      + " 3.\"], \"notes\": ["));
    }
    assertEquals(
        List.of("Left out 2 rows with missing values."),
        Notice.words(ResultFolder.read(old).notices(), Notice.Level.WARNING, Audience.PAPER));
  }

  @Test
  void edgesUnderTheStabilityCutoffLeaveThePredictionsToo() throws IOException {
    Fit fit =
        fit(
            Run.WINE,
            "--method",
            "sns",
            "--lambda",
            0.03,
            "--bootstrap",
            20,
            "--stability-cutoff",
            0.9);
    int coefficients = 0;
    for (int k = 0; k < 3; k++) {
      Coefficients theta = fit.estimate().coefficients().get(k);
      for (int j = 0; j < fit.variables().size(); j++) {
        for (int a = 0; a < theta.count(j); a++, coefficients++) {
          assertNotEquals(0, fit.estimate().matrices().get(k).get(j, theta.predictor(j, a)));
        }
      }
    }
    assertTrue(coefficients >= fit.estimate().edgeCount() && coefficients > 0);
    assertTrue(
        Files.readString(scratch.resolve("out/report.html"))
            .contains("Before any edge was removed, the fit converged"));
  }
}
