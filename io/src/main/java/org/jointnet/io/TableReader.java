package org.jointnet.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Origin;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Source;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Procedure;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.InputFile;
import org.jointnet.io.sheet.Sheet;
import org.jointnet.io.sheet.Table;
import org.jointnet.io.table.Assembly;
import org.jointnet.io.table.CovarianceRows;
import org.jointnet.io.table.Gaps;
import org.jointnet.io.table.Part;
import org.jointnet.io.table.Roles;
import org.jspecify.annotations.Nullable;

/**
 * Reads grouped data from CSV, TSV or xlsx files, gzipped or not: one table with a group column, or
 * one file or worksheet a group. How a file is saved is detected, and what was decided is in the
 * data's {@link Origin#notes()}. Immutable.
 */
public final class TableReader {
  private final Dialect dialect;
  private final Roles roles;
  private final Shape shape;

  /** What the rows of a table are. */
  private record Shape(
      boolean variablesInRows, @Nullable Path samples, List<Integer> sampleSizes) {}

  private TableReader(Dialect dialect, Roles roles, Shape shape) {
    this.dialect = dialect;
    this.roles = roles;
    this.shape = shape;
  }

  /** Returns the reader that detects everything. */
  public static TableReader defaults() {
    return new TableReader(Dialect.DETECT, Roles.DEFAULT, new Shape(false, null, List.of()));
  }

  /**
   * Returns a reader that is told what another was, as a fit's {@link Procedure#reading()} records
   * it. A sample sheet is recorded without its folder, which {@link #withSampleSheet} can supply.
   */
  public static TableReader of(Reading reading) {
    Path samples = reading.get(Reading.Choice.SAMPLES).map(Path::of).orElse(null);
    return new TableReader(
        Readings.dialect(reading),
        Readings.roles(reading),
        new Shape(reading.has(Reading.Switch.TRANSPOSE), samples, reading.sampleSizes()));
  }

  /** Returns this reader with the column that names each row's group; by default, "group". */
  public TableReader withGroup(String column) {
    return with(roles.withLabelColumns(column, roles.subject()));
  }

  /** Returns this reader with the column that names each row's subject; by default, "subject". */
  public TableReader withSubject(String column) {
    return with(roles.withLabelColumns(roles.group(), column));
  }

  /** Returns this reader with columns to leave out. */
  public TableReader withIgnored(List<String> columns) {
    return with(roles.withIgnored(columns));
  }

  /** Returns this reader with columns that are variables, although they look like identifiers. */
  public TableReader withKept(List<String> columns) {
    return with(roles.withKept(columns));
  }

  /** Returns this reader with labels such as "AA" and "Aa" kept apart. */
  public TableReader withExactLabels() {
    return with(roles.withExactLabels());
  }

  /**
   * Returns this reader with columns to adjust for: numbers such as age, or labels such as batch.
   */
  public TableReader withCovariates(List<String> columns) {
    return with(roles.withCovariates(columns));
  }

  /** Returns this reader with the encoding of files that have no byte-order mark. */
  public TableReader withEncoding(String name) {
    return with(dialect.withEncoding(name));
  }

  /** Returns this reader with the character between cells. */
  public TableReader withDelimiter(char delimiter) {
    if (delimiter == 0 || "\"\r\n#".indexOf(delimiter) >= 0) {
      throw new InputException("The delimiter cannot be a quotation mark, '#' or a line end.");
    }
    return with(dialect.withDelimiter(delimiter));
  }

  /** Returns this reader with decimal commas, or else with decimal points. */
  public TableReader withDecimalComma(boolean comma) {
    return with(dialect.withDecimal(comma ? ',' : '.'));
  }

  /** Returns this reader with the number of lines above the column names. */
  public TableReader withSkippedRows(int count) {
    if (count < 0) {
      throw new InputException("The number of rows to skip must be at least 0, not " + count + ".");
    }
    return with(dialect.withSkipRows(count));
  }

  /**
   * Returns this reader with more values that mean missing, such as "-99" or "refused". One of the
   * form "COLUMN=CODE" applies to that column alone.
   */
  public TableReader withMissingCodes(List<String> codes) {
    return with(dialect.withMissingCodes(codes));
  }

  /** Returns this reader with the one worksheet to read. */
  public TableReader withWorksheet(String name) {
    return with(dialect.withWorksheet(name));
  }

  /** Returns this reader for tables with a row for each variable and a column for each sample. */
  public TableReader withVariablesInRows() {
    return new TableReader(dialect, roles, new Shape(true, shape.samples(), shape.sampleSizes()));
  }

  /** Returns this reader for variables in rows, with a table that gives each sample's group. */
  public TableReader withSampleSheet(Path file) {
    return new TableReader(dialect, roles, new Shape(true, file, shape.sampleSizes()));
  }

  /**
   * Returns this reader for covariance or correlation matrices, with one sample size or one a
   * group.
   */
  public TableReader withCovarianceOf(List<Integer> sampleSizes) {
    if (sampleSizes.isEmpty() || sampleSizes.stream().anyMatch(size -> size < 2)) {
      throw new InputException("Each sample size must be at least 2, not " + sampleSizes + ".");
    }
    return new TableReader(
        dialect,
        roles,
        new Shape(shape.variablesInRows(), shape.samples(), List.copyOf(sampleSizes)));
  }

  private TableReader with(Roles other) {
    return new TableReader(dialect, other, shape);
  }

  private TableReader with(Dialect other) {
    return new TableReader(other, roles, shape);
  }

  /** Reads one or more files. See {@link #read(List)}. */
  public Dataset read(Path... files) {
    return read(List.of(files));
  }

  /**
   * Reads one or more files; the path "-" is standard input. Columns are matched by name.
   *
   * @throws InputException naming the file, row and column at fault
   */
  public Dataset read(List<Path> files) {
    if (files.isEmpty()) {
      throw new InputException("Name at least one file of data.");
    }
    Set<Notice> notes = new LinkedHashSet<>();
    List<Source> sources = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (Path file : files) {
      InputFile input = InputFile.read(file);
      sources.add(input.source());
      tables.addAll(tables(input, notes::add));
    }
    Optional<Table> samples =
        Optional.ofNullable(shape.samples())
            .map(
                file -> {
                  InputFile input = InputFile.read(file);
                  sources.add(input.source());
                  return Table.first(input, notes::add);
                });
    checkNamed(tables, samples);
    if (shape.sampleSizes().isEmpty()) {
      tables.forEach(CovarianceRows::refuseAsObservations);
    }
    if (samples.isEmpty()) {
      checkGroupNames(tables);
    }
    List<Part> parts =
        tables.stream()
            .map(table -> shape.variablesInRows() ? table.transposed(roles.ignored()) : table)
            .map(
                table ->
                    samples
                        .map(sheet -> Part.of(table, sheet, roles, dialect, notes::add))
                        .orElseGet(() -> Part.of(table, roles, dialect, notes::add)))
            .toList();
    Dataset data = Assembly.of(parts, roles, dialect, notes::add);
    if (data.groups().size() == 1 && roles.groupColumn(samples.orElse(parts.get(0).table())) < 0) {
      notes.add(
          Notice.note("one-group", "No column is named 'group', so all rows are one group.")
              .withRemedy(
                  "If one names the groups, give --group.",
                  "If one names the groups, use TableReader.withGroup."));
    }
    return (shape.sampleSizes().isEmpty() ? data : standIns(data))
        .readFrom(
            sources,
            Readings.of(
                dialect, roles, shape.variablesInRows(), shape.samples(), shape.sampleSizes()),
            List.copyOf(notes));
  }

  /**
   * Reads one table of rows to predict. Only the given variables are read as numbers, and any may
   * be absent.
   *
   * @throws InputException naming the file, row and column at fault
   */
  public NewRows readNewRows(Path file, List<String> variables) {
    List<Table> tables = tables(InputFile.read(file), note -> {});
    if (tables.size() > 1) {
      throw new InputException(file + " has several sheets. Name one with --sheet.");
    }
    if (shape.samples() != null
        || !shape.sampleSizes().isEmpty()
        || !roles.covariates().isEmpty()) {
      throw new InputException(
          "Rows to predict are one table of observations, without a sample sheet, covariance"
              + " matrices or covariates.");
    }
    return new NewRows(
        shape.variablesInRows() ? tables.get(0).transposed(roles.ignored()) : tables.get(0),
        variables,
        roles,
        dialect);
  }

  /**
   * Returns a file's tables. Where some worksheets have the group column, the others are not data.
   */
  private List<Table> tables(InputFile input, Consumer<Notice> notes) {
    List<Sheet> sheets = input.sheets(dialect, notes);
    String group = Objects.requireNonNullElse(roles.group(), "group");
    List<Sheet> grouped =
        sheets.size() == 1
            ? sheets
            : sheets.stream()
                .filter(
                    sheet ->
                        sheet.rows().stream()
                            .limit(20)
                            .anyMatch(
                                row -> row.cells().stream().anyMatch(group::equalsIgnoreCase)))
                .toList();
    if (!grouped.isEmpty()) {
      sheets.stream()
          .filter(sheet -> !grouped.contains(sheet))
          .forEach(
              sheet ->
                  notes.accept(
                      Notice.note(
                              "sheet-left-out",
                              "{sheet} has no column '{column}', and was left out.")
                          .with("sheet", sheet.place())
                          .with("column", group)));
    }
    return (grouped.isEmpty() ? sheets : grouped)
        .stream().map(sheet -> Table.of(sheet, dialect, notes)).toList();
  }

  private void checkNamed(List<Table> tables, Optional<Table> samples) {
    for (String name :
        Stream.of(roles.ignored(), roles.kept(), Gaps.columns(dialect))
            .flatMap(List::stream)
            .toList()) {
      boolean found =
          Stream.concat(tables.stream(), samples.stream()).anyMatch(table -> table.find(name) >= 0)
              || (shape.variablesInRows()
                  && tables.stream()
                      .anyMatch(
                          table -> table.column(0).stream().anyMatch(name::equalsIgnoreCase)));
      if (!found) {
        throw tables.get(0).noColumn(name);
      }
    }
  }

  private void checkGroupNames(List<Table> tables) {
    Map<String, Table> byName = new HashMap<>();
    for (Table table : tables) {
      Table earlier =
          table.find(Objects.requireNonNullElse(roles.group(), "group")) < 0
              ? byName.put(table.name().toLowerCase(Locale.ROOT), table)
              : null;
      if (earlier != null) {
        throw new InputException(
            earlier.place()
                + " and "
                + table.place()
                + " would both be the group '"
                + table.name()
                + "'. Rename one, or add a group column.");
      }
    }
  }

  private Dataset standIns(Dataset matrices) {
    List<Integer> sizes = shape.sampleSizes();
    int count = matrices.groups().size();
    if (sizes.size() != 1 && sizes.size() != count) {
      throw new InputException(
          "There are "
              + count
              + " matrices and "
              + sizes.size()
              + " sample sizes. Give one size for each, in order, or one for all.");
    }
    return matrices.withGroups(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    CovarianceRows.standIn(
                        matrices.groups().get(k),
                        matrices.variables(),
                        sizes.get(k % sizes.size())))
            .toList());
  }

  /**
   * Returns a file's name without its folder and extensions, which names the group that it holds.
   */
  public static String stem(Path file) {
    return file.toString().equals("-")
        ? "data"
        : InputFile.stem(String.valueOf(file.getFileName()));
  }
}
