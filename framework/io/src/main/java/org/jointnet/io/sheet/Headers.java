package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.notice.Notice;

/** Finds a sheet's row of names, and the observations under it. */
final class Headers {
  private static final int SAMPLE_ROWS = 50;

  private Headers() {}

  static SheetTable table(Sheet read, Dialect dialect, Consumer<Notice> notes) {
    if (read.delimiter() != Sheet.RECORDS && dialect.more().has(Reading.Switch.NO_HEADER)) {
      return numbered(read, dialect);
    }
    Sheet sheet =
        read.delimiter() == Sheet.RECORDS || dialect.skipRows() != null
            ? read
            : Exports.plain(read, dialect, notes);
    boolean named = sheet.delimiter() == Sheet.RECORDS;
    List<Row> all = sheet.rows();
    int start =
        named || !sheet.codebook().labels().isEmpty()
            ? 0
            : dialect.skipRows() == null ? titleRows(all) : skipped(all, dialect.skipRows());
    requireRows(sheet, all.size() - start - 1);
    Optional<Row> lower =
        named || dialect.skipRows() != null ? Optional.empty() : Margins.namesUnder(all, start);
    start += lower.isPresent() ? 1 : 0;
    if (start > 0 && dialect.skipRows() == null && !all.get(start - 1).cell(0).startsWith("sep=")) {
      notes.accept(
          Notice.note("title-skipped", "{file}: what stands above row {row} was taken for a title.")
              .with("file", sheet.place())
              .with("row", all.get(start).number()));
    }
    List<Row> under = all.subList(start + 1, all.size());
    List<Row> rows = named ? under : Margins.observations(under, sheet.place(), notes);
    return new SheetTable(sheet, fitted(lower.orElse(all.get(start)), rows, sheet, dialect), rows);
  }

  private static int skipped(List<Row> rows, int lines) {
    return (int) rows.stream().filter(row -> row.number() <= lines).count();
  }

  private static void requireRows(Sheet sheet, int count) {
    if (count < 1) {
      throw new InputException(
          sheet.place()
              + " has no rows under its column names. It needs a row for each observation.");
    }
  }

  /** Names the columns V1, V2 and so on. */
  private static SheetTable numbered(Sheet sheet, Dialect dialect) {
    List<Row> all = sheet.rows();
    List<Row> rows =
        all.subList(
            dialect.skipRows() != null
                ? skipped(all, dialect.skipRows())
                : (int) all.stream().takeWhile(row -> row.cell(0).startsWith("#")).count(),
            all.size());
    requireRows(sheet, rows.size());
    int width = rows.stream().mapToInt(Row::usedWidth).max().orElseThrow();
    Row widest = rows.stream().filter(row -> row.usedWidth() == width).findFirst().orElseThrow();
    Row header =
        new Row(widest.number(), IntStream.rangeClosed(1, width).mapToObj(j -> "V" + j).toList());
    return new SheetTable(sheet, fitted(header, rows, sheet, dialect), rows);
  }

  /**
   * Counts the leading rows that are comments, or that fill no more than half of the table's width.
   */
  private static int titleRows(List<Row> rows) {
    int comments =
        (int) rows.stream().limit(rows.size() - 1L).takeWhile(Headers::isComment).count();
    int width =
        rows.stream().skip(comments).limit(SAMPLE_ROWS).mapToInt(Row::filled).max().orElse(0);
    // NumPy writes the header itself as a comment.
    boolean commented =
        comments > 0
            && rows.get(comments - 1).filled() == width
            && rows.get(comments).cell(rows.get(comments).width() - 1).matches("[-+]?\\d.*");
    int start = commented ? comments - 1 : comments;
    while (start + 1 < rows.size() && 2 * rows.get(start).filled() <= width) {
      start++;
    }
    return start;
  }

  private static boolean isComment(Row row) {
    return row.cell(0).startsWith("# ") || row.cell(0).startsWith("sep=");
  }

  /** Returns the header as wide as the rows: R leaves out the name of its column of row names. */
  private static Row fitted(Row header, List<Row> rows, Sheet sheet, Dialect dialect) {
    List<String> cells = new ArrayList<>(header.cells());
    if (sheet.isWorksheet()) {
      int widest = rows.stream().mapToInt(Row::usedWidth).max().orElse(0);
      cells.addAll(Collections.nCopies(Math.max(0, widest - cells.size()), ""));
      return new Row(header.number(), cells);
    }
    boolean rowNames =
        rows.stream().allMatch(row -> row.width() == header.width() + 1)
            && rows.stream().anyMatch(row -> row.usedWidth() > header.usedWidth());
    if (rowNames) {
      cells.add(0, "");
    }
    int least =
        dialect.more().has(Reading.Switch.SHORT_ROWS) ? 0 : header.usedWidth() + (rowNames ? 1 : 0);
    for (Row row : rows) {
      if (row.width() < least || row.usedWidth() > cells.size()) {
        throw new InputException(
            sheet.place()
                + ", line "
                + row.number()
                + " has "
                + row.width()
                + " cells, but the header (line "
                + header.number()
                + ") has "
                + cells.size()
                + ". Mend that row, or say how the file is saved with --delimiter or --skip-rows."
                + (row.width() < least
                    ? " If rows only lack their last, empty cells, give --short-rows."
                    : ""));
      }
    }
    return new Row(header.number(), cells);
  }
}
