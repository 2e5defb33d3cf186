package org.jointnet.io;

import java.nio.file.Files;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.Source;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.advice.ColumnAdvice;
import org.jointnet.io.sheet.Codebook;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.Folders;
import org.jointnet.io.sheet.InputFile;
import org.jointnet.io.sheet.Sheet;
import org.jointnet.io.sheet.SheetTable;
import org.jointnet.io.table.Assembly;
import org.jointnet.io.table.Codebooks;
import org.jointnet.io.table.ColumnChoice;
import org.jointnet.io.table.CovarianceRows;
import org.jointnet.io.table.DesignRoles;
import org.jointnet.io.table.Gaps;
import org.jointnet.io.table.GroupSequence;
import org.jointnet.io.table.Lists;
import org.jointnet.io.table.Orientations;
import org.jointnet.io.table.Part;
import org.jointnet.io.table.Repeats;
import org.jointnet.io.table.Roles;
import org.jointnet.io.table.SurveyColumns;
import org.jointnet.io.table.ValueLabels;
import org.jointnet.io.table.Waves;

/** One reading of some files, as a {@link TableReader} was told. */
final class TableReading {
  private Dialect dialect;
  private final TableReader.Shape shape;
  private Roles roles;

  TableReading(Dialect dialect, Roles roles, TableReader.Shape shape) {
    this.dialect = dialect;
    this.roles = roles;
    this.shape = shape;
  }

  Dataset read(List<Path> files, Attributes described) {
    if (files.isEmpty()) {
      throw new InputException("Name at least one file of data.");
    }
    Set<Notice> notes = new LinkedHashSet<>();
    List<Source> sources = new ArrayList<>();
    List<SheetTable> tables = new ArrayList<>();
    Folders.read(
        files,
        dialect,
        sheets -> tables.addAll(tables(sheets, notes::add)),
        sources::add,
        notes::add);
    Optional<SheetTable> samples =
        Optional.ofNullable(shape.samples())
            .map(
                file -> {
                  InputFile input = InputFile.read(file);
                  sources.add(input.source());
                  return ValueLabels.shown(
                      SheetTable.first(input, notes::add),
                      roles,
                      dialect.withMore(Reading.DEFAULT),
                      notes::add);
                });
    Predicate<String> isColumn = name -> isColumn(name, tables, samples);
    roles = roles.rejoined(isColumn);
    roles = roles.withTypes(roles.types().plus(described, isColumn));
    dialect =
        dialect.withMissingCodes(
            Lists.rejoined(
                dialect.missingCodes(),
                code ->
                    code.lastIndexOf('=') > code.lastIndexOf(',')
                        && isColumn.test(code.substring(0, code.lastIndexOf('=')))));
    dialect = withColumns(Lists.rejoined(dialect.more().get(Reading.Role.COLUMNS), isColumn));
    checkNamed(tables, samples);
    checkUsed(tables, notes);
    Roles given = roles;
    if (shape.sampleSizes().isEmpty()) {
      tables.forEach(CovarianceRows::refuseAsObservations);
    }
    tables.replaceAll(
        table ->
            ValueLabels.shown(
                isTurned(table) ? table.transposed(roles.ignored(), notes::add) : table,
                roles,
                dialect,
                notes::add));
    tables.forEach(table -> roles = Codebooks.applied(table, roles, dialect, notes::add));
    if (samples.isEmpty() && files.stream().noneMatch(Files::isDirectory)) {
      checkGroupNames(tables);
    }
    checkColumns(tables);
    if (shape.sampleSizes().isEmpty()) {
      SurveyColumns.notice(
          samples.orElse(tables.get(0)), given, ColumnChoice.of(dialect), notes::add);
    } else if (!roles.design().equals(DesignRoles.NONE)) {
      throw new InputException(
          "A covariance matrix has no rows to weigh, cluster or put in order. Give the raw data, or"
              + " leave that option out.");
    } else if (dialect.more().get(Reading.Choice.MERGE).isPresent()) {
      throw new InputException("--merge needs rows. Give the raw data, or leave it out.");
    }
    List<Part> parts;
    Dataset joined;
    try {
      parts = parts(tables, samples, roles, dialect, notes::add);
      joined = Assembly.of(parts, roles, dialect, notes::add);
    } catch (InputException e) {
      throw samples.isPresent() || !shape.sampleSizes().isEmpty()
          ? e
          : ColumnAdvice.refusal(
              e,
              tables.get(0),
              roles,
              dialect,
              (tried, columns) ->
                  Assembly.of(
                      parts(tables, samples, tried, withColumns(columns), note -> {}),
                      tried,
                      dialect,
                      note -> {}));
    }
    // The attributes may be those of the measures, which have no columns until the waves are
    // stacked.
    boolean ofMeasures =
        roles.design().waves() && joined.variables().stream().noneMatch(described::has);
    Dataset data = ofMeasures ? joined : merged(joined, described, notes::add);
    SheetTable first = parts.get(0).table();
    boolean ungrouped = roles.groupColumns(samples.orElse(first)).isEmpty();
    if (ungrouped
        && !first.isTransposed()
        && first.codebook().equals(Codebook.NONE)
        && shape.sampleSizes().isEmpty()
        && roles.design().equals(DesignRoles.NONE)) {
      Orientations.check(data, first, dialect, notes::add);
    }
    if (data.groups().size() == 1 && ungrouped) {
      if (given.types().categorical().isEmpty()) {
        requireNoCandidate(data, parts.get(0).table());
      }
      notes.add(
          Notice.note("one-group", "No column is named 'group', so all rows are one group.")
              .withRemedy(
                  "If one names the groups, give --group.",
                  "If one names the groups, use TableReader.withGroup."));
    }
    Dataset rows =
        shape.sampleSizes().isEmpty() ? inWaves(data, notes::add) : standIns(data, notes::add);
    Dataset read =
        (ofMeasures ? merged(rows, described, notes::add) : rows)
            .withLabels(Codebooks.labels(tables))
            .readFrom(
                sources,
                Readings.of(
                    dialect, given, shape.variablesInRows(), shape.samples(), shape.sampleSizes()),
                List.copyOf(notes));
    return shape.order().isEmpty() && shape.times().isEmpty()
        ? (shape.sampleSizes().isEmpty() ? GroupSequence.sorted(read, parts, roles) : read)
        : read.inOrder(
            Lists.rejoined(
                shape.order(),
                name ->
                    read.groups().stream().anyMatch(group -> group.name().equalsIgnoreCase(name))),
            shape.times());
  }

  private static List<Part> parts(
      List<SheetTable> tables,
      Optional<SheetTable> samples,
      Roles roles,
      Dialect dialect,
      Consumer<Notice> notes) {
    return tables.stream()
        .map(
            table ->
                samples
                    .map(sheet -> Part.of(table, sheet, roles, dialect, notes))
                    .orElseGet(() -> Part.of(table, roles, dialect, notes)))
        .toList();
  }

  private Dialect withColumns(List<String> columns) {
    return dialect.withMore(dialect.more().with(Reading.Role.COLUMNS, columns));
  }

  private void checkColumns(List<SheetTable> tables) {
    Set<String> exact =
        dialect.more().get(Reading.Role.COLUMNS).isEmpty()
            ? Set.of()
            : tables.stream().flatMap(table -> table.names().stream()).collect(Collectors.toSet());
    for (String name : dialect.more().get(Reading.Role.COLUMNS)) {
      if (!exact.contains(name)
          && exact.stream().noneMatch(new ColumnChoice(List.of(name))::includes)) {
        throw tables.get(0).noColumn(name);
      }
    }
  }

  private Dataset merged(Dataset data, Attributes described, Consumer<Notice> notes) {
    return dialect
        .more()
        .get(Reading.Choice.MERGE)
        .map(
            column ->
                Repeats.byAttribute(
                    data, described, column, "sum".equals(dialect.duplicates()), notes))
        .orElse(data);
  }

  /**
   * Returns a file's tables. Where some worksheets have the group column, the others are not data.
   */
  List<SheetTable> tables(List<Sheet> sheets, Consumer<Notice> notes) {
    String group = Objects.requireNonNullElse(roles.group(), "group");
    Dialect told = dialect.withMore(dialect.more().with(Reading.Choice.GROUP, group));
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
        .stream().map(sheet -> SheetTable.of(sheet, told, notes)).toList();
  }

  private boolean isTurned(SheetTable table) {
    Codebook.Orientation known = table.codebook().orientation();
    return known == Codebook.Orientation.UNKNOWN
        ? shape.variablesInRows()
        : known == Codebook.Orientation.VARIABLES_IN_ROWS;
  }

  /** An option for one format must not pass unheard with another. */
  private void checkUsed(List<SheetTable> tables, Set<Notice> notes) {
    for (Reading.Choice choice : List.of(Reading.Choice.LAYER, Reading.Choice.RANK)) {
      String option = EnumWords.of(choice);
      if (dialect.more().get(choice).isPresent()
          && notes.stream().noneMatch(note -> note.code().equals(option + "-chosen"))) {
        throw new InputException(
            "--"
                + option
                + " is for "
                + (choice == Reading.Choice.LAYER ? "an AnnData file" : "a table from MetaPhlAn")
                + ", which "
                + tables.get(0).place()
                + " is not. Leave it out.");
      }
    }
  }

  private void checkNamed(List<SheetTable> tables, Optional<SheetTable> samples) {
    for (String name :
        Stream.of(roles.ignored(), roles.kept(), roles.types().columns(), Gaps.columns(dialect))
            .flatMap(List::stream)
            .toList()) {
      if (!isColumn(name, tables, samples)) {
        throw tables.get(0).noColumn(name);
      }
    }
  }

  private boolean isColumn(String name, List<SheetTable> tables, Optional<SheetTable> samples) {
    return Stream.concat(tables.stream(), samples.stream()).anyMatch(table -> table.find(name) >= 0)
        || tables.stream()
            .anyMatch(
                table ->
                    isTurned(table) && table.column(0).stream().anyMatch(name::equalsIgnoreCase));
  }

  private void checkGroupNames(List<SheetTable> tables) {
    Map<String, SheetTable> byName = new HashMap<>();
    for (SheetTable table : tables) {
      SheetTable earlier =
          roles.groupColumns(table).isEmpty()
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

  private Dataset inWaves(Dataset data, Consumer<Notice> notes) {
    if (roles.design().waves() && roles.design().isSeries()) {
      throw new InputException(
          "With --waves the columns' names give the times. Leave out --series, --time and --day.");
    }
    if (!roles.design().waves() && !roles.design().isSeries()) {
      Waves.notice(data, notes);
    }
    return roles.design().waves() ? Waves.lengthened(data, notes) : data;
  }

  private Dataset standIns(Dataset matrices, Consumer<Notice> notes) {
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
                        sizes.get(k % sizes.size()),
                        notes))
            .toList());
  }

  /**
   * With no group column, a column of a few words may be the groups or a variable, and only the
   * user knows.
   */
  private void requireNoCandidate(Dataset data, SheetTable table) {
    List<String> candidates =
        IntStream.range(0, data.variables().size())
            .filter(j -> data.domains().get(j).type() == VariableType.CATEGORICAL)
            .mapToObj(data.variables()::get)
            .toList();
    if (!candidates.isEmpty()) {
      throw new InputException(
          table.place()
              + " has no column 'group', and "
              + Phrases.list(candidates)
              + " could name the groups. If "
              + (candidates.size() == 1 ? "it" : "one")
              + " does, give --group "
              + Phrases.typed(candidates.get(0))
              + "; to fit all rows as one group, give --categorical "
              + Phrases.typed(String.join(",", candidates))
              + ".");
    }
  }
}
