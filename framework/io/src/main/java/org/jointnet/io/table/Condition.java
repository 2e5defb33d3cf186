package org.jointnet.io.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * What a row's cell must be for the row to be read, as in {@code sex=female} or {@code age>=18}.
 */
record Condition(String text, int column, String relation, List<String> values) {
  private static final Pattern RELATION = Pattern.compile("!=|<=|>=|==|[=<>]");

  /** A column's name may hold such signs too, so the first that follows a name counts. */
  static Condition of(String text, SheetTable table) {
    List<MatchResult> signs = RELATION.matcher(text).results().toList();
    if (signs.isEmpty()) {
      throw new InputException(
          "--where takes a column, a sign and a value, as in sex=female or "
              + Phrases.typed("age>=18")
              + "; not '"
              + text
              + "'.");
    }
    MatchResult sign =
        signs.stream()
            .filter(own -> table.find(text.substring(0, own.start())) >= 0)
            .findFirst()
            .orElse(signs.get(0));
    String value = text.substring(sign.end()).strip();
    Condition condition =
        new Condition(
            text,
            table.require(text.substring(0, sign.start())),
            sign.group(),
            Stream.concat(Stream.of(value), Lists.split(value).stream()).distinct().toList());
    if (condition.isBound() && Double.isNaN(number(value))) {
      throw new InputException(
          "--where "
              + Phrases.typed(text)
              + " compares with '"
              + value
              + "', which is not a number. For words, use = or !=.");
    }
    return condition;
  }

  private boolean isBound() {
    return relation.startsWith("<") || relation.startsWith(">");
  }

  private static double number(String cell) {
    return NumberStyle.POINT.parse(cell.replace(',', '.'));
  }

  /** Returns the test of a table's rows, which no gap passes. A label and its code are alike. */
  IntPredicate test(SheetTable table, Dialect dialect, boolean exact) {
    Gaps gaps = new Gaps(dialect, table.names().get(column), NumberStyle.POINT);
    Map<String, String> codes = new HashMap<>();
    table.labels(column).forEach((code, label) -> codes.put(label, code));
    NumberStyle style = NumberStyle.of(table, IntStream.range(0, table.width()).toArray(), dialect);
    ToDoubleFunction<String> amount = cell -> style.parse(codes.getOrDefault(cell, cell));
    List<String> cells =
        table.column(column).stream().distinct().filter(cell -> !gaps.includes(cell)).toList();
    BiPredicate<String, String> same =
        (cell, value) ->
            (exact ? cell.equals(value) : Spellings.key(cell).equals(Spellings.key(value)))
                || value.equals(codes.get(cell))
                || amount.applyAsDouble(cell) == NumberStyle.POINT.parse(value);
    // A level may hold a comma.
    List<String> wanted =
        values.size() == 1
                || isBound()
                || cells.stream().anyMatch(cell -> same.test(cell, values.get(0)))
            ? values.subList(0, 1)
            : values.subList(1, values.size());
    for (String value : isBound() ? List.<String>of() : wanted) {
      if (cells.stream().noneMatch(cell -> same.test(cell, value))) {
        throw new InputException(
            table.place()
                + ": no row has '"
                + value
                + "' in the column '"
                + table.names().get(column)
                + "', which holds "
                + Phrases.list(cells)
                + ". Correct --where.");
      }
    }
    for (String cell : isBound() ? cells : List.<String>of()) {
      if (Double.isNaN(amount.applyAsDouble(cell))) {
        throw new InputException(
            table.place(table.column(column).indexOf(cell), column)
                + ": '"
                + cell
                + "' is not a number, and --where compares it with one. Correct it, or name it in"
                + " --na.");
      }
    }
    double bound = number(values.get(0));
    Set<String> passing =
        cells.stream()
            .filter(
                cell ->
                    switch (relation) {
                      case "<" -> amount.applyAsDouble(cell) < bound;
                      case "<=" -> amount.applyAsDouble(cell) <= bound;
                      case ">" -> amount.applyAsDouble(cell) > bound;
                      case ">=" -> amount.applyAsDouble(cell) >= bound;
                      default ->
                          wanted.stream().anyMatch(value -> same.test(cell, value))
                              != relation.equals("!=");
                    })
            .collect(Collectors.toSet());
    return row -> passing.contains(table.cell(row, column));
  }
}
