package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.io.TableReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files as laboratories have them. The expected values are those that haven, readxl and anndata
 * read.
 */
class LabFilesTest {
  private static final Path FILES = Path.of("src/test/resources/cases/files");
  private static final TableReader READER = TableReader.defaults();
  @TempDir Path scratch;

  private static List<String> groups(Dataset data) {
    return data.groups().stream().map(Group::name).toList();
  }

  private static double[] firstRow(Dataset data) {
    return IntStream.range(0, data.variables().size())
        .mapToDouble(j -> data.groups().get(0).value(0, j))
        .toArray();
  }

  private Run fit(String words) {
    return Run.of(
        Stream.concat(
                Stream.of("fit", "--lambda", "0.3", "--out", scratch.resolve("fit")),
                Stream.of(words.split(" ", -1))
                    .map(word -> Files.exists(FILES.resolve(word)) ? FILES.resolve(word) : word))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          button.xlsx | 60 rows of 3 variables
          many-formulas.xlsx | 2600 rows of 3 variables
          slash.h5ad | 'CD4/CD8' describes the rows
          lzf.h5ad | 60 rows of 5 variables in 2 groups
          foreign-default.dta | 80 rows of 2 variables in 2 groups
          long-missing.sav | took 25 cells as missing
          string-labels.sav | patient
          cp1251.sav | мужчины
          cp1251.dta --encoding windows-1251 | мужчины
          taxa-rows.csv | 40 rows of 60 variables
          clades.txt | 40 rows of 24 variables
          clades.txt --rank genus | 40 rows of 6 variables
          genecounts.txt | 20 rows of 60 variables
          geo-series-matrix.txt --group tissue | 120 rows of 10 variables in 2 groups
          sub1.txt.gz sub2.txt.gz --no-header --series | 300 rows of 10 variables in 2 groups
          trial.csv.gz --group arm,time | therapy/T1
          trial.csv.gz --group arm --where time=T1 | 240 rows of 9 variables in 2 groups
          rounded.csv --covariance --sample-size 25 | as rounding can cause
          anchors.csv | never (1) < (2) < (3) < (4) < always (5)
          dota.csv.gz | 298 rows of 10 variables
          short-rows.csv --short-rows | 120 rows of 5 variables
          """,
      quoteCharacter = '"')
  void isRead(String words, String expected) {
    fit(words).succeeded().prints(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zstd.h5ad | (Zstandard)
          sub1.txt.gz sub2.txt.gz | --no-header
          short-rows.csv | --short-rows
          form.csv | --group 'Which team are you in?';
          clades.txt --rank phylum | kingdom, genus, species
          anchors.csv --layer counts | is for an AnnData file
          trial.csv.gz --group arm --where time=T9 | which holds 'T0', 'T1'
          trial.csv.gz --group arm --where time>1 | 'T0' is not a number
          trial.csv.gz --group arm,tine | no column 'tine'
          """,
      quoteCharacter = '"')
  void isRefusedWithItsCause(String words, String expected) {
    fit(words).isRefusedWith(expected);
  }

  @Test
  void cellsKeepTheirPlacesAndValues() {
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN, 20.42, 29.43},
        firstRow(READER.read(FILES.resolve("no-address.xlsx"))));
    assertArrayEquals(
        new double[] {2.987, 6.6, 77}, firstRow(READER.read(FILES.resolve("text-commas.xlsx"))));
    Group cells = Group.pooled("all", READER.read(FILES.resolve("repeated-entries.h5ad")).groups());
    assertArrayEquals(
        new double[] {50, 65, 74, 72, 57},
        Arrays.stream(cells.columns())
            .mapToDouble(column -> Arrays.stream(column).sum())
            .toArray());
  }

  @Test
  void genesInRowsAreNeverFittedAsSamplesInSilence() throws IOException {
    List<String> lines = Files.readAllLines(FILES.resolve("taxa-rows.csv"));
    Path named =
        Files.write(
            scratch.resolve("named.csv"),
            lines.stream().map(line -> line.replace("OTU_", "Bacillus ")).toList());
    fit(named.toString()).isRefusedWith("give --transpose");
    fit(named + " --transpose").succeeded().prints("40 rows of 60 variables");
    fit(named + " --skip-rows 0").succeeded().prints("60 rows of 40 variables");
    Path bare =
        Files.write(
            scratch.resolve("bare.tsv"),
            Files.readAllLines(FILES.resolve("genecounts.txt")).stream()
                .skip(1)
                .map(line -> line.split("\t", 7)[6])
                .toList());
    fit(bare.toString()).succeeded().warns("may be a network of samples");
  }

  @Test
  void aFolderIsAGroupAndEachOfItsFilesASubject() throws IOException {
    for (String place : List.of("ill/a", "ill/b", "well/c", "well/d")) {
      Files.copy(
          FILES.resolve("sub1.txt.gz"),
          Files.createDirectories(scratch.resolve(place)).resolve("series.txt.gz"));
    }
    TableReader reader = READER.withoutHeader().withSeries();
    Dataset data = reader.read(scratch.resolve("ill"), scratch.resolve("well"));
    assertEquals(List.of("ill", "well"), groups(data));
    assertEquals(2, Set.copyOf(data.groups().get(1).subjects()).size());
    assertEquals(
        List.of("a", "c"),
        groups(
            reader.read(
                scratch.resolve("ill/a/series.txt.gz"), scratch.resolve("well/c/series.txt.gz"))));
  }

  @Test
  void bandsComeInTheirOrderAndConditionsChooseRows() throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("a.csv"),
            "group,age,x,y\n65+,70,1,2\n18-64,30,2,1\n<18,9,3,5\n<18,NA,4,4\n18-64,18,5,3\n");
    assertEquals(List.of("<18", "18-64", "65+"), groups(READER.read(file)));
    assertArrayEquals(
        new double[] {2, 5},
        READER
            .withConditions(List.of("age>=18", "group!=65+"))
            .read(file)
            .groups()
            .get(0)
            .column(1));
    assertEquals(
        List.of("<18", "65+"), groups(READER.withConditions(List.of("group=<18,65+")).read(file)));
  }

  @Test
  void optionsComeFromAFileAndMessagesNameAFramesRows() throws IOException {
    Path frame =
        Files.writeString(scratch.resolve("a.csv"), "\"a\nb\",x,y\n1,2,3\n2,3,4\n3,Inf,5\n");
    Path words = Files.writeString(scratch.resolve("words"), "--ignore=a\\nb\n--frame\n");
    fit(frame + " --options=" + words).isRefusedWith("The data frame, row 3, column 'x'");
    fit(frame + " --options=" + scratch.resolve("none")).isRefusedWith("--options");
  }
}
