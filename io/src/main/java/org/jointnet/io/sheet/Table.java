package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/** A sheet as named columns: its header found, and its titles and empty columns set aside. */
public final class Table {
  private static final int SAMPLE_ROWS = 50;

  private final Sheet sheet;
  private final boolean transposed;
  private final int headerNumber;
  private final List<String> names;
  private final int[] positions;
  private final List<Row> rows;

  private Table(Sheet sheet, boolean transposed, Row header, List<Row> rows) {
    this.sheet = sheet;
    this.transposed = transposed;
    this.rows = rows;
    headerNumber = header.number();
    positions =
        IntStream.range(0, header.width())
            .filter(
                j ->
                    !header.cell(j).isEmpty()
                        || rows.stream().anyMatch(row -> !row.cell(j).isEmpty()))
            .toArray();
    names = Arrays.stream(positions).mapToObj(header::cell).toList();
  }

  /** Finds a sheet's header, and checks that its rows fit it. */
  public static Table of(Sheet read, Dialect dialect, Consumer<Notice> notes) {
    boolean named = read.delimiter() == Sheet.RECORDS;
    Sheet sheet = named || dialect.skipRows() != null ? read : Exports.plain(read, notes);
    List<Row> all = sheet.rows();
    int start =
        named || !sheet.codebook().labels().isEmpty()
            ? 0
            : dialect.skipRows() == null
                ? titleRows(all)
                : (int)
                    all.stream()
                        .filter(row -> row.number() <= Objects.requireNonNull(dialect.skipRows()))
                        .count();
    if (start + 1 >= all.size()) {
      throw new InputException(
          sheet.place()
              + " has no rows under its column names. It needs a row for each observation.");
    }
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
    Row header = fitted(lower.orElse(all.get(start)), rows, sheet);
    return new Table(sheet, false, header, rows);
  }

  /** Returns the first table of a file that goes with the data, such as a sample sheet. */
  public static Table first(InputFile input, Consumer<Notice> notes) {
    return of(input.sheets(Dialect.DETECT, notes).get(0), Dialect.DETECT, notes);
  }

  /**
   * Counts the leading rows that are comments, or that fill no more than half of the table's width.
   */
  private static int titleRows(List<Row> rows) {
    int comments = (int) rows.stream().limit(rows.size() - 1L).takeWhile(Table::isComment).count();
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
  private static Row fitted(Row header, List<Row> rows, Sheet sheet) {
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
    int named = header.usedWidth() + (rowNames ? 1 : 0);
    for (Row row : rows) {
      if (row.width() < named || row.usedWidth() > cells.size()) {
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
                + ". Mend that row, or say how the file is saved with --delimiter or --skip-rows.");
      }
    }
    return new Row(header.number(), cells);
  }

  /** Returns the table whose column names are this one's first column, without some columns. */
  public Table transposed(List<String> ignored, Consumer<Notice> notes) {
    Set<Integer> skipped =
        ignored.stream().map(this::find).collect(Collectors.toCollection(HashSet::new));
    List<Integer> wordy =
        IntStream.range(1, width())
            .filter(
                j ->
                    !skipped.contains(j)
                        && !NumberStyle.isNumber(cell(height() - 1, j))
                        && column(j).stream().noneMatch(NumberStyle::isNumber)
                        && !column(j).stream().allMatch(NumberStyle::isMissing))
            .boxed()
            .toList();
    if (!wordy.isEmpty() && 2 * wordy.size() < width() - 1) {
      skipped.addAll(wordy);
      notes.accept(
          Notice.note(
                  "annotations-left-out",
                  "{columns} {columns?describes|describe} the variables, and {columns?was|were}"
                      + " left out.")
              .with("columns", wordy.stream().map(names::get).toList()));
    }
    List<Row> turned = new ArrayList<>();
    for (int j = 0; j < width(); j++) {
      if (skipped.contains(j)) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(turned.isEmpty() ? "" : names.get(j)));
      cells.addAll(column(j));
      turned.add(new Row(positions[j] + 1, cells));
    }
    if (turned.size() < 2) {
      throw new InputException(
          place()
              + " has one column only. With variables in rows, it needs a column for each sample.");
    }
    return new Table(sheet, true, turned.get(0), turned.subList(1, turned.size()));
  }

  /** Returns this table with only the rows that pass a test. */
  public Table keeping(IntPredicate row) {
    List<String> header = new ArrayList<>(Collections.nCopies(positions[width() - 1] + 1, ""));
    IntStream.range(0, width()).forEach(j -> header.set(positions[j], names.get(j)));
    return new Table(
        sheet,
        transposed,
        new Row(headerNumber, header),
        IntStream.range(0, height()).filter(row).mapToObj(rows::get).toList());
  }

  public Codebook codebook() {
    return sheet.codebook();
  }

  public boolean isTransposed() {
    return transposed;
  }

  /** Returns whether the names are sure to be names, whatever they look like. */
  public boolean hasSureNames() {
    return transposed || sheet.delimiter() == Sheet.RECORDS;
  }

  /** Returns the file, and the worksheet if any. */
  public String place() {
    return sheet.place();
  }

  /** Returns where a row is. */
  public String place(int row) {
    return rowWords() + " " + rowNumber(row);
  }

  /** Returns where a cell is. */
  public String place(int row, int column) {
    return place(row)
        + (transposed ? ", row " : ", column ")
        + (names.get(column).isEmpty()
            ? String.valueOf(positions[column] + 1)
            : "'" + names.get(column) + "'");
  }

  /** Returns where a column's name is. */
  public String placeOfName(int column) {
    return transposed
        ? place() + ", variable " + positions[column]
        : rowWords() + " " + headerNumber + ", column " + (positions[column] + 1);
  }

  /** Returns the words before a row's number. */
  public String rowWords() {
    return place() + (transposed ? ", column" : sheet.isWorksheet() ? ", row" : ", line");
  }

  public int rowNumber(int row) {
    return rows.get(row).number();
  }

  /** Returns what a group that is this whole table is called. */
  public String name() {
    return sheet.name();
  }

  public char delimiter() {
    return sheet.delimiter();
  }

  public List<String> names() {
    return names;
  }

  public int width() {
    return positions.length;
  }

  public int height() {
    return rows.size();
  }

  public String cell(int row, int column) {
    return rows.get(row).cell(positions[column]);
  }

  /**
   * Returns some columns' short numbers, and NaN for every other cell. It goes by rows, as they lie
   * in memory.
   */
  public double[][] shortNumbers(int[] columns, char decimal) {
    double[][] numbers = new double[columns.length][height()];
    for (int i = 0; i < height(); i++) {
      Row row = rows.get(i);
      for (int c = 0; c < columns.length; c++) {
        numbers[c][i] = row.shortNumber(positions[columns[c]], decimal);
      }
    }
    return numbers;
  }

  public List<String> column(int column) {
    return rows.stream().map(row -> row.cell(positions[column])).toList();
  }

  /**
   * Returns the index of the column of a name, in any letter case if none has it exactly, or −1.
   */
  public int find(String name) {
    int exact = names.indexOf(name.strip());
    return exact >= 0
        ? exact
        : IntStream.range(0, width())
            .filter(j -> names.get(j).equalsIgnoreCase(name.strip()))
            .findFirst()
            .orElse(-1);
  }

  /** Returns the index of a column that must be there. */
  public int require(String name) {
    int column = find(name);
    if (column < 0) {
      throw noColumn(name);
    }
    return column;
  }

  /** Returns the error for a column that is not there. */
  public InputException noColumn(String name) {
    String shown =
        names.stream().limit(12).collect(Collectors.joining(", "))
            + (width() > 12 ? " and " + (width() - 12) + " more" : "");
    return new InputException(
        place() + " has no column '" + name + "'. Its columns are: " + shown + ".");
  }
}
