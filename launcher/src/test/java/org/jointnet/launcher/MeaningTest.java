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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Audience;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A code, a label or a covariate must mean in the fit what it means in the file. */
class MeaningTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final TableReader READER = TableReader.defaults();
  @TempDir Path scratch;

  private static Dataset read(TableReader reader, String... files) {
    return reader.read(Stream.of(files).map(CASES.resolve("meaning")::resolve).toList());
  }

  private static Domain domain(Dataset data, String variable) {
    return data.domains().get(data.variables().indexOf(variable));
  }

  private static double[] values(Dataset data, String variable) {
    return data.groups().stream()
        .flatMapToDouble(group -> Arrays.stream(group.column(data.variables().indexOf(variable))))
        .distinct()
        .sorted()
        .toArray();
  }

  private Run fit(String file, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", CASES.resolve(file), "--out", scratch.resolve("fit")),
                Stream.of(options))
            .toArray());
  }

  @Test
  void codesGiveTheOrderAndTheSpacing() {
    assertArrayEquals(new double[] {1, 2, 4, 5}, values(read(READER, "unused-level.sav"), "q1"));
    for (TableReader reader :
        List.of(READER.withOrdinal(List.of("days")), READER.withNumeric(List.of("days")))) {
      assertArrayEquals(new double[] {0, 1, 2, 7, 30}, values(read(reader, "codes.dta"), "days"));
    }
    assertEquals(
        List.of("before", "after"),
        read(READER, "group-order.sav").groups().stream().map(Group::name).toList());
    assertEquals(
        domain(read(READER, "wave1.sav", "wave2.sav"), "q1"),
        domain(read(READER, "wave2.sav", "wave1.sav"), "q1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9", "q1=9", "keine Angabe"})
  void aGapIsNamedByItsCodeOrItsLabel(String code) {
    Dataset data = read(READER.withMissingCodes(List.of(code)), "na-code.dta");
    assertEquals(8, data.groups().stream().mapToInt(group -> group.missingCount(2)).sum());
    assertArrayEquals(new double[] {1, 2, 3, 4, Double.NaN}, values(data, "q1"));
    assertEquals(VariableType.ORDINAL, domain(data, "q1").type());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trifft gar nicht zu;trifft eher nicht zu;teils teils;trifft eher zu;trifft voll zu | ORDINAL
          nunca;a veces;siempre | ORDINAL
          täysin eri mieltä;jokseenkin eri mieltä;en osaa sanoa;jokseenkin samaa mieltä;täysin samaa mieltä | ORDINAL
          1 not at all;2;3;4 extremely | ORDINAL
          north;east;south;west | CATEGORICAL
          site a;site b;site c;site d | CATEGORICAL
          """)
  void labelsTellAScaleFromACategory(String labels, VariableType expected) throws IOException {
    List<String> words = List.of(labels.split(";", -1));
    Path file =
        Files.write(
            scratch.resolve("a.csv"),
            Stream.concat(
                    Stream.of("group,q,x"),
                    IntStream.range(0, 20)
                        .mapToObj(i -> "a," + (1 + i % words.size()) + "," + i / 3.0))
                .toList());
    Domain domain =
        domain(
            READER
                .withValueLabels(
                    IntStream.range(0, words.size())
                        .mapToObj(c -> "q=" + (c + 1) + "=" + words.get(c))
                        .toList())
                .read(file),
            "q");
    assertEquals(expected, domain.type());
    assertEquals(words, domain.levels().stream().map(Domain.Level::label).toList());
  }

  @Test
  void labelledFilesHaveTheirTypes() {
    Dataset scales = read(READER, "scale-labels.sav");
    Stream.of("q1", "q2", "q3")
        .forEach(item -> assertEquals(VariableType.ORDINAL, domain(scales, item).type()));
    assertEquals(VariableType.CATEGORICAL, domain(read(READER, "region.sav"), "region").type());
    assertEquals(3, domain(read(READER.withExactLabels(), "genotype.csv"), "snp").levels().size());
    fit("meaning/genotype.csv").isRefusedWith("--exact-labels");
    fit("meaning/dont-know.sav").isRefusedWith("give --na 'Don'\\''t know'");
    fit("meaning/dont-know.sav", "--na", "Don't know")
        .succeeded()
        .prints("Agree < Strongly agree.");
    Run.of(
            "predict",
            scratch.resolve("fit"),
            CASES.resolve("meaning/dont-know.sav"),
            "--na",
            6,
            "--out",
            scratch.resolve("filled.csv"))
        .succeeded();
  }

  @Test
  void aNumberWithALabelForNoAnswerIsWarnedOf() throws IOException {
    Path file = Files.writeString(scratch.resolve("a.csv"), "age,x\n31,1\n99,2\n45,4\n52,3\n");
    assertTrue(
        READER.withValueLabels(List.of("age=99=Refused")).read(file).notices().stream()
            .anyMatch(note -> note.words(Audience.COMMAND_LINE).contains("--na age=99")));
  }

  @Test
  void numberedSitesAreAFactorIfSoDeclared() {
    fit("meaning/site-codes.csv.gz", "--adjust", "site")
        .succeeded()
        .prints("'site' as a slope")
        .warns("Give --categorical site");
    fit("meaning/site-codes.csv.gz", "--adjust", "site", "--categorical", "site")
        .succeeded()
        .prints("'site' as a factor of 5 levels");
    assertEquals(
        List.of(),
        ResultFolder.read(scratch.resolve("fit")).verdicts().orElseThrow().supportedIn(0));
  }

  @Test
  void rareAnswersStayAndSlipsAreNamed() {
    fit("meaning/rare-answer.csv", "--robust", "--lambda", 0.2)
        .succeeded()
        .prints("No value is an outlier", "ordered scores or numbers");
    fit("meaning/level-typo.csv", "--lambda", 0.2)
        .succeeded()
        .warns("line 6, column 'va': 'green.'");
  }

  @Test
  void sentencesAreTrue() {
    assertFalse(
        fit("runs/big-units.csv", "--no-standardize").succeeded().err().contains("may lie beyond"));
    fit("runs/seven-rows.csv", "--missing", "drop")
        .succeeded()
        .prints("from 1 candidate" + System.lineSeparator())
        .warns("network of 9 variables");
    Run ranks =
        fit("gaps20.csv", "--correlation", "spearman", "--lambda", 0.2, "--no-verdicts")
            .succeeded()
            .warns("rows that have both values");
    assertFalse(ranks.err().contains("(EM)"));
  }
}
