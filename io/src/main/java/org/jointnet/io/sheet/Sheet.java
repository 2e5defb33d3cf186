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
public record Sheet(String place, String name, char delimiter, List<Row> rows) {
  boolean isWorksheet() {
    return delimiter == 0;
  }

  /** Collects rows, within the limits. */
  static final class Collector {
    private final String place;
    private final List<Row> rows = new ArrayList<>();
    private long cells;
    private long characters;

    Collector(String place) {
      this.place = place;
    }

    void add(int number, List<String> values) {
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
