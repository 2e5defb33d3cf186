package org.jointnet.io;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Origin;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.result.Procedure;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.InputFile;
import org.jointnet.io.sheet.SheetTable;
import org.jointnet.io.table.DesignRoles;
import org.jointnet.io.table.Lists;
import org.jointnet.io.table.Roles;
import org.jspecify.annotations.Nullable;

/**
 * Reads grouped data from CSV, TSV or xlsx files, folders of 10x counts, or with
 * jointnet-io-formats from those of SPSS, Stata, AnnData and BIOM, gzipped or not: one table with a
 * group column, or one file or worksheet a group. How a file is saved is detected, and what was
 * decided is in the data's {@link Origin#notes()}. Immutable.
 */
public final class TableReader {
  private final Dialect dialect;
  private final Roles roles;
  private final Shape shape;
  private final Attributes described;

  /** What the rows of a table are, and the order of the groups. */
  record Shape(
      boolean variablesInRows,
      @Nullable Path samples,
      List<Integer> sampleSizes,
      List<String> order,
      List<Double> times) {}

  private TableReader(Dialect dialect, Roles roles, Shape shape) {
    this(dialect, roles, shape, Attributes.NONE);
  }

  private TableReader(Dialect dialect, Roles roles, Shape shape, Attributes described) {
    this.described = described;
    this.dialect = dialect;
    this.roles = roles;
    this.shape = shape;
  }

  /** Returns the reader that detects everything. */
  public static TableReader defaults() {
    return new TableReader(
        Dialect.DETECT, Roles.DEFAULT, new Shape(false, null, List.of(), List.of(), List.of()));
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
        new Shape(
            reading.has(Reading.Switch.TRANSPOSE),
            samples,
            reading.sampleSizes(),
            reading.get(Reading.Role.ORDER),
            reading.get(Reading.Role.TIMES).stream().map(Double::valueOf).toList()));
  }

  /**
   * Returns this reader with the column that names each row's group; by default, "group". With
   * several, as in "arm,time", each combination is a group.
   */
  public TableReader withGroup(String column) {
    return with(roles.withLabelColumns(column, roles.subject()));
  }

  /** Returns this reader with the column that names each row's subject; by default, "subject". */
  public TableReader withSubject(String column) {
    return with(roles.withLabelColumns(roles.group(), column));
  }

  /**
   * Returns this reader with the column that names what each row was sampled with, such as its
   * school.
   */
  public TableReader withCluster(String column) {
    return with(Reading.Choice.CLUSTER, column);
  }

  /** Returns this reader with the column that names each row's sampling stratum. */
  public TableReader withStrata(String column) {
    return with(Reading.Choice.STRATA, column);
  }

  /** Returns this reader with the column of sampling weights. A row of weight 0 is left out. */
  public TableReader withRowWeights(String column) {
    return with(Reading.Choice.ROW_WEIGHTS, column);
  }

  /**
   * Returns this reader with each subject's rows, or else each group's, as a series in the file's
   * order.
   */
  public TableReader withSeries() {
    return with(
        roles.withDesign(new DesignRoles(roles.design().columns(), true, roles.design().waves())));
  }

  /**
   * Returns this reader for a row a subject, with columns such as mood_1 and mood_2, which become
   * that subject's series.
   */
  public TableReader withWaves() {
    return with(
        roles.withDesign(new DesignRoles(roles.design().columns(), roles.design().series(), true)));
  }

  /**
   * Returns this reader for series in the order of a column of numbers or dates, with any gaps that
   * it shows.
   */
  public TableReader withTime(String column) {
    return with(Reading.Choice.TIME, column);
  }

  /**
   * Returns this reader for series that are broken wherever a column changes, as a diary is by the
   * night.
   */
  public TableReader withDay(String column) {
    return with(Reading.Choice.DAY, column);
  }

  /**
   * Returns this reader with a column of numbers, such as age, along which each edge is tested for
   * a trend.
   */
  public TableReader withModerator(String column) {
    return with(Reading.Choice.MODERATOR, column);
  }

  /**
   * Returns this reader with variables merged by an attribute from {@link #withTypes}, as probes
   * are by their gene.
   */
  public TableReader withMerging(String attribute) {
    return with(dialect.more().with(Reading.Choice.MERGE, attribute));
  }

  private TableReader with(Reading.Choice choice, String column) {
    return with(roles.withDesign(roles.design().with(choice, column)));
  }

  /**
   * Returns this reader with the only columns that are variables. In a name, * stands for any text.
   */
  public TableReader withColumns(List<String> names) {
    return with(dialect.more().with(Reading.Role.COLUMNS, names));
  }

  /** Returns this reader with the order of dates such as 03/04/2024, "dmy" or "mdy". */
  public TableReader withDateOrder(String order) {
    return with(
        dialect
            .more()
            .with(
                Reading.Choice.DATE_ORDER,
                Parameter.choice("date-order", "", "dmy", "mdy").parse(order)));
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

  /**
   * Returns this reader with columns that are categories without an order, even if they hold
   * numbers.
   */
  public TableReader withCategorical(List<String> columns) {
    return with(roles.withTypes(roles.types().plus(VariableType.CATEGORICAL, columns)));
  }

  /** Returns this reader with columns that are ordered answers. */
  public TableReader withOrdinal(List<String> columns) {
    return with(roles.withTypes(roles.types().plus(VariableType.ORDINAL, columns)));
  }

  /** Returns this reader with columns that are measurements, however few their values. */
  public TableReader withNumeric(List<String> columns) {
    return with(roles.withTypes(roles.types().plus(VariableType.NUMBER, columns)));
  }

  /**
   * Returns this reader with orders of levels, each "A,B,C" for any column that has only those, or
   * "COLUMN=A,B,C". A comma within a level has a backslash before it.
   */
  public TableReader withLevels(List<String> lists) {
    return with(roles.withTypes(roles.types().withLevels(lists)));
  }

  /**
   * Returns this reader with the types in an attribute named "type", if its values are number,
   * ordinal, categorical or binary.
   */
  public TableReader withTypes(Attributes attributes) {
    return new TableReader(dialect, roles, shape, attributes);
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

  /** Returns this reader with variables of one name merged, by their "mean" or their "sum". */
  public TableReader withDuplicates(String how) {
    return with(
        dialect.withDuplicates(Parameter.choice("duplicates", "", "mean", "sum").parse(how)));
  }

  /**
   * Returns this reader for only the rows that meet some conditions, such as "sex=female",
   * "site!=3,4" or "age&gt;=18".
   */
  public TableReader withConditions(List<String> conditions) {
    return with(dialect.more().with(Reading.Role.WHERE, conditions));
  }

  /**
   * Returns this reader with labels for codes, each "COLUMN=CODE=LABEL", as an SPSS file has them.
   */
  public TableReader withValueLabels(List<String> labels) {
    return with(dialect.more().with(Reading.Role.VALUE_LABELS, labels));
  }

  /** Returns this reader with the layer of an AnnData file, or "raw", to read in place of X. */
  public TableReader withLayer(String name) {
    return with(dialect.more().with(Reading.Choice.LAYER, name));
  }

  /**
   * Returns this reader with the rank, such as "genus", to read from MetaPhlAn's clades; by
   * default, the lowest down to species.
   */
  public TableReader withRank(String rank) {
    return with(dialect.more().with(Reading.Choice.RANK, rank));
  }

  /**
   * Returns this reader for tables without a row of names, whose columns become V1, V2 and so on.
   */
  public TableReader withoutHeader() {
    return with(dialect.more().with(Reading.Switch.NO_HEADER));
  }

  /** Returns this reader for rows that may lack their last cells, which are then gaps. */
  public TableReader withShortRows() {
    return with(dialect.more().with(Reading.Switch.SHORT_ROWS));
  }

  /**
   * Returns this reader for a file that was written from a data frame: it has names and rows and
   * nothing else, and messages name the frame's rows.
   */
  public TableReader ofFrame() {
    return with(dialect.more().with(Reading.Switch.FRAME));
  }

  private TableReader with(Reading more) {
    return with(dialect.withMore(more));
  }

  /** Returns this reader with the one worksheet to read. */
  public TableReader withWorksheet(String name) {
    return with(dialect.withWorksheet(name));
  }

  /** Returns this reader for tables with a row for each variable and a column for each sample. */
  public TableReader withVariablesInRows() {
    return new TableReader(
        dialect,
        roles,
        new Shape(true, shape.samples(), shape.sampleSizes(), shape.order(), shape.times()),
        described);
  }

  /** Returns this reader for variables in rows, with a table that gives each sample's group. */
  public TableReader withSampleSheet(Path file) {
    return new TableReader(
        dialect,
        roles,
        new Shape(true, file, shape.sampleSizes(), shape.order(), shape.times()),
        described);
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
        new Shape(
            shape.variablesInRows(),
            shape.samples(),
            List.copyOf(sampleSizes),
            shape.order(),
            shape.times()),
        described);
  }

  /** Returns this reader with the groups put in an order, as {@link Dataset#inOrder} does. */
  public TableReader withOrder(List<String> groups, List<Double> times) {
    return new TableReader(
        dialect,
        roles,
        new Shape(
            shape.variablesInRows(),
            shape.samples(),
            shape.sampleSizes(),
            List.copyOf(groups),
            List.copyOf(times)),
        described);
  }

  private TableReader with(Roles other) {
    return new TableReader(dialect, other, shape, described);
  }

  private TableReader with(Dialect other) {
    return new TableReader(other, roles, shape, described);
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
    return new TableReading(dialect, roles, shape).read(files, described);
  }

  /**
   * Reads one table of rows to predict. Only the given variables are read as numbers, and any may
   * be absent.
   *
   * @throws InputException naming the file, row and column at fault
   */
  public NewRows readNewRows(Path file, List<String> variables) {
    return readNewRows(file, variables, Collections.nCopies(variables.size(), Domain.NUMBER));
  }

  /** Reads one table of rows to predict, in which a variable may hold the labels of its domain. */
  public NewRows readNewRows(Path file, List<String> variables, List<Domain> domains) {
    List<SheetTable> tables =
        new TableReading(dialect, roles, shape)
            .tables(InputFile.read(file).sheets(dialect, note -> {}), note -> {});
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
        shape.variablesInRows()
            ? tables.get(0).transposed(roles.ignored(), note -> {})
            : tables.get(0),
        variables,
        domains,
        roles,
        dialect);
  }

  /** Returns a list that was split at its commas, with the pieces of known names joined again. */
  public static List<String> names(List<String> pieces, List<String> known) {
    return Lists.rejoined(pieces, known::contains);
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
