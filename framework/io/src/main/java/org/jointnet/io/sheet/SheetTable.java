package org.jointnet.io.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/** A sheet as named columns: its header found, and its titles and empty columns set aside. */
public final class SheetTable {

  private final Sheet sheet;
  private final boolean transposed;
  private final int headerNumber;
  private final List<String> names;
  private final int[] positions;
  private final List<Row> rows;

  /** By a column's place in the sheet, what is shown for each of its codes. */
  private final Map<Integer, Map<String, String>> shown;

  SheetTable(Sheet sheet, Row header, List<Row> rows) {
    this(sheet, false, header, rows, Map.of());
  }

  private SheetTable(
      Sheet sheet,
      boolean transposed,
      Row header,
      List<Row> rows,
      Map<Integer, Map<String, String>> shown) {
    this.shown = shown;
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
  public static SheetTable of(Sheet read, Dialect dialect, Consumer<Notice> notes) {
    return Headers.table(read, dialect, notes);
  }

  /** Returns the first table of a file that goes with the data, such as a sample sheet. */
  public static SheetTable first(InputFile input, Consumer<Notice> notes) {
    return of(input.sheets(Dialect.DETECT, notes).get(0), Dialect.DETECT, notes);
  }

  /** Returns the table whose column names are this one's first column, without some columns. */
  public SheetTable transposed(List<String> ignored, Consumer<Notice> notes) {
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
    Cells turned = new Cells();
    for (int j = 0; j < width(); j++) {
      if (skipped.contains(j)) {
        continue;
      }
      List<String> cells = new ArrayList<>(List.of(turned.isEmpty() ? "" : names.get(j)));
      cells.addAll(column(j));
      turned.addRow(positions[j] + 1, cells);
    }
    if (turned.size() < 2) {
      throw new InputException(
          place()
              + " has one column only. With variables in rows, it needs a column for each sample.");
    }
    return new SheetTable(sheet, true, turned.get(0), turned.subList(1, turned.size()), Map.of());
  }

  /** Returns this table with only the rows that pass a test. */
  public SheetTable keeping(IntPredicate row) {
    return new SheetTable(sheet, transposed, header(), Row.among(rows, row), shown);
  }

  private Row header() {
    List<String> header = new ArrayList<>(Collections.nCopies(positions[width() - 1] + 1, ""));
    IntStream.range(0, width()).forEach(j -> header.set(positions[j], names.get(j)));
    return new Row(headerNumber, header);
  }

  /** Returns this table with labels in place of the codes of some columns. */
  public SheetTable labelled(Map<Integer, Map<String, String>> labels) {
    return labels.isEmpty()
        ? this
        : new SheetTable(
            sheet,
            transposed,
            header(),
            rows,
            labels.keySet().stream().collect(Collectors.toMap(j -> positions[j], labels::get)));
  }

  /**
   * Returns the label that stands for each of a column's codes; none if its cells are as in the
   * file.
   */
  public Map<String, String> labels(int column) {
    return shown.isEmpty() ? Map.of() : shown.getOrDefault(positions[column], Map.of());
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

  public int headerNumber() {
    return headerNumber;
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
    String cell = rows.get(row).cell(positions[column]);
    return shown.isEmpty() ? cell : labels(column).getOrDefault(cell, cell);
  }

  /** Returns whether a cell is known to be a whole number, written plainly. */
  boolean isWhole(int row, int column) {
    return rows.get(row).isWhole(positions[column]);
  }

  /**
   * Returns some columns' plainly written numbers, and NaN for every other cell. It goes by rows,
   * as they lie in memory.
   */
  public double[][] plainNumbers(int[] columns, char decimal) {
    double[][] numbers = new double[columns.length][height()];
    int[] places = Arrays.stream(columns).map(j -> positions[j]).toArray();
    for (int i = 0; i < height(); i++) {
      copyRow(rows.get(i), places, decimal, numbers, i);
    }
    IntStream.range(0, columns.length)
        .filter(c -> !labels(columns[c]).isEmpty())
        .forEach(c -> Arrays.fill(numbers[c], Double.NaN));
    return numbers;
  }

  private static void copyRow(Row row, int[] places, char decimal, double[][] numbers, int at) {
    for (int c = 0; c < places.length; c++) {
      numbers[c][at] = row.plainNumber(places[c], decimal);
    }
  }

  public List<String> column(int column) {
    return IntStream.range(0, height()).mapToObj(row -> cell(row, column)).toList();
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
