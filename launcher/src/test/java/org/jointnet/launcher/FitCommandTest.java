package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.io.ResultFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  @TempDir Path scratch;

  private Run fit(Object data, String options) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", data, "--out", scratch.resolve("out")),
                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  @Test
  void theSummaryNamesTheGroupsTheMethodTheEdgesAndTheFolder() throws IOException {
    fit(Run.WINE, "--method hierarchical")
        .succeeded()
        .prints(
            "178 rows of 13 variables in 3 groups",
            "chosen by refit",
            "total_phenols -- flavanoids",
            "Converged   yes",
            scratch.resolve("out").toString());
    Fit fit = ResultFolder.read(scratch.resolve("out"));
    assertEquals(
        1 + fit.estimate().edgeCount(),
        Files.readAllLines(scratch.resolve("out/edges.csv")).size());
    assertEquals(13.744746, fit.scalings().get(0).mean(0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--lambda -1 | lambda must be a number at least 0, not '-1'",
        "--lambda abc | not 'abc'",
        "--method nope | hierarchical",
        "--tuner nope | bic, cv, ebic",
        "--group nope | has no column 'nope'",
        "--ignore nope | has no column 'nope'",
        "--set nope=1 | There is no parameter 'nope'",
        "--lambda 1 --grid lambda=1,2 | both set and given a grid",
        "--grid lambda=1,x | not 'x'",
        "--tuner cv --set folds=50 | Group 'cultivar3' has 48 rows",
        "--threads 0 | threads must be at least 1",
        "--tolerance 0 | tolerance must be above 0",
        "--lamda 1 | --lambda"
      })
  void badOptionsAreRefusedAndNothingIsWritten(String options, String expected) {
    fit(Run.WINE, options).isRefusedWith(expected);
    assertEquals(0, scratch.toFile().list().length);
  }

  @Test
  void badDataAreRefusedAndNothingIsWritten() throws IOException {
    fit("absent.csv", "").isRefusedWith("There is no file absent.csv");
    fit(Files.writeString(scratch.resolve("t.csv"), "group,x,y\na,1,2\na,2,1.5\nb,3,4\n"), "")
        .isRefusedWith("Group 'b' has only one row (" + scratch.resolve("t.csv") + ", line 4)");
    assertFalse(Files.exists(scratch.resolve("out")));
  }

  @Test
  void aConstantVariableIsIsolatedWithAWarning() throws IOException {
    Path data =
        Files.writeString(
            scratch.resolve("t.csv"),
            "group,x,y,z\na,1,2,7\na,2,3,7\na,4,4,7\nb,3,4,1\nb,1,1,3\nb,2,2,0\n");
    fit(data, "--lambda 0.1").succeeded().warns("'z' is constant in group 'a'");
    assertEquals(0, ResultFolder.read(scratch.resolve("out")).network("a").degrees()[2]);
  }

  @Test
  void aFitThatCannotConvergeIsSavedAndEndsWithThree() {
    assertEquals(
        3, fit(Run.WINE, "--lambda 0.1 --tolerance 1e-30").warns("did not converge").status());
    assertFalse(ResultFolder.read(scratch.resolve("out")).converged());
  }

  @Test
  void pluginsAreListedWithTheirParameters() {
    Run.of("plugins")
        .succeeded()
        .prints(
            "hierarchical",
            "truncated-l1",
            "folds",
            "a whole number at least 2; default 5",
            "ojalgo");
  }
}
