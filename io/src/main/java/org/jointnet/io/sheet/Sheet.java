package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.List;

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
    private final List<Row> rows = new ArrayList<>();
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
      if (values.size() > Limits.COLUMNS) {
        throw Limits.exceeded(place + ", row " + number, Limits.COLUMNS, "columns");
      }
      for (String value : values) {
        characters += value.length();
        if (value.length() > Limits.CELL_LENGTH) {
          throw Limits.exceeded(
              place + ", row " + number, Limits.CELL_LENGTH, "characters in a cell");
        }
      }
      cells += values.size();
      if (cells > Limits.CELLS) {
        throw Limits.exceeded(place, Limits.CELLS, "cells");
      }
      if (characters > Limits.UNPACKED_BYTES) {
        throw Limits.exceeded(place, Limits.UNPACKED_BYTES, "characters");
      }
      if (number > Limits.ROWS) {
        throw Limits.exceeded(place, Limits.ROWS, "rows");
      }
      Row row = new Row(number, values);
      if (!row.isEmpty()) {
        rows.add(row);
      }
    }

    List<Row> rows() {
      return rows;
    }
  }
}
