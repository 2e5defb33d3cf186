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
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.SheetTable;

/**
 * One table's observations: their variables, and the table that describes each of them, which is
 * the same table or a sample sheet.
 */
public final class Part {
  private final SheetTable table;
  private final Variables variables;
  private final SheetTable descriptions;
  private final IntUnaryOperator describedAt;

  private Part(
      SheetTable table,
      Variables variables,
      SheetTable descriptions,
      IntUnaryOperator describedAt) {
    this.table = table;
    this.variables = variables;
    this.descriptions = descriptions;
    this.describedAt = describedAt;
  }

  /** Reads a table that describes its own rows. */
  public static Part of(SheetTable whole, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    RowChoice choice = new RowChoice(whole, whole, row -> row, roles, dialect, notes);
    SheetTable table = choice.kept();
    Set<Integer> reserved = roles.reserved(table);
    reserved.addAll(choice.settled());
    reserved.add(table.isTransposed() || isSampled(table) ? 0 : -1);
    return new Part(
        table, new Variables(table, reserved, roles, dialect, notes), table, row -> row);
  }

  private static boolean isSampled(SheetTable table) {
    return table.codebook().orientation() == Codebook.Orientation.SAMPLES_IN_ROWS;
  }

  static boolean isMissing(String label) {
    return label.isEmpty()
        || label.equals("NA")
        || label.equalsIgnoreCase("#N/A")
        || label.equalsIgnoreCase("NaN")
        || label.equalsIgnoreCase("#NULL!");
  }

  /** Reads a table whose first column names samples, which a sample sheet describes. */
  public static Part of(
      SheetTable table, SheetTable samples, Roles roles, Dialect dialect, Consumer<Notice> notes) {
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
      if (described[i] < 0 ? !isSampled(table) : !used.add(described[i])) {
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
    if (used.isEmpty()) {
      throw new InputException(
          samples.place()
              + " names none of the samples in "
              + table.place()
              + ", such as '"
              + table.cell(0, 0)
              + "'. Give it a column of those names.");
    }
    // A sheet of cells lists those that passed the quality checks.
    if (used.size() < table.height()) {
      notes.accept(
          Notice.warning(
                  "samples-unlisted",
                  "Left out {samples:sample} of {file} that {sheet} does not list.")
              .with("samples", table.height() - used.size())
              .with("sheet", samples.place())
              .with("file", table.place()));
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
    SheetTable kept =
        new RowChoice(table, samples, i -> described[i], roles, dialect, notes).kept();
    return new Part(
        kept,
        new Variables(kept, reserved, roles, dialect, notes),
        samples,
        row -> rows.getOrDefault(Spellings.key(kept.cell(row, 0)), -1));
  }

  public SheetTable table() {
    return table;
  }

  public Variables variables() {
    return variables;
  }

  SheetTable descriptions() {
    return descriptions;
  }

  /** Returns each row's cell in a column of the descriptions, where none may be empty. */
  List<String> labels(int column, String what) {
    List<String> labels = new ArrayList<>();
    Map<String, String> known = new HashMap<>();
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
      labels.add(known.computeIfAbsent(label, same -> same));
    }
    return labels;
  }

  /** Returns each row's cell in a column of the descriptions. */
  List<String> cells(int column) {
    Map<String, String> known = new HashMap<>();
    return IntStream.range(0, table.height())
        .mapToObj(
            i ->
                known.computeIfAbsent(
                    descriptions.cell(describedAt.applyAsInt(i), column), same -> same))
        .toList();
  }

  /** Returns each row's group: its label, or the name of the whole table. */
  public List<String> groups(Roles roles) {
    List<Integer> columns = roles.groupColumns(descriptions);
    Map<String, String> known = new HashMap<>();
    return columns.isEmpty()
        ? Collections.nCopies(table.height(), table.name())
        : IntStream.range(0, table.height())
            .mapToObj(
                i ->
                    known.computeIfAbsent(
                        Roles.groupOf(descriptions, columns, describedAt.applyAsInt(i)),
                        same -> same))
            .toList();
  }
}
