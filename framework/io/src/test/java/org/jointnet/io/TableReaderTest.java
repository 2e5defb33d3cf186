package org.jointnet.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableReaderTest {
  private static final String CLEAN =
      "group,x,gr\u00f6\u00dfe\na,1.5,1234.25\nb,-2,\na,3,0.125\nb,4,5\n";
  private static final TableReader READER = TableReader.defaults();

  @TempDir Path scratch;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(scratch.resolve(name), text);
  }

  private static void assertClean(Dataset data) {
    assertEquals(List.of("x", "gr\u00f6\u00dfe"), data.variables());
    assertEquals(List.of("a", "b"), data.groups().stream().map(Group::name).toList());
    assertArrayEquals(new double[][] {{1.5, 3}, {1234.25, 0.125}}, data.groups().get(0).columns());
    assertArrayEquals(new double[][] {{-2, 4}, {Double.NaN, 5}}, data.groups().get(1).columns());
  }

  private static String numbered(String header, IntFunction<String> label) {
    List<String> lines = CLEAN.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> (i == 0 ? header : label.apply(i) + ",") + lines.get(i))
        .collect(Collectors.joining("\n"));
  }

  static Stream<String> savedOtherwise() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        CLEAN,
        semicolons,
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        "sep=;\n" + semicolons,
        semicolons.replace('.', ','),
        semicolons.replace('.', ',').replace("1234", "1.234"),
        semicolons.replace("1234", "1\u00a0234"),
        CLEAN.replace("1234.25", "\"1,234.25\""),
        CLEAN.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\""),
        CLEAN.replace("-2", "\u22122").replace("0.125", "1.25E-1"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace("\n", ",,\n"),
        "\n,,\n" + CLEAN.replace("\n", "\n\n,,\n"),
        "My study\nExported 2020,,\n\n" + CLEAN,
        "# a comment, with, many, commas\n" + CLEAN,
        CLEAN.replace(",", " , "),
        CLEAN.replace("group", " GROUP").replace("a,3", "A ,3"),
        CLEAN.replaceAll("(?m)^(?=.)", ","),
        CLEAN.replace("-2,", "-2,NA").replace(',', ' '),
        numbered("\"\",", i -> "\"" + i + "\""),
        numbered("", i -> "r" + i),
        numbered("Sample ID,", i -> "10" + i),
        numbered("name,", i -> "mouse " + i),
        numbered("seen,", i -> "2020-01-0" + i / 3),
        CLEAN.replace("-2,", "-2,NaN"),
        CLEAN.replace("-2,", "-2,n/a"),
        CLEAN.replace("-2,", "-2,#N/A"),
        CLEAN.replace("-2,", "-2,."));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void aFileAsItIsReallySavedGivesTheCleanFilesData(String text) throws IOException {
    assertClean(READER.read(file("t.csv", text)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyUsualEncodingIsReadGzippedOrNot(String encoding, boolean mark) throws IOException {
    byte[] bytes = ((mark ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding));
    assertClean(READER.read(Files.write(scratch.resolve("t.csv"), bytes)));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(scratch.resolve("t.csv.gz")))) {
      out.write(bytes);
    }
    assertClean(READER.read(scratch.resolve("t.csv.gz")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a,3, | a,three, | t.csv, line 4, column 'x': 'three' is not a number",
        "a,3, | a,3d, | line 4, column 'x'",
        "a,3,0.125 | a,3 | t.csv, line 4 has 2 cells, but the header (line 1) has 3",
        "a,3, | a,3,7, | line 4 has 4 cells",
        "a,3, | a,-Inf, | line 4, column 'x': '-Inf' is infinite",
        "a,3, | a,1e999, | is infinite",
        "a,3, | a,\"3, | quotation mark",
        "a,3, | a,\"3,5\", | decimal mark differs",
        "gr\u00f6\u00dfe | x | line 1, column 3: the name 'x' is used twice",
        ",x, | ,, | line 1, column 2 has values but no name",
        "group,x,gr\u00f6\u00dfe | a,0.5,7 | numbers, not names",
        "group | tissue | --group tissue"
      })
  void aFaultIsNamedWithItsPlace(String from, String to, String expected) throws IOException {
    Path file = file("t.csv", CLEAN.replace(from, to));
    String message = assertThrows(InputException.class, () -> READER.read(file)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void anAmbiguousSeparatorIsAskedAboutAndTheAnswerSettlesIt() throws IOException {
    Path file = file("t.csv", "x;y\n1,234;2\n5;12,500\n");
    assertTrue(
        assertThrows(InputException.class, () -> READER.read(file))
            .getMessage()
            .contains("--decimal"));
    assertEquals(1.234, READER.withDecimalComma(true).read(file).groups().get(0).value(0, 0));
    assertEquals(1234, READER.withDecimalComma(false).read(file).groups().get(0).value(0, 0));
  }

  @Test
  void oneFileAGroupIsMatchedByName() throws IOException {
    assertClean(
        READER.read(
            file("a.csv", "x,gr\u00f6\u00dfe\n1.5,1234.25\n3,0.125\n"),
            file("b.tsv", "Gr\u00f6\u00dfe\t X\nNA\t-2\n5\t4\n")));
    Dataset partial = READER.read(scratch.resolve("a.csv"), file("c.csv", "x,z\n1,2\n3,4\n"));
    assertEquals(
        List.of(2, 0), partial.groups().stream().map(group -> group.missingCount(2)).toList());
  }

  @Test
  void variablesInRowsTakeTheirGroupsFromASampleSheet() throws IOException {
    Path genes =
        file(
            "genes.tsv",
            "gene\tsymbol\ts1\ts2\ts3\ts4\n"
                + "x\tX\t1.5\t-2\t3\t4\n"
                + "gr\u00f6\u00dfe\tG\t1234.25\t\t0.125\t5\n");
    TableReader reader = READER.withIgnored(List.of("symbol")).withGroup("tissue");
    assertClean(
        reader
            .withSampleSheet(file("s.csv", "tissue,sample\nb,s4\na,s3\nb,S2\na,s1\n"))
            .read(genes));
    TableReader lacking =
        reader.withSampleSheet(file("s.csv", "tissue,sample\nb,s4\na,s3\nb,s2\n"));
    assertTrue(
        assertThrows(InputException.class, () -> lacking.read(genes))
            .getMessage()
            .contains("'s1' is not in"));
  }

  private Path workbook(Map<String, Object[][]> sheets) throws IOException {
    Path file = scratch.resolve("t.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      new TreeMap<>(sheets)
          .forEach(
              (name, rows) -> {
                Worksheet sheet = workbook.newWorksheet(name);
                for (int i = 0; i < rows.length; i++) {
                  for (int j = 0; j < rows[i].length; j++) {
                    if (rows[i][j] instanceof LocalDate date) {
                      sheet.value(i + 1, j + 1, date);
                      sheet.style(i + 1, j + 1).format("yyyy-mm-dd").set();
                    } else if (rows[i][j] instanceof Number number) {
                      sheet.value(i + 1, j + 1, number);
                    } else {
                      sheet.value(i + 1, j + 1, (String) rows[i][j]);
                    }
                  }
                }
              });
    }
    return file;
  }

  @Test
  void aWorkbookHasASheetAGroupOrAGroupColumn() throws IOException {
    Object[] header = {"x", "gr\u00f6\u00dfe"};
    assertClean(
        READER.read(
            workbook(
                Map.of(
                    "a",
                    new Object[][] {header, {1.5, 1234.25}, {3, "0.125"}},
                    "b",
                    new Object[][] {header, {-2}, {4, 5}}))));
    Object day = LocalDate.of(2020, 1, 2);
    assertClean(
        READER.read(
            workbook(
                Map.of(
                    "about",
                    new Object[][] {{"Notes"}},
                    "data",
                    new Object[][] {
                      {"Title"},
                      {"seen", "group", header[0], header[1]},
                      {day, "a", 1.5, 1234.25},
                      {day, "b", -2},
                      {day, "a", 3, 0.125},
                      {day, "b", 4, 5}
                    }))));
  }

  @Test
  void yesAndNoBecomeOneAndZeroAndAThirdWordIsNamed() throws IOException {
    Dataset data = READER.read(file("t.csv", "p,q\nYes,nay\nno,\nYES,Yea\n"));
    assertArrayEquals(
        new double[][] {{1, 0, 1}, {0, Double.NaN, 1}}, data.groups().get(0).columns());
    assertTrue(data.origin().notes().contains("'yea' became 1 and 'nay' became 0."));
    Path file = file("t.csv", "p,q\nyes,1\nno,0\nmaybe,1\n");
    assertTrue(
        assertThrows(InputException.class, () -> READER.read(file))
            .getMessage()
            .contains("line 4, column 'p': 'maybe' is a third value"));
  }

  @Test
  void aCovarianceMatrixBecomesRowsThatHaveIt() throws IOException {
    TableReader reader = READER.withCovarianceOf(List.of(7));
    Dataset data = reader.read(file("s.csv", ",x,y\nx,6,\ny,2,1\n"));
    double[][] columns = data.groups().get(0).columns();
    assertEquals(0, Arrays.stream(columns[0]).sum(), 1e-12);
    assertArrayEquals(
        new double[] {6, 2, 1},
        IntStream.range(0, 3)
            .mapToDouble(
                e ->
                    IntStream.range(0, 7)
                        .mapToDouble(i -> columns[e / 2][i] * columns[(e + 1) / 2][i] / 7)
                        .sum())
            .toArray(),
        1e-12);
    assertTrue(data.origin().summaryOnly());
    Path indefinite = file("s.csv", "x,y,z\n1,0.9,0.9\n0.9,1,-0.9\n0.9,-0.9,1\n");
    assertTrue(
        assertThrows(InputException.class, () -> reader.read(indefinite))
            .getMessage()
            .contains("indefinite"));
    Path lopsided = file("s.csv", "x,y\n1,0.5\n0.4,1\n");
    assertTrue(
        assertThrows(InputException.class, () -> reader.read(lopsided))
            .getMessage()
            .contains("line 3, column 'x'"));
  }

  @Test
  void inputPastALimitIsRefused() throws IOException {
    Path groups =
        file(
            "t.csv",
            "group,x,y\n"
                + IntStream.range(0, 1001)
                    .mapToObj(i -> "g" + i + ",1,2\n")
                    .collect(Collectors.joining()));
    assertTrue(
        assertThrows(InputException.class, () -> READER.read(groups))
            .getMessage()
            .contains("more than 1,000 groups"));
    Path cell = file("t.csv", "x,y\n1," + "9".repeat(40_000));
    assertTrue(
        assertThrows(InputException.class, () -> READER.read(cell))
            .getMessage()
            .contains("32,767 characters"));
  }

  /** Mutations of real files reach far deeper than random bytes do. */
  @Property(tries = 3000, seed = "1")
  void whateverTheBytesThereIsATableOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> texts = savedOtherwise().toList();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(
        new byte[][] {
              {},
              {},
              {},
              {},
              {},
              {},
              {0x1F, (byte) 0x8B},
              {'P', 'K', 3, 4},
              {(byte) 0xFF, (byte) 0xFE}
            }
            [random.nextInt(9)]);
    int rarity = 1 + random.nextInt(60);
    for (byte original : texts.get(random.nextInt(texts.size())).getBytes(StandardCharsets.UTF_8)) {
      int marks = random.nextInt(rarity) > 0 ? -1 : random.nextInt(3);
      for (int m = 0; m < marks; m++) {
        bytes.write(
            random.nextBoolean()
                ? random.nextInt(256)
                : ",;\t\n\r\". e-1".charAt(random.nextInt(11)));
      }
      if (marks < 0) {
        bytes.write(original);
      }
    }
    Path file = Files.write(Files.createTempFile("fuzz", ".csv"), bytes.toByteArray());
    try {
      Dataset data =
          List.of(READER, READER, READER.withVariablesInRows(), READER.withCovarianceOf(List.of(9)))
              .get(random.nextInt(4))
              .read(file);
      assertTrue(
          data.groups().stream()
              .flatMap(group -> Arrays.stream(group.columns()))
              .flatMapToDouble(Arrays::stream)
              .noneMatch(Double::isInfinite));
    } catch (InputException e) {
      assertTrue(
          e.getMessage().contains(file.toString()) || e.getMessage().contains("group '"),
          e.getMessage());
    } finally {
      Files.delete(file);
    }
  }

  @Property(tries = 30, seed = "1")
  void everyNumberIsReadAsJavaReadsIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> cells =
        Stream.generate(
                () ->
                    BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(19))
                        .toPlainString())
            .limit(200)
            .toList();
    Path file =
        Files.writeString(
            Files.createTempFile("numbers", ".csv"),
            "a,b\n" + String.join(",0.5\n", cells) + ",0.5\n");
    Dataset data = READER.read(file);
    Files.delete(file);
    assertArrayEquals(
        cells.stream().mapToDouble(Double::parseDouble).toArray(), data.groups().get(0).column(0));
  }
}
