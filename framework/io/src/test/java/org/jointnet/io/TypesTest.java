package org.jointnet.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypesTest {
  @TempDir Path scratch;

  /** Reads a table of twelve rows whose columns repeat some cells. */
  private Dataset read(TableReader reader, String header, String... columns) throws IOException {
    return reader.read(
        Files.writeString(
            scratch.resolve("a.csv"),
            header
                + IntStream.range(0, 12)
                    .mapToObj(
                        i ->
                            Stream.of(columns)
                                .map(column -> column.split("/", -1))
                                .map(cells -> cells[i % cells.length])
                                .collect(Collectors.joining(",")))
                    .collect(Collectors.joining("\n", "\n", "\n"))));
  }

  private static List<String> described(Dataset data) {
    return data.domains().stream()
        .map(
            domain ->
                domain.type()
                    + domain.levels().stream()
                        .map(level -> " " + (int) level.value() + "=" + level.label())
                        .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void scalesAreOrderedAlikeInAllItemsAndOtherWordsAreCategories() throws IOException {
    Dataset data =
        read(
            TableReader.defaults(),
            "group,q1,q2,q3,q4,colour,code,note",
            "a",
            "Agree/Strongly disagree/Disagree",
            "agree/Strongly agree/",
            "Often/Never/Sometimes",
            "1 - not at all/2/3 (very)",
            "red/blue/Red/green",
            "1/2/5",
            "a b/c d/e f/g h/i j/k l/m n/o p//");
    assertEquals(
        List.of(
            "ORDINAL 1=Strongly disagree 2=Disagree 3=Agree",
            "ORDINAL 3=agree 4=Strongly agree",
            "ORDINAL 1=Never 2=Sometimes 3=Often",
            "ORDINAL 1=1 - not at all 2=2 3=3 (very)",
            "CATEGORICAL 0=blue 1=green 2=red",
            "ORDINAL 1=1 2=2 5=5"),
        described(data));
    assertTrue(data.origin().notes().toString().contains("'note' holds free text"));
  }

  @Test
  void theUserOverridesAndTheReadingIsRepeatable() throws IOException {
    TableReader reader =
        TableReader.defaults()
            .withCategorical(List.of("code"))
            .withLevels(List.of("S,M,L"))
            .withTypes(
                new Attributes(
                    List.of("type"), Map.of("n", List.of("number"), "absent", List.of("ordinal"))));
    Dataset data = read(reader, "code,size,n", "7/3/5", "L/S/M", "1/2/3");
    assertEquals(
        List.of("CATEGORICAL 3=3 5=5 7=7", "ORDINAL 1=S 2=M 3=L", "NUMBER"), described(data));
    assertEquals(
        data.domains(), TableReader.of(data.reading()).read(scratch.resolve("a.csv")).domains());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y|1/2/3/4/5/oops|'oops' is not a number",
        "x,site|north/south|--group site; to fit all rows as one group, give --categorical site",
        "x,q|Agree/Disagree/Neutral/Don't know|give --na"
      },
      quoteCharacter = '"')
  void whatIsInDoubtStops(String header, String column, String expected) {
    String message =
        assertThrows(
                InputException.class, () -> read(TableReader.defaults(), header, "0.5/1.5", column))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }
}
