package org.jointnet.io.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A packed cell against Java's own parser, and against the text that it came from. */
class CellsTest {
  @Property(tries = 300, seed = "1")
  void everyCellKeepsItsTextAndAnyNumberIsRightlyRounded(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> texts = new ArrayList<>();
    for (int c = 0; c < 200; c++) {
      texts.add(Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(8) - 3)));
      texts.add(
          random
              .ints(random.nextInt(24), 0, 14)
              .mapToObj(at -> "00123456789.,-".substring(at, at + 1))
              .collect(Collectors.joining()));
    }
    Collections.shuffle(texts, random);
    Row row = new Row(1, texts);
    assertEquals(texts, row.cells());
    for (int j = 0; j < texts.size(); j++) {
      for (char mark : new char[] {'.', ','}) {
        double number = row.plainNumber(j, mark);
        if (!Double.isNaN(number)) {
          assertEquals(Double.parseDouble(texts.get(j).replace(mark, '.')), number, texts.get(j));
        }
      }
    }
  }

  @Test
  void seventeenDigitsNeedNoParserUnlessTheyLieHalfway() {
    Row row = new Row(1, List.of("-0.12345678901234567", "9007199254740993"));
    assertEquals(Double.parseDouble("-0.12345678901234567"), row.plainNumber(0, '.'));
    assertEquals(Double.NaN, row.plainNumber(1, '.'));
  }

  @Test
  void rowsThatCrossPagesStayWhole() {
    Cells cells = new Cells();
    IntStream.range(0, 40_000)
        .forEach(i -> cells.addRow(i, List.of(i + ".5", "", "a long label " + i)));
    IntStream.range(0, 40_000)
        .forEach(
            i -> assertEquals(List.of(i + ".5", "", "a long label " + i), cells.get(i).cells()));
  }
}
