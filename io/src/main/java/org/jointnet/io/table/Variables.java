package org.jointnet.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.Table;

/** The columns of a table that are variables, as numbers. */
public final class Variables {
  private final Table table;
  private final int[] columns;
  private final double[][] values;
  private final Map<Integer, BinaryWords> worded = new HashMap<>();

  /** Reads every column that has no other role and holds no labels. */
  public Variables(
      Table table, Set<Integer> reserved, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    this(
        table,
        IntStream.range(0, table.width())
            .filter(j -> !reserved.contains(j))
            .filter(j -> roles.keeps(table.names().get(j)) || !isLabel(table, j, notes))
            .toArray(),
        dialect,
        notes);
  }

  /** Reads just these columns. */
  public Variables(Table table, int[] columns, Dialect dialect, Consumer<Notice> notes) {
    this.table = table;
    this.columns = columns.clone();
    if (columns.length == 0) {
      throw new InputException(
          table.place()
              + " has no column of numbers. If its cells are not split as they should be, give"
              + " --delimiter.");
    }
    checkNames();
    NumberStyle style = NumberStyle.of(table, columns, dialect);
    values = new double[columns.length][table.height()];
    long declared = 0;
    for (int v = 0; v < columns.length; v++) {
      Gaps gaps = new Gaps(dialect, table.names().get(columns[v]), style);
      read(v, style, gaps, notes);
      declared +=
          dialect.missingCodes().isEmpty()
              ? 0
              : table.column(columns[v]).stream().filter(gaps::isDeclared).count();
    }
    if (!dialect.missingCodes().isEmpty()) {
      notes.accept(
          Notice.note(
                  "codes-declared", "{file}: took {cells:cell} as missing, for holding {codes}.")
              .with("file", table.place())
              .with("cells", declared)
              .with("codes", String.join(" or ", dialect.missingCodes())));
    }
  }

  private static boolean isLabel(Table table, int column, Consumer<Notice> notes) {
    Optional<String> kind = Identifiers.kindOf(table, column);
    String name = table.names().get(column);
    if (kind.isPresent() && !name.isEmpty()) {
      Notice note =
          Notice.note("column-left-out", "Column '{column}' holds {kind}, and was left out.")
              .with("column", name)
              .with("kind", kind.get());
      notes.accept(
          NumberStyle.isNumber(table.cell(0, column))
              ? note.withRemedy(
                  "If it is a variable, give --keep {column}.",
                  "If it is a variable, use TableReader.withKept.")
              : note);
    } else if (kind.isPresent() && column > 0) {
      notes.accept(
          Notice.note(
                  "column-unnamed",
                  "The column with no name at {place} holds {kind}, and was left out.")
              .with("place", table.placeOfName(column))
              .with("kind", kind.get()));
    }
    return kind.isPresent();
  }

  private void checkNames() {
    List<String> names = names();
    boolean numeric =
        names.stream().allMatch(name -> NumberStyle.isNumber(name) || NumberStyle.isMissing(name));
    if (numeric
        && (Set.copyOf(names).size() < names.size()
            || names.stream().anyMatch(name -> name.matches("-.*|.*[.,].*")))) {
      throw new InputException(
          table.placeOfName(columns[0])
              + ": the first row holds numbers, not names. Add a row of column names above the"
              + " data.");
    }
    Map<String, Integer> seen = new HashMap<>();
    for (int column : columns) {
      String name = table.names().get(column);
      if (name.isEmpty()) {
        throw new InputException(
            table.placeOfName(column) + " has values but no name. Name it, or remove it.");
      }
      Integer earlier = seen.put(name, column);
      if (earlier != null) {
        throw new InputException(
            table.placeOfName(column)
                + ": the name '"
                + name
                + "' is used twice, first at "
                + table.placeOfName(earlier)
                + ". Rename or remove one.");
      }
    }
  }

  private void read(int variable, NumberStyle style, Gaps gaps, Consumer<Notice> notes) {
    int column = columns[variable];
    for (int i = 0; i < table.height(); i++) {
      String cell = table.cell(i, column);
      double value = gaps.isDeclared(cell) ? Double.NaN : style.parse(cell);
      if (Double.isInfinite(value)) {
        throw new InputException(
            table.place(i, column)
                + ": '"
                + cell
                + "' is infinite. Replace it with a number, or leave the cell empty.");
      }
      if (Double.isNaN(value) && !gaps.includes(cell)) {
        readWords(variable, i, gaps, notes);
        return;
      }
      values[variable][i] = value;
    }
  }

  private void readWords(int variable, int firstText, Gaps gaps, Consumer<Notice> notes) {
    int column = columns[variable];
    List<String> cells = table.column(column);
    List<String> present = cells.stream().filter(cell -> !gaps.includes(cell)).toList();
    BinaryWords words =
        BinaryWords.of(present).orElseThrow(() -> notANumber(firstText, column, present));
    for (int i = 0; i < cells.size(); i++) {
      values[variable][i] = words.parse(cells.get(i));
      if (Double.isNaN(values[variable][i]) && !gaps.includes(cells.get(i))) {
        throw new InputException(
            table.place(i, column)
                + ": '"
                + cells.get(i)
                + "' is a third value in a column of "
                + words.one()
                + " and "
                + words.zero()
                + ". Correct it, or declare it missing with --na.");
      }
    }
    worded.put(variable, words);
    notes.accept(
        Notice.note("binary-words", "'{one}' became 1 and '{zero}' became 0.")
            .with("one", words.one())
            .with("zero", words.zero()));
  }

  private InputException notANumber(int row, int column, List<String> present) {
    String cell = table.cell(row, column);
    String name = table.names().get(column);
    String remedy;
    if (NumberStyle.isNumber(cell)) {
      remedy = "Its decimal mark differs from the other cells'. Correct it, or give --decimal.";
    } else if (present.stream().noneMatch(NumberStyle::isNumber)) {
      remedy =
          "If the column names the groups, give --group "
              + name
              + "; if not, leave it out with --ignore "
              + name
              + ".";
    } else {
      remedy = "Correct it, name it in --na if it means missing, or give --ignore " + name + ".";
    }
    return new InputException(
        table.place(row, column)
            + ": '"
            + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell)
            + "' is not a number. "
            + remedy);
  }

  public List<String> names() {
    return Arrays.stream(columns).mapToObj(table.names()::get).toList();
  }

  public double value(int row, int variable) {
    return values[variable][row];
  }

  /** Returns the levels of a variable whose cells are words. */
  Optional<Domain> words(int variable) {
    return Optional.ofNullable(worded.get(variable))
        .map(
            words ->
                new Domain(
                    VariableType.BINARY,
                    List.of(new Domain.Level(0, words.zero()), new Domain.Level(1, words.one()))));
  }
}
