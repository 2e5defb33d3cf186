package org.jointnet.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/** Checks the names of the columns that are to be variables. */
final class Names {
  /** So many numbers are seldom in order by chance. */
  private static final int LONG_RUN = 6;

  private Names() {}

  static void check(SheetTable table, int[] columns, Dialect dialect) {
    // A word that comes again in its own column may be a value too.
    List<String> names =
        Arrays.stream(columns)
            .filter(
                j ->
                    NumberStyle.isNumber(table.names().get(j))
                        || IntStream.range(0, Math.min(table.height(), 20))
                            .noneMatch(i -> table.cell(i, j).equals(table.names().get(j))))
            .mapToObj(table.names()::get)
            .toList();
    if (!names.isEmpty()
        && names.stream()
            .allMatch(name -> NumberStyle.isNumber(name) || NumberStyle.isMissing(name))
        && dialect.skipRows() == null
        && !areNames(table, names)) {
      throw new InputException(
          table.placeOfName(columns[0])
              + ": the first row holds numbers, not names, so there seems to be no header. Add a"
              + " row of column names above the data, or give --no-header to number the columns; if"
              + " those are the names, give --skip-rows 0.");
    }
    Map<String, Integer> seen = new HashMap<>();
    Map<String, String> repeats = new LinkedHashMap<>();
    for (int column : columns) {
      String name = table.names().get(column);
      if (name.isEmpty()) {
        throw new InputException(
            table.placeOfName(column) + " has values but no name. Name it, or remove it.");
      }
      Integer earlier = seen.putIfAbsent(name, column);
      if (earlier != null) {
        repeats.putIfAbsent(
            name,
            table.placeOfName(column)
                + ": the name '"
                + name
                + "' is used twice, first at "
                + table.placeOfName(earlier)
                + ".");
      }
    }
    if (!repeats.isEmpty() && dialect.duplicates() == null) {
      throw new InputException(
          repeats.values().iterator().next()
              + (repeats.size() > 1
                  ? " "
                      + Phrases.list(repeats.keySet().stream().skip(1).toList())
                      + " come again too."
                  : "")
              + " Rename or remove one, or merge them with --duplicates mean or sum.");
    }
  }

  /**
   * Numbers are names, such as masses or years, if they rise in order or stand beside a word that
   * heads its column.
   */
  private static boolean areNames(SheetTable table, List<String> numbers) {
    double[] values = numbers.stream().mapToDouble(NumberStyle.POINT::parse).toArray();
    boolean rising = IntStream.range(1, values.length).allMatch(j -> values[j] > values[j - 1]);
    boolean even =
        values.length > 1
            && IntStream.range(1, values.length)
                .allMatch(
                    j ->
                        values[j] == Math.rint(values[j])
                            && values[j] - values[j - 1]
                                == (values.length == 2 ? 1 : values[1] - values[0]));
    return table.hasSureNames()
        || (rising && (even || values.length >= LONG_RUN))
        || table.names().get(0).isEmpty()
        || IntStream.range(0, table.width())
            .anyMatch(
                j ->
                    table.names().get(j).matches("[\\p{L} _]{2,}")
                        && !NumberStyle.isMissing(table.names().get(j))
                        && !table.column(j).contains(table.names().get(j)));
  }
}
