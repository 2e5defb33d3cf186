package org.jointnet.io.table;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * Decides which of a table's codes are shown by their labels. A label never hides its code from the
 * user's options.
 */
public final class ValueLabels {
  /** Such as -1, 97 and 999. */
  private static final Pattern SPARE = Pattern.compile("-\\d+|9+[6-9]|77+|88+");

  private ValueLabels() {}

  public static SheetTable shown(
      SheetTable table, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    Map<Integer, Map<String, String>> known = new TreeMap<>();
    table
        .codebook()
        .values()
        .forEach((name, labels) -> known.put(table.find(name), new LinkedHashMap<>(labels)));
    dialect.more().get(Reading.Role.VALUE_LABELS).forEach(given -> add(given, table, known));
    Map<Integer, Map<String, String>> shown = new HashMap<>();
    known.forEach(
        (column, labels) -> {
          Map<String, String> own =
              column < 0 ? Map.of() : shown(table, column, distinct(labels), roles, dialect, notes);
          if (!own.isEmpty()) {
            shown.put(column, own);
          }
        });
    return table.labelled(shown);
  }

  private static void add(String given, SheetTable table, Map<Integer, Map<String, String>> known) {
    String name =
        table.names().stream()
            .filter(own -> given.regionMatches(true, 0, own + "=", 0, own.length() + 1))
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    String[] rest = given.substring(Math.min(given.length(), name.length() + 1)).split("=", 2);
    if (name.isEmpty() || rest.length < 2) {
      throw new InputException(
          "--label takes a column of "
              + table.place()
              + ", a code and its label, as in sex=1=female; not '"
              + given
              + "'.");
    }
    known
        .computeIfAbsent(table.find(name), column -> new LinkedHashMap<>())
        .put(rest[0].strip(), rest[1]);
  }

  /** Returns the labels in the order of their codes. Two codes with one label stay two levels. */
  private static Map<String, String> distinct(Map<String, String> labels) {
    Map<String, Long> counts =
        labels.values().stream()
            .collect(
                Collectors.groupingBy(
                    label -> Spellings.key(label.strip()), Collectors.counting()));
    Map<String, String> distinct = new LinkedHashMap<>();
    labels.entrySet().stream()
        .filter(entry -> !entry.getValue().isBlank())
        .sorted(Comparator.comparingDouble(entry -> NumberStyle.POINT.parse(entry.getKey())))
        .forEach(
            entry -> {
              String label = entry.getValue().strip();
              distinct.put(
                  entry.getKey(),
                  counts.getOrDefault(Spellings.key(label), 0L) > 1
                      ? label + " [" + entry.getKey() + "]"
                      : label);
            });
    return distinct;
  }

  private static Map<String, String> shown(
      SheetTable table,
      int column,
      Map<String, String> labels,
      Roles roles,
      Dialect dialect,
      Consumer<Notice> notes) {
    String name = table.names().get(column);
    Gaps gaps =
        roles.labelsRows(name)
            ? Gaps.own(dialect, name)
            : new Gaps(dialect, name, NumberStyle.POINT);
    List<String> used =
        table.column(column).stream()
            .distinct()
            .filter(
                code ->
                    !gaps.includes(code)
                        && !(labels.containsKey(code)
                            && gaps.includes(labels.getOrDefault(code, ""))))
            .toList();
    long named = used.stream().filter(labels::containsKey).count();
    Optional<VariableType> declared = roles.types().of(name);
    boolean amounts =
        Stream.of(Reading.Choice.TIME, Reading.Choice.ROW_WEIGHTS, Reading.Choice.MODERATOR)
            .anyMatch(
                choice -> roles.design().column(choice).filter(name::equalsIgnoreCase).isPresent());
    // With only the ends of a scale labelled, the numbers stay.
    boolean levels =
        !amounts
            && declared
                .map(type -> type != VariableType.NUMBER)
                .orElse(
                    roles.labelsRows(name)
                        || named == used.size()
                        || (named >= 3 && 3 * named >= 2L * used.size()));
    if (!levels && !roles.ignores(name) && ColumnChoice.of(dialect).includes(name)) {
      used.stream()
          .filter(
              code ->
                  labels.containsKey(code)
                      && (AnswerLabels.isNone(labels.getOrDefault(code, ""))
                          || (SPARE.matcher(code).matches()
                              && named == 1
                              && isAtAnEnd(code, used))))
          .findFirst()
          .ifPresent(
              code ->
                  notes.accept(
                      Notice.warning(
                              "code-labelled",
                              "In '{column}', {code} is labelled '{label}', and was taken as a"
                                  + " number.")
                          .with("column", name)
                          .with("code", code)
                          .with("label", labels.getOrDefault(code, ""))
                          .with("flag", Phrases.typed(name + "=" + code))
                          .withRemedy(
                              "If it means missing, give --na {flag}.",
                              "If it means missing, use TableReader.withMissingCodes.")));
    }
    Map<String, String> shown = new LinkedHashMap<>(labels);
    // A declared gap shows as whichever of the two the user named.
    shown
        .entrySet()
        .removeIf(
            entry ->
                gaps.isDeclared(entry.getKey()) || !(levels || gaps.includes(entry.getValue())));
    return shown;
  }

  private static boolean isAtAnEnd(String code, List<String> used) {
    DoubleSummaryStatistics all =
        used.stream().mapToDouble(NumberStyle.POINT::parse).summaryStatistics();
    return Double.parseDouble(code) == all.getMin() || Double.parseDouble(code) == all.getMax();
  }
}
