package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What survey tools, archives and spreadsheets write. */
class SavedFilesTest {
  private static final Path FILES = Path.of("src/test/resources/cases/files");

  @TempDir Path scratch;

  private static Dataset read(String name) {
    return TableReader.defaults().read(FILES.resolve(name));
  }

  private Run fit(String name, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", FILES.resolve(name), "--out", scratch.resolve("fit")),
                Stream.of(options))
            .toArray());
  }

  private static void assertNoted(Dataset data, String words) {
    assertTrue(data.notices().toString().contains(words), data.notices().toString());
  }

  /** Checks the first columns of two tables, and returns the number of gaps in the second. */
  private static int gapsWhereTheyAgree(Dataset expected, Dataset data) {
    int gaps = 0;
    for (int k = 0; k < expected.groups().size(); k++) {
      assertEquals(expected.groups().get(k).size(), data.groups().get(k).size());
      for (int j = 0; j < expected.variables().size(); j++) {
        double[] values = data.groups().get(k).column(j);
        for (int i = 0; i < values.length; i++) {
          if (Double.isNaN(values[i])) {
            gaps++;
          } else {
            assertEquals(expected.groups().get(k).value(i, j), values[i]);
          }
        }
      }
    }
    return gaps;
  }

  @ParameterizedTest
  @CsvSource({
    "comment-quote2.csv, a, 4, 0, title",
    "quote-start.tsv, \"good\" chol, 4, 0, ''",
    "date-builtin-31.xlsx, a, 4, 0, holds dates",
    "date-formula.xlsx, a, 4, 0, holds dates",
    "iso-dates.xlsx, a, 4, 0, holds dates",
    "duration.xlsx, a, 5, 0, ''",
    "dxf.xlsx, a, 4, 0, ''",
    "escape.xlsx, IL6 (pg/ml), 4, 0, ''",
    "formula-empty-string.xlsx, a, 4, 1, ''",
    "str-empty.xlsx, a, 4, 1, ''",
    "hidden-rows.xlsx, a, 4, 0, 6 hidden rows and 1 hidden column",
    "merged-header.xlsx, a, 4, 0, title",
    "strict.xlsx, a, 4, 0, ''",
    "libreoffice.xlsx, a, 4, 0, ''",
    "no-styles.xlsx, a, 4, 0, ''"
  })
  void eachHoldsThePlainTable(String name, String first, int width, int gaps, String note) {
    Dataset data = read(name);
    assertEquals(first, data.variables().get(0).replaceAll("\\s+", " "));
    assertEquals(width, data.variables().size());
    assertEquals(gaps, gapsWhereTheyAgree(read("plain.csv"), data));
    assertEquals(note.isEmpty(), data.notices().isEmpty());
    assertNoted(data, note);
  }

  @Test
  void oneQuestionnaireInThreeSpellings() {
    Dataset numbers = TableReader.defaults().withGroup("Cond").read(FILES.resolve("qualtrics.csv"));
    assertEquals(IntStream.rangeClosed(1, 8).mapToObj(j -> "q" + j).toList(), numbers.variables());
    assertNoted(numbers, "2 rows of descriptions");
    assertEquals(0, gapsWhereTheyAgree(numbers, read("likert-text.csv")));
    assertEquals(VariableType.ORDINAL, read("likert-text.csv").domains().get(0).type());
    assertEquals(4, gapsWhereTheyAgree(numbers, read("spss-null.csv")));
  }

  @Test
  void archivesHaveTheirVariablesInRows() {
    fit("geo.txt", "--samples", FILES.resolve("samples.csv"))
        .succeeded()
        .prints("40 rows of 12 variables in 2 groups");
    fit("otu.tsv").succeeded().prints("40 rows of 12 variables", "'taxonomy'");
    fit("numeric-sample-names.csv", "--transpose").succeeded().prints("40 rows of 8 variables");
    fit("dup-genes.tsv", "--transpose").warns("'GENB'").isRefusedWith("--duplicates");
    assertEquals(
        (8.842 + 8.095) / 2,
        TableReader.defaults()
            .withVariablesInRows()
            .withDuplicates("mean")
            .read(FILES.resolve("dup-genes.tsv"))
            .groups()
            .get(0)
            .value(0, 1),
        1e-12);
  }

  @Test
  void namesLabelsAndCodesAreNotValues() {
    assertEquals("101.0244", read("mz-names.csv").variables().get(0));
    assertEquals(46.4, read("percent.csv").groups().get(0).value(0, 1));
    assertNoted(read("participant.csv"), "'participant' holds identifiers");
    assertNoted(read("missing-group.csv"), "Left out 2 rows with no group");
    fit("comma-name.csv", "--ignore", "1,25-OH vitamin D").succeeded().prints("of 3 variables");
    fit("rounded-cor.csv", "--covariance", "--sample-size", 15)
        .succeeded()
        .prints("as rounding can cause");
  }

  @Test
  void rowsOfUnitsAndTotalsAndAColumnOfRemarksAreLeftOut() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(FILES.resolve("plain.csv")));
    lines.replaceAll(
        line ->
            line + (line.startsWith("group") ? ",remarks" : ",seen at visit " + line.hashCode()));
    lines.add(1, ",mg,mg,cm,s,");
    lines.add("Total,400,410,390,420,");
    Dataset data = TableReader.defaults().read(Files.write(scratch.resolve("units.csv"), lines));
    assertEquals(0, gapsWhereTheyAgree(read("plain.csv"), data));
    assertEquals(
        List.of("units-skipped", "totals-skipped", "column-left-out"),
        data.notices().stream().map(Notice::code).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "no-header.csv, seems to be no header",
    "multi-cut.csv.gz, cut short",
    "formula-uncached.xlsx, no saved values"
  })
  void whatCannotBeReadIsRefused(String name, String words) {
    fit(name).isRefusedWith(words);
  }

  /** The XML within the zip is damaged, since damage to the zip itself seldom gets that far. */
  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void aDamagedWorkbookGivesATableOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = Files.createTempFile("damaged", ".xlsx");
    try (ZipFile whole =
            new ZipFile(
                FILES
                    .resolve(random.nextBoolean() ? "libreoffice.xlsx" : "date-formula.xlsx")
                    .toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (ZipEntry entry : Collections.list(whole.entries())) {
        byte[] bytes = whole.getInputStream(entry).readAllBytes();
        if (random.nextInt(3) == 0) {
          bytes[random.nextInt(bytes.length)] = (byte) "09AZs-<\"".charAt(random.nextInt(8));
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(bytes);
      }
    }
    try {
      assertFalse(TableReader.defaults().read(file).variables().isEmpty());
    } catch (InputException e) {
      assertFalse(e.getMessage().contains("Exception"), e.getMessage());
    } finally {
      Files.delete(file);
    }
  }
}
