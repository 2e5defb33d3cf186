package org.jointnet.io.sheet;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One row of trimmed text cells. */
public final class Row {
  private final Cells cells;
  private final int number;
  private final int first;
  private final int width;

  Row(Cells cells, int number, int first, int width) {
    this.cells = cells;
    this.number = number;
    this.first = first;
    this.width = width;
  }

  /** Takes the row's number in its file, from 1, and its cells. */
  Row(int number, List<String> values) {
    this(new Cells(), number, 0, values.size());
    cells.addRow(number, values);
  }

  /** Returns a view of the rows that pass a test. */
  static List<Row> among(List<Row> rows, IntPredicate kept) {
    int[] index = IntStream.range(0, rows.size()).filter(kept).toArray();
    return index.length == rows.size()
        ? rows
        : new AbstractList<>() {
          @Override
          public Row get(int i) {
            return rows.get(index[i]);
          }

          @Override
          public int size() {
            return index.length;
          }
        };
  }

  /** Returns rows with other cells, under the same numbers. */
  static List<Row> reduced(List<Row> rows, Function<Row, List<String>> values) {
    Cells cells = new Cells();
    rows.forEach(row -> cells.addRow(row.number(), values.apply(row)));
    return cells;
  }

  public int number() {
    return number;
  }

  public int width() {
    return width;
  }

  /** Returns a cell, which is empty past the row's end. */
  public String cell(int j) {
    return j >= width ? "" : cells.text(first + j);
  }

  /** Returns a cell's number if that is known without parsing its text, and else NaN. */
  double plainNumber(int j, char decimal) {
    return j >= width ? Double.NaN : cells.number(first + j, decimal);
  }

  /** Returns whether a cell is known to be a whole number, written plainly. */
  boolean isWhole(int j) {
    return j < width && cells.isWhole(first + j);
  }

  public List<String> cells() {
    return IntStream.range(0, width()).mapToObj(this::cell).toList();
  }

  public boolean isEmpty() {
    return usedWidth() == 0;
  }

  /** Returns the number of cells that are not empty. */
  int filled() {
    return (int) IntStream.range(first, first + width).filter(cell -> !cells.isEmpty(cell)).count();
  }

  /** Returns the width without any empty cells at the end. */
  int usedWidth() {
    int used = width;
    while (used > 0 && cells.isEmpty(first + used - 1)) {
      used--;
    }
    return used;
  }
}
