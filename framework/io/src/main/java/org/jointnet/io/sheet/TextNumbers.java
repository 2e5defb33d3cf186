package org.jointnet.io.sheet;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The numbers that are saved as text in a file whose other numbers have a type. Only these have a
 * decimal style, and they are rewritten with decimal points.
 */
final class TextNumbers {
  /** By a row's number, its cells that depend on the style. */
  private final Map<Integer, BitSet> cells = new HashMap<>();

  private int points;
  private int commas;
  private String ambiguous = "";

  void add(int row, int column, String text) {
    String cell = text.strip();
    if ((cell.indexOf(',') >= 0 || cell.indexOf('.') >= 0) && NumberStyle.isNumber(cell)) {
      cells.computeIfAbsent(row, number -> new BitSet()).set(column);
      boolean point = !Double.isNaN(NumberStyle.POINT.parse(cell));
      boolean comma = !Double.isNaN(NumberStyle.COMMA.parse(cell));
      points += comma ? 0 : 1;
      commas += point ? 0 : 1;
      if (point && comma && cell.contains(",") && ambiguous.isEmpty()) {
        ambiguous = ", row " + row + ", column " + (column + 1) + ": '" + cell + "'";
      }
    }
  }

  List<Row> rewritten(List<Row> rows, String place, Dialect dialect) {
    if (dialect.decimal() == null && points + commas == 0 && !ambiguous.isEmpty()) {
      throw NumberStyle.ambiguous(place + ambiguous);
    }
    if (dialect.decimal() == null ? commas <= points : dialect.decimal() != ',') {
      return rows;
    }
    return rows.stream()
        .map(
            row -> {
              BitSet own = cells.get(row.number());
              return own == null
                  ? row
                  : new Row(
                      row.number(),
                      IntStream.range(0, row.width())
                          .mapToObj(j -> own.get(j) ? swapped(row.cell(j)) : row.cell(j))
                          .toList());
            })
        .toList();
  }

  /** A cell that can only have a decimal point stays as it is. */
  private static String swapped(String cell) {
    return Double.isNaN(NumberStyle.COMMA.parse(cell))
        ? cell
        : cell.replace(".", "").replace(',', '.');
  }
}
