package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.Sheet;
import org.jointnet.io.sheet.SheetTable;

/** The columns of a table that are variables, as numbers. */
public final class Variables {
  private static final String NONE_LEFT =
      " has no column of numbers. If its cells are not split as they should be, give --delimiter.";

  private final SheetTable table;
  private final Dialect dialect;
  private final Types types;
  private final NumberStyle style;
  private final List<Integer> columns = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private final BitSet text = new BitSet();

  /** What is wrong with the columns, so that one error can name them all. */
  private final Map<String, String> faults = new LinkedHashMap<>();

  private final Map<Integer, BinaryWords> worded = new HashMap<>();

  /** Reads every column that has no other role and holds no labels. */
  public Variables(
      SheetTable table,
      Set<Integer> reserved,
      Roles roles,
      Dialect dialect,
      Consumer<Notice> notes) {
    this(table, candidates(table, reserved, roles, dialect, notes), dialect, roles.types(), notes);
  }

  /** Reads just these columns. */
  public Variables(
      SheetTable table, int[] wanted, Dialect dialect, Types types, Consumer<Notice> notes) {
    this.table = table;
    this.dialect = dialect;
    this.types = types;
    Names.check(table, wanted, dialect);
    style = NumberStyle.of(table, wanted, dialect);
    long declared = 0;
    double[][] quick = table.plainNumbers(wanted, style.decimal());
    for (int c = 0; c < wanted.length; c++) {
      int column = wanted[c];
      Gaps gaps = gaps(column);
      if (table.labels(column).values().stream().allMatch(gaps::includes)) {
        read(column, quick[c], gaps, notes);
      } else {
        readWords(column, 0, gaps, notes);
      }
      declared +=
          dialect.missingCodes().isEmpty()
              ? 0
              : table.column(column).stream().filter(gaps::isDeclared).count();
      quick[c] = new double[0];
    }
    if (!faults.isEmpty()) {
      List<String> others = faults.keySet().stream().skip(1).toList();
      throw new InputException(
          faults.values().iterator().next()
              + (others.isEmpty()
                  ? ""
                  : " Text is among the numbers of " + Phrases.list(others) + " too."));
    }
    if (dialect.duplicates() != null) {
      merge(dialect.duplicates().equals("sum"), notes);
    }
    if (columns.isEmpty()) {
      throw new InputException(table.place() + NONE_LEFT);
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

  /** Returns the columns that are to be read as variables. */
  public static int[] candidates(
      SheetTable table,
      Set<Integer> reserved,
      Roles roles,
      Dialect dialect,
      Consumer<Notice> notes) {
    ColumnChoice chosen = ColumnChoice.of(dialect);
    return IntStream.range(0, table.width())
        .filter(j -> !reserved.contains(j) && chosen.includes(table.names().get(j)))
        .filter(
            j ->
                chosen.names(table.names().get(j))
                    || roles.keeps(table.names().get(j))
                    || roles.types().of(table.names().get(j)).isPresent()
                    || !table.labels(j).isEmpty()
                    || !isLabel(table, j, notes))
        .toArray();
  }

  /** Returns whether a refusal says that every column was left out, and not that one is faulty. */
  public static boolean isNoneLeft(InputException refusal) {
    return String.valueOf(refusal.getMessage()).endsWith(NONE_LEFT);
  }

  private static boolean isLabel(SheetTable table, int column, Consumer<Notice> notes) {
    Optional<String> kind = Identifiers.kindOf(table, column);
    String name = table.names().get(column);
    if (kind.isPresent() && !name.isEmpty()) {
      Notice note =
          Notice.note("column-left-out", "Column '{column}' holds {kind}, and was left out.")
              .with("column", name)
              .with("kind", kind.get())
              .with("flag", Phrases.typed(name));
      notes.accept(
          NumberStyle.isNumber(table.cell(0, column))
              ? note.withRemedy(
                  "If it is a variable, give --keep {flag}.",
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

  /**
   * Puts the mean or sum of each repeated name's values in its first column, and drops the others.
   */
  private void merge(boolean sum, Consumer<Notice> notes) {
    List<List<Integer>> repeats = Repeats.among(names());
    for (List<Integer> same : repeats) {
      if (same.stream()
          .anyMatch(v -> text.get(columns.get(v)) || worded.containsKey(columns.get(v)))) {
        throw new InputException(
            table.placeOfName(columns.get(same.get(1)))
                + ": only numbers can be merged. Rename or remove it.");
      }
      values.set(same.get(0), Repeats.merged(same.stream().map(values::get).toList(), sum));
    }
    if (!repeats.isEmpty()) {
      notes.accept(
          Repeats.note(
              repeats.stream().map(same -> table.names().get(columns.get(same.get(0)))).toList(),
              sum));
    }
    repeats.stream()
        .flatMap(same -> same.stream().skip(1))
        .sorted(Comparator.reverseOrder())
        .mapToInt(v -> v)
        .forEach(
            v -> {
              columns.remove(v);
              values.remove(v);
            });
  }

  private Gaps gaps(int column) {
    return new Gaps(dialect, table.names().get(column), style);
  }

  /** Completes the numbers that are known already. */
  private void read(int column, double[] numbers, Gaps gaps, Consumer<Notice> notes) {
    int percent = -1;
    int plain = -1;
    for (int i = 0; i < numbers.length; i++) {
      if (!Double.isNaN(numbers[i]) && dialect.missingCodes().isEmpty()) {
        plain = numbers[i] == 0 ? plain : i;
        continue;
      }
      String cell = table.cell(i, column);
      numbers[i] = gaps.isDeclared(cell) ? Double.NaN : style.parse(cell);
      if (Double.isInfinite(numbers[i])) {
        throw new InputException(
            table.place(i, column)
                + ": '"
                + cell
                + "' is infinite. Replace it with a number, or leave the cell empty.");
      }
      if (Double.isNaN(numbers[i]) && !gaps.includes(cell)) {
        readWords(column, i, gaps, notes);
        return;
      }
      if (Math.abs(numbers[i]) > 0) {
        percent = cell.charAt(cell.length() - 1) == '%' ? i : percent;
        plain = percent == i ? plain : i;
      }
    }
    if (percent >= 0 && plain >= 0) {
      faults.put(
          table.names().get(column),
          table.place(percent, column)
              + ": '"
              + table.cell(percent, column)
              + "' is a percentage, but '"
              + table.cell(plain, column)
              + "' in the same column is not. Write them alike.");
    }
    columns.add(column);
    values.add(numbers);
  }

  private void readWords(int column, int firstText, Gaps gaps, Consumer<Notice> notes) {
    String name = table.names().get(column);
    List<String> present =
        table.column(column).stream().filter(cell -> !gaps.includes(cell)).toList();
    if (present.contains(Sheet.UNSAVED_FORMULA)) {
      throw new InputException(
          table.place(table.column(column).indexOf(Sheet.UNSAVED_FORMULA), column)
              + ": the formulas have no saved values. Open the workbook in a spreadsheet program"
              + " and save it, or give --ignore "
              + Phrases.typed(name)
              + ".");
    }
    boolean coded = !table.labels(column).values().stream().allMatch(gaps::includes);
    Optional<BinaryWords> words =
        types.of(name).isPresent()
                || types.ownLevels(name).isPresent()
                || (coded && Set.copyOf(present).size() > 2)
            ? Optional.empty()
            : BinaryWords.of(present);
    if (words.isPresent()) {
      readBinary(column, words.get(), gaps, notes);
      return;
    }
    switch (coded
        ? TextColumn.Kind.LEVELS
        : TextColumn.kindOf(name, present, table.height(), types)) {
      case LEVELS -> {
        text.set(column);
        columns.add(column);
        values.add(new double[table.height()]);
      }
      case FREE_TEXT ->
          notes.accept(
              Notice.note("column-left-out", "Column '{column}' holds {kind}, and was left out.")
                  .with("column", name)
                  .with("kind", Set.copyOf(present).size() == 1 ? "one text" : "free text")
                  .with("flag", Phrases.typed(name))
                  .withRemedy(
                      "If it is a category, give --categorical {flag}.",
                      "If it is a category, use TableReader.withCategorical."));
      case FAULTY_NUMBERS -> faults.put(name, notANumber(firstText, column));
    }
  }

  private void readBinary(int column, BinaryWords words, Gaps gaps, Consumer<Notice> notes) {
    List<String> cells = table.column(column);
    for (int i = 0; i < cells.size(); i++) {
      if (Double.isNaN(words.parse(cells.get(i))) && !gaps.includes(cells.get(i))) {
        throw new InputException(
            table.place(i, column)
                + ": '"
                + cells.get(i)
                + "' is a third value in a column of "
                + words.one()
                + " and "
                + words.zero()
                + ". Correct it, declare it missing with --na, or give --categorical "
                + Phrases.typed(table.names().get(column))
                + ".");
      }
    }
    worded.put(column, words);
    columns.add(column);
    values.add(cells.stream().mapToDouble(words::parse).toArray());
    notes.accept(
        Notice.note("binary-words", "'{one}' became 1 and '{zero}' became 0.")
            .with("one", words.one())
            .with("zero", words.zero()));
  }

  private String notANumber(int row, int column) {
    String cell = table.cell(row, column);
    String name = table.names().get(column);
    return table.place(row, column)
        + ": '"
        + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell)
        + "' is not a number. "
        + (NumberStyle.isNumber(cell)
            ? "Its decimal mark differs from the other cells'. Correct it, or give --decimal."
            : "Correct it, name it in --na if it means missing, or give --ignore "
                + Phrases.typed(name)
                + ". If the values are levels, give --levels or --categorical.");
  }

  public List<String> names() {
    return columns.stream().map(table.names()::get).toList();
  }

  public double value(int row, int variable) {
    return values.get(variable)[row];
  }

  /** Returns a variable's values and lets go of them, so that the table is not held twice. */
  double[] take(int variable) {
    return values.set(variable, new double[0]);
  }

  /** Returns whether a variable has no values until it is {@link #recode}d. */
  boolean isText(int variable) {
    return text.get(columns.get(variable));
  }

  /** Returns a variable's cells, with its gaps empty. */
  List<String> cells(int variable) {
    Gaps gaps = gaps(columns.get(variable));
    return table.column(columns.get(variable)).stream()
        .map(cell -> gaps.includes(cell) ? "" : cell)
        .toList();
  }

  /** Returns the label of each of a variable's codes, if the file has any. */
  Map<String, String> labels(int variable) {
    return table.labels(columns.get(variable));
  }

  boolean isOrdered(int variable) {
    return table.codebook().ordered().contains(table.names().get(columns.get(variable)));
  }

  String place(int row, int variable) {
    return table.place(row, columns.get(variable));
  }

  void recode(int variable, Coding coding) {
    Map<String, Double> known = new HashMap<>();
    values.set(
        variable,
        cells(variable).stream()
            .mapToDouble(cell -> known.computeIfAbsent(cell, coding.values()::applyAsDouble))
            .toArray());
  }

  /** Reads a variable's words as a saved fit's levels. */
  public void recode(int variable, Domain domain) {
    recode(variable, Coding.of(domain));
    List<String> cells = cells(variable);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty() && Double.isNaN(value(i, variable))) {
        throw new InputException(
            place(i, variable)
                + ": the fit knows only the levels "
                + Phrases.list(domain.levels().stream().map(Domain.Level::label).toList())
                + ". Use one, or leave the cell empty.");
      }
    }
  }

  /** Returns the levels of a variable whose cells are words. */
  Optional<Domain> words(int variable) {
    return Optional.ofNullable(worded.get(columns.get(variable)))
        .map(
            words ->
                new Domain(
                    VariableType.BINARY,
                    List.of(new Domain.Level(0, words.zero()), new Domain.Level(1, words.one()))));
  }

  /** Refuses any of some columns that holds text. */
  public void requireNumbers(List<String> names) {
    for (int column : names.stream().mapToInt(table.names()::indexOf).toArray()) {
      if (!columns.contains(column) || text.get(column)) {
        Gaps gaps = gaps(column);
        throw new InputException(
            notANumber(
                IntStream.range(0, table.height())
                    .filter(
                        i ->
                            !gaps.includes(table.cell(i, column))
                                && Double.isNaN(style.parse(table.cell(i, column))))
                    .findFirst()
                    .orElseThrow(),
                column));
      }
    }
  }
}
