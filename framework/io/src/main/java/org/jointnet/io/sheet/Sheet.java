package org.jointnet.io.sheet;

import java.util.List;
import org.jointnet.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file or a worksheet that are not empty, before any meaning is given to them.
 *
 * @param place the file, and the worksheet if any, for messages
 * @param name what a group that is this whole sheet is called
 * @param delimiter what separated the cells; 0 for a worksheet, whose rows may end early
 */
public record Sheet(String place, String name, char delimiter, List<Row> rows, Codebook codebook) {
  Sheet(String place, String name, char delimiter, List<Row> rows) {
    this(place, name, delimiter, rows, Codebook.NONE);
  }

  Sheet with(List<Row> others, Codebook book) {
    return new Sheet(place, name, delimiter, others, book);
  }

  Sheet named(String other) {
    return new Sheet(place, other, delimiter, rows, codebook);
  }

  /**
   * The delimiter of a format that names its columns itself, so that no header needs to be looked
   * for.
   */
  static final char RECORDS = 1;

  /** Stands for a formula whose value the workbook does not hold. */
  public static final String UNSAVED_FORMULA = "=(not calculated)";

  boolean isWorksheet() {
    return delimiter <= RECORDS;
  }

  /** Collects rows, within the limits. */
  public static final class Collector {
    private final String place;

    /**
     * Null once the rows have outgrown the memory. They are then only counted, since a limit may be
     * the real fault.
     */
    private @Nullable Cells rows = new Cells();

    private final long room = Runtime.getRuntime().maxMemory() / 2;
    private final TextNumbers textNumbers = new TextNumbers();
    private int width;
    private long cells;
    private long characters;

    Collector(String place) {
      this.place = place;
    }

    public String place() {
      return place;
    }

    /** Refuses a table that says it is too large, before any of it is read. */
    public void expect(long height, long width) {
      if (height > Limits.ROWS || width > Limits.COLUMNS || height * width > Limits.CELLS) {
        throw height > Limits.ROWS
            ? Limits.exceeded(place, Limits.ROWS, "rows")
            : width > Limits.COLUMNS
                ? Limits.exceeded(place, Limits.COLUMNS, "columns")
                : Limits.exceeded(place, Limits.CELLS, "cells");
      }
    }

    public void add(int number, List<String> values) {
      values.forEach(value -> addCell(number, value.toCharArray(), 0, value.length()));
      endRow(number);
    }

    /** Hears of a cell that the file saves as text, where others are saved as numbers. */
    public void markText(int number, int column, String cell) {
      textNumbers.add(number, column, cell);
    }

    /** Returns the rows of a file with types, with decimal points in all its numbers. */
    List<Row> rows(Dialect dialect) {
      return textNumbers.rewritten(rows(), place, dialect);
    }

    void addCell(int number, char[] text, int from, int length) {
      if (++width > Limits.COLUMNS) {
        throw Limits.exceeded(place + ", row " + number, Limits.COLUMNS, "columns");
      }
      if (length > Limits.CELL_LENGTH) {
        throw Limits.exceeded(
            place + ", row " + number, Limits.CELL_LENGTH, "characters in a cell");
      }
      characters += length;
      if (rows != null) {
        rows.addCell(text, from, from + length);
      }
    }

    void endRow(int number) {
      cells += width;
      width = 0;
      if (cells > Limits.CELLS) {
        throw Limits.exceeded(place, Limits.CELLS, "cells");
      }
      if (characters > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "characters");
      }
      if (number > Limits.ROWS) {
        throw Limits.exceeded(place, Limits.ROWS, "rows");
      }
      if (rows != null) {
        rows.endRow(number, false);
        rows = rows.bytes() > room ? null : rows;
      }
    }

    List<Row> rows() {
      if (rows == null) {
        throw new InputException(
            place
                + " has "
                + cells
                + " cells, too many for the "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory that Java has. Allow more with JAVA_OPTS=-Xmx"
                + (1 + (32 * cells + characters) / (1 << 30))
                + "g.");
      }
      return rows;
    }
  }
}
