package org.jointnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Source;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultFolderTest {
  private static final List<String> NAMES =
      List.of("=SUM(A1)", "a,\"b\"\nc", "'quoted", "-\u57fa\u56e0");

  @TempDir Path scratch;

  static Fit fit(double value) {
    SymmetricMatrix matrix =
        SymmetricMatrix.builder(4)
            .add(0, 0, 1)
            .add(1, 1, 2e-310)
            .add(2, 2, 1e300)
            .add(3, 3, 0.1 + 0.2)
            .add(0, 3, value)
            .add(1, 2, -1.0 / 3)
            .build();
    Network first =
        Network.of("@one", Model.OTHER, matrix, e -> e + 0.25)
            .withColumn("probability", e -> 0.7 + e / 7.0)
            .withNodeColumn("strength", j -> j / 3.0);
    Network second =
        Network.of("two", Model.OTHER, SymmetricMatrix.builder(4).add(0, 3, 2).build(), e -> -1);
    Coefficients coefficients =
        new Coefficients(
            new int[][] {{1, 3}, {}, {}, {0}}, new double[][] {{0.5, -1e-20}, {}, {}, {3}});
    Estimate estimate =
        Estimate.of(List.of(first, second), new Convergence(1.5, Double.POSITIVE_INFINITY, 7))
            .withLayers(List.of(second.named("systemic")))
            .withCoefficients(List.of(coefficients, coefficients));
    Scaling scaling =
        new Scaling(9, new double[] {1e9 + 0.1, 0, -2, 3}, new double[] {1, 2, 3, 4.5});
    Settings settings =
        Settings.none().with("lambda", 0.1).with("steps", 2).with("rule", "or").with("on", true);
    Provenance provenance =
        new Provenance(
            "m",
            "p",
            "s",
            settings,
            1L << 60,
            settings,
            List.of(new Source("x.csv", "ab")),
            Map.of("jointnet", "1"));
    Tuning tuning =
        new Tuning(
            "bic",
            List.of(
                new Tuning.Candidate(settings, Double.POSITIVE_INFINITY, 0),
                new Tuning.Candidate(settings, 1.0 / 7, 2.5)),
            1);
    return Fit.builder(NAMES, List.of(scaling, scaling), estimate, provenance)
        .tunings(List.of(tuning))
        .notes(List.of("n"))
        .warnings(List.of("w"))
        .build();
  }

  @Test
  void everythingReadsBackAndWritesTheSameBytesAgain() throws IOException {
    Fit fit = fit(Math.PI);
    ResultFolder.write(fit, scratch.resolve("a"));
    Fit loaded = ResultFolder.read(scratch.resolve("a"));
    assertEquals(NAMES, loaded.variables());
    assertEquals(fit.estimate().matrices(), loaded.estimate().matrices());
    assertEquals(fit.estimate().convergence(), loaded.estimate().convergence());
    assertEquals(fit.tunings(), loaded.tunings());
    assertEquals(fit.provenance().parameters(), loaded.provenance().parameters());
    assertEquals(0.7 + 1 / 7.0, loaded.network("@one").value("probability", 1));
    assertEquals(-1e-20, loaded.estimate().coefficients().get(1).get(0, 3));
    ResultFolder.write(loaded, scratch.resolve("b"));
    for (String file : OutputFolder.entries(scratch.resolve("a"))) {
      assertEquals(
          Files.readString(scratch.resolve("a").resolve(file)),
          Files.readString(scratch.resolve("b").resolve(file)),
          file);
    }
  }

  @Test
  void namesStayTextInASpreadsheetAndNumbersIgnoreTheLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      ResultFolder.write(fit(1234.5), scratch.resolve("a"));
    } finally {
      Locale.setDefault(before);
    }
    assertEquals(
        List.of(
            "group,source,target,estimate,weight,shared,probability",
            "'@one,'=SUM(A1),'-\u57fa\u56e0,1234.5,0.25,true,0.7"),
        Files.readAllLines(scratch.resolve("a/edges.csv")).subList(0, 2));
  }

  @Test
  void aResultIsReplacedButTheUsersFilesInItAreKept() throws IOException {
    Path folder = scratch.resolve("a");
    ResultFolder.write(fit(1), folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    ResultFolder.write(fit(2), folder);
    assertEquals(2, ResultFolder.read(folder).network("@one").matrix().get(0, 3));
    assertEquals("mine", Files.readString(folder.resolve("notes.txt")));
    assertEquals(List.of("a"), OutputFolder.entries(scratch));
  }

  @Test
  void aFolderThatIsNotAResultIsLeftAlone() throws IOException {
    Files.writeString(scratch.resolve("fit.json"), "{}");
    assertTrue(
        assertThrows(InputException.class, () -> ResultFolder.write(fit(1), scratch))
            .getMessage()
            .contains("not a jointnet result"));
    assertEquals(List.of("fit.json"), OutputFolder.entries(scratch));
  }

  @Test
  void aFailureWhileWritingLeavesTheEarlierResultAndNothingElse() throws IOException {
    Path folder = scratch.resolve("a");
    ResultFolder.write(fit(1), folder);
    InputException full =
        assertThrows(
            InputException.class,
            () ->
                OutputFolder.write(
                    folder,
                    staging -> {
                      Files.writeString(staging.resolve("edges.csv"), "half");
                      throw new IOException("No space left on device");
                    }));
    assertTrue(full.getMessage().contains("No space left"));
    assertThrows(
        OutOfMemoryError.class,
        () ->
            OutputFolder.write(
                folder,
                staging -> {
                  throw new OutOfMemoryError();
                }));
    assertEquals(1, ResultFolder.read(folder).network("@one").matrix().get(0, 3));
    assertEquals(List.of("a"), OutputFolder.entries(scratch));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit.json | \"formatVersion\": 4 | \"formatVersion\": 5 | newer jointnet",
        "fit.json | \"method\" | \"m | damaged",
        "edges.csv | 0.25 | x | line 2",
        "nodes.csv | two, | three, | 'three'"
      })
  void aNewerOrDamagedResultIsRefusedWithTheReason(
      String file, String from, String to, String expected) throws IOException {
    Path folder = scratch.resolve("a");
    ResultFolder.write(fit(1), folder);
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
    String message =
        assertThrows(InputException.class, () -> ResultFolder.read(folder)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
