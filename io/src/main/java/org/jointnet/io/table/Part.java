package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.Table;

/**
 * One table's observations: their variables, and the table that describes each of them, which is
 * the same table or a sample sheet.
 */
public final class Part {
  private final Table table;
  private final Variables variables;
  private final Table descriptions;
  private final IntUnaryOperator describedAt;

  private Part(Table table, Variables variables, Table descriptions, IntUnaryOperator describedAt) {
    this.table = table;
    this.variables = variables;
    this.descriptions = descriptions;
    this.describedAt = describedAt;
  }

  /** Reads a table that describes its own rows. */
  public static Part of(Table whole, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    int group = roles.groupColumn(whole);
    Table table =
        group < 0
            ? whole
            : grouped(whole, i -> whole.cell(i, group), dialect, whole.names().get(group), notes);
    Set<Integer> reserved = roles.reserved(table);
    reserved.add(table.isTransposed() ? 0 : -1);
    return new Part(
        table, new Variables(table, reserved, roles, dialect, notes), table, row -> row);
  }

  private static boolean isMissing(String label) {
    return label.isEmpty()
        || label.equals("NA")
        || Stream.of("#N/A", "NaN", "#NULL!").anyMatch(label::equalsIgnoreCase);
  }

  /** Returns a table without the rows that have no group. */
  private static Table grouped(
      Table table,
      IntFunction<String> label,
      Dialect dialect,
      String column,
      Consumer<Notice> notes) {
    Gaps gaps =
        new Gaps(
            dialect.withMissingCodes(
                dialect.missingCodes().stream().filter(code -> code.contains("=")).toList()),
            column,
            NumberStyle.POINT);
    IntPredicate lacks = i -> isMissing(label.apply(i)) || gaps.isDeclared(label.apply(i));
    int[] lacking = IntStream.range(0, table.height()).filter(lacks).toArray();
    if (lacking.length == 0) {
      return table;
    }
    if (2 * lacking.length > table.height()) {
      throw new InputException(
          table.place(lacking[0])
              + ": the group is missing, as it is in most rows. If each label stands for the rows"
              + " under it too, fill those in.");
    }
    String what = "Left out {rows:row} with no group";
    notes.accept(
        Notice.warning("rows-ungrouped", what + ", the first at {first}.")
            .with("rows", lacking.length)
            .with("first", table.place(lacking[0]))
            .inMethods(what + "."));
    return table.keeping(lacks.negate());
  }

  /** Reads a table whose first column names samples, which a sample sheet describes. */
  public static Part of(
      Table table, Table samples, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    Set<String> wanted = table.column(0).stream().map(Spellings::key).collect(Collectors.toSet());
    int naming =
        IntStream.range(0, samples.width())
            .boxed()
            .max(
                Comparator.comparingLong(
                    j ->
                        samples.column(j).stream()
                            .map(Spellings::key)
                            .distinct()
                            .filter(wanted::contains)
                            .count()))
            .orElseThrow();
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < samples.height(); i++) {
      if (rows.put(Spellings.key(samples.cell(i, naming)), i) != null
          && wanted.contains(Spellings.key(samples.cell(i, naming)))) {
        throw new InputException(
            samples.place(i, naming)
                + ": the sample '"
                + samples.cell(i, naming)
                + "' is listed twice. Remove one row.");
      }
    }
    int[] described = new int[table.height()];
    Set<Integer> used = new HashSet<>();
    for (int i = 0; i < described.length; i++) {
      described[i] = rows.getOrDefault(Spellings.key(table.cell(i, 0)), -1);
      if (described[i] < 0 || !used.add(described[i])) {
        throw new InputException(
            table.place(i)
                + ": the sample '"
                + table.cell(i, 0)
                + "' "
                + (described[i] < 0
                    ? "is not in "
                        + samples.place()
                        + ". Add it there, or leave it out with --ignore."
                    : "comes twice. Rename or remove one."));
      }
    }
    if (used.size() < samples.height()) {
      notes.accept(
          Notice.note("samples-absent", "{samples} of the samples in {sheet} are not in {file}.")
              .with("samples", samples.height() - used.size())
              .with("sheet", samples.place())
              .with("file", table.place()));
    }
    Set<Integer> reserved = new HashSet<>(List.of(0));
    roles.ignored().forEach(name -> reserved.add(table.find(name)));
    int group = roles.groupColumn(samples);
    Table kept =
        group < 0
            ? table
            : grouped(
                table,
                i -> samples.cell(described[i], group),
                dialect,
                samples.names().get(group),
                notes);
    return new Part(
        kept,
        new Variables(kept, reserved, roles, dialect, notes),
        samples,
        row -> rows.getOrDefault(Spellings.key(kept.cell(row, 0)), -1));
  }

  public Table table() {
    return table;
  }

  public Variables variables() {
    return variables;
  }

  Table descriptions() {
    return descriptions;
  }

  /** Returns each row's cell in a column of the descriptions, where none may be empty. */
  List<String> labels(int column, String what) {
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < table.height(); i++) {
      String label = descriptions.cell(describedAt.applyAsInt(i), column);
      if (isMissing(label)) {
        throw new InputException(
            descriptions.place(describedAt.applyAsInt(i), column)
                + ": the "
                + what
                + " is missing"
                + (label.isEmpty() ? "" : " ('" + label + "')")
                + ". Fill it in, or remove the row.");
      }
      labels.add(label);
    }
    return labels;
  }

  /** Returns each row's group: its label, or the name of the whole table. */
  public List<String> groups(Roles roles) {
    int column = roles.groupColumn(descriptions);
    return column < 0 ? Collections.nCopies(table.height(), table.name()) : labels(column, "group");
  }
}
