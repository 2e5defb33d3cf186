package org.jointnet.io.folder;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.EnumWords;

/** Reads back, row by row, a table that {@link CsvOut} wrote. */
final class CsvIn {
  private final Path file;
  private List<String> header = List.of();
  private List<String> cells = List.of();
  private long line;

  private CsvIn(Path file) {
    this.file = file;
  }

  /**
   * Calls the action at each row of a table that starts with some columns, and returns its header.
   */
  static List<String> read(Path file, List<String> leading, Consumer<CsvIn> action)
      throws IOException {
    return read(file, leading, false, action);
  }

  static List<String> read(
      Path file, List<String> leading, boolean oneColumn, Consumer<CsvIn> action)
      throws IOException {
    CsvIn in = new CsvIn(file);
    try (CsvReader<CsvRecord> records = // Only in a table of one column is an empty line a row.
        CsvReader.builder().skipEmptyLines(!oneColumn).ofCsvRecord(file)) {
      for (CsvRecord record : records) {
        in.line = record.getStartingLineNumber();
        in.cells = record.getFields();
        if (!in.header.isEmpty()) {
          action.accept(in);
        } else if (in.cells.size() >= leading.size()
            && in.cells.stream().limit(leading.size()).map(CsvOut::name).toList().equals(leading)) {
          in.header = in.cells.stream().map(CsvOut::name).toList();
        } else {
          break;
        }
      }
    } catch (CsvParseException e) {
      throw in.damaged("the next row does not fit the header");
    }
    if (in.header.isEmpty()) {
      throw in.damaged("the columns should start with " + String.join(",", leading));
    }
    return in.header;
  }

  /** Returns the place of a column that earlier formats lack, or −1. */
  int column(String name) {
    return header.indexOf(name);
  }

  /** Returns the number in such a column; NaN if the table lacks it. */
  double number(String name) {
    return column(name) < 0 ? Double.NaN : number(column(name));
  }

  /** Returns the truth value in such a column; false if the table lacks it. */
  boolean flag(String name) {
    return column(name) >= 0 && Boolean.parseBoolean(text(column(name)));
  }

  int width() {
    return header.size();
  }

  String text(int column) {
    return CsvOut.name(cells.get(column));
  }

  double number(int column) {
    try {
      return cells.get(column).isEmpty() ? Double.NaN : Double.parseDouble(cells.get(column));
    } catch (NumberFormatException e) {
      throw damaged("'" + cells.get(column) + "' is not a number");
    }
  }

  <E extends Enum<E>> E word(int column, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (EnumWords.of(constant).equals(cells.get(column))) {
        return constant;
      }
    }
    throw damaged("'" + cells.get(column) + "' is no " + header.get(column));
  }

  /** Returns the numbers from a column to the row's end. */
  double[] numbers(int from) {
    return IntStream.range(from, width()).mapToDouble(this::number).toArray();
  }

  /** Returns the index of the name in a cell. */
  int index(int column, Map<String, Integer> indices) {
    Integer index = indices.get(text(column));
    if (index == null) {
      throw damaged("'" + text(column) + "' is not a group or variable of this result");
    }
    return index;
  }

  InputException damaged(String problem) {
    return new InputException(
        file
            + ", line "
            + line
            + ": "
            + problem
            + ". The file was changed after it was written; restore it, or run the command again.");
  }

  static Map<String, Integer> indices(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.toMap(names::get, i -> i, (first, second) -> first));
  }
}
