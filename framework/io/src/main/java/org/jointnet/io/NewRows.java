package org.jointnet.io;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.io.folder.CsvOut;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;
import org.jointnet.io.table.NextRows;
import org.jointnet.io.table.Roles;
import org.jointnet.io.table.Types;
import org.jointnet.io.table.ValueLabels;
import org.jointnet.io.table.Variables;

/** A table of rows to predict, which is written back as it was, with its gaps filled. */
public final class NewRows {
  private final SheetTable table;
  private final List<String> variables;
  private final List<Domain> domains;

  /** Each variable's column in the table, or −1. */
  private final int[] columns;

  /** Each group's rows in the table. */
  private final Map<String, List<Integer>> members = new LinkedHashMap<>();

  private final List<Integer> groupColumns;
  private final NextRows series;

  /** By group, the rows that were added after the table's. */
  private final Map<String, List<NextRows.Added>> added = new LinkedHashMap<>();

  private Dataset data;

  NewRows(
      SheetTable coded,
      List<String> variables,
      List<Domain> domains,
      Roles roles,
      Dialect dialect) {
    this.domains = domains;
    this.variables = variables;
    List<String> labelled =
        IntStream.range(0, variables.size())
            .filter(
                v ->
                    isWorded(v)
                        || domains.get(v).levels().stream()
                            .anyMatch(level -> !NumberStyle.isNumber(level.label())))
            .mapToObj(variables::get)
            .toList();
    table =
        ValueLabels.shown(
            coded,
            roles.withTypes(
                Types.NONE
                    .plus(VariableType.CATEGORICAL, labelled)
                    .plus(VariableType.NUMBER, variables)),
            dialect,
            note -> {});
    Map<String, Integer> exact =
        IntStream.range(0, table.width())
            .boxed()
            .collect(Collectors.toMap(table.names()::get, j -> j, (first, second) -> first));
    Set<String> wanted = Set.copyOf(variables);
    columns =
        variables.stream()
            .mapToInt(
                name ->
                    exact.containsKey(name) ? exact.getOrDefault(name, -1) : loosely(name, wanted))
            .toArray();
    int[] present = Arrays.stream(columns).filter(j -> j >= 0).toArray();
    if (present.length == 0) {
      throw table.noColumn(variables.get(0));
    }
    int[] found = IntStream.range(0, columns.length).filter(v -> columns[v] >= 0).toArray();
    List<String> names = Arrays.stream(present).mapToObj(table.names()::get).toList();
    List<String> worded =
        IntStream.range(0, found.length)
            .filter(v -> isWorded(found[v]))
            .mapToObj(names::get)
            .toList();
    Variables values =
        new Variables(
            table, present, dialect, Types.NONE.plus(VariableType.CATEGORICAL, worded), note -> {});
    values.requireNumbers(names.stream().filter(name -> !worded.contains(name)).toList());
    IntStream.range(0, found.length)
        .filter(v -> isWorded(found[v]))
        .forEach(v -> values.recode(v, domains.get(found[v])));

    groupColumns = roles.groupColumns(table);
    series = new NextRows(table, roles, dialect);
    for (int i = 0; i < table.height(); i++) {
      String label =
          Roles.groupOf(table, groupColumns, i).isEmpty()
              ? table.name()
              : Roles.groupOf(table, groupColumns, i);
      members.computeIfAbsent(label, name -> new ArrayList<>()).add(i);
    }
    List<Group> groups = new ArrayList<>();
    members.forEach(
        (name, rows) ->
            groups.add(
                Group.ofColumns(
                        name,
                        IntStream.range(0, present.length)
                            .mapToObj(
                                v -> rows.stream().mapToDouble(i -> values.value(i, v)).toArray())
                            .toArray(double[][]::new))
                    .withOrigin(
                        table.rowWords(), rows.stream().mapToInt(table::rowNumber).toArray())));
    data =
        Dataset.of(
            IntStream.range(0, columns.length)
                .filter(v -> columns[v] >= 0)
                .mapToObj(variables::get)
                .toList(),
            groups);
  }

  /** Yes and no are written as 1 and 0, since their predictions are probabilities. */
  private boolean isWorded(int variable) {
    Domain domain = domains.get(variable);
    return domain.type() != VariableType.BINARY
        && domain.levels().stream()
            .anyMatch(level -> NumberStyle.POINT.parse(level.label()) != level.value());
  }

  private String nearestLabel(int variable, double value) {
    return Collections.min(
            domains.get(variable).levels(),
            Comparator.comparingDouble(level -> Math.abs(level.value() - value)))
        .label();
  }

  private int loosely(String name, Set<String> wanted) {
    int column = table.find(name);
    return column >= 0 && !wanted.contains(table.names().get(column)) ? column : -1;
  }

  /**
   * Takes the rows for series, by the reader's columns of subjects, times and days, and adds the
   * next row to each that does not end in an empty one. It is called at most once.
   *
   * @param step the time from one row to the next, or NaN if that is not known
   */
  public void extend(double step) {
    List<Group> groups = new ArrayList<>();
    for (Group group : data.groups()) {
      NextRows.Extended longer =
          series.extended(group, members.getOrDefault(group.name(), List.of()), step);
      added.put(group.name(), longer.added());
      groups.add(longer.group());
    }
    data = data.withGroups(groups);
  }

  /** Returns the rows by group, with those of the wanted variables that the table has. */
  public Dataset data() {
    return data;
  }

  /**
   * Writes the table as CSV in its own order, with its other columns, and with any variable that it
   * lacked added.
   *
   * @param filled {@link #data()} with all the wanted variables and its gaps filled
   * @return the number of cells that were filled
   */
  public int write(Dataset filled, Writer writer) throws IOException {
    List<String> header = new ArrayList<>(table.names());
    int[] places = columns.clone();
    for (int v = 0; v < places.length; v++) {
      if (places[v] < 0) {
        places[v] = header.size();
        header.add(variables.get(v));
      }
    }
    List<NextRows.Added> more = new ArrayList<>();
    double[][] values =
        new double[table.height() + added.values().stream().mapToInt(List::size).sum()]
            [header.size()];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    for (Group group : filled.groups()) {
      List<Integer> rows = new ArrayList<>(members.getOrDefault(group.name(), List.of()));
      for (NextRows.Added row : added.getOrDefault(group.name(), List.of())) {
        rows.add(table.height() + more.size());
        more.add(row);
      }
      IntStream.range(0, rows.size())
          .forEach(
              i ->
                  IntStream.range(0, places.length)
                      .forEach(v -> values[rows.get(i)][places[v]] = group.value(i, v)));
    }
    Map<Integer, Integer> worded =
        IntStream.range(0, places.length)
            .filter(this::isWorded)
            .boxed()
            .collect(Collectors.toMap(v -> places[v], v -> v));
    CsvOut out = new CsvOut(writer, header);
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < header.size(); j++) {
        String cell =
            j >= table.width()
                ? ""
                : i < table.height()
                    ? table.cell(i, j)
                    : series.cell(more.get(i - table.height()), j, groupColumns);
        boolean number = !Double.isNaN(values[i][j]);

        Integer variable = worded.get(j);
        if (number && variable != null) {
          out.text(nearestLabel(variable, values[i][j]));
        } else if (number
            || (cell.startsWith("-") && Double.isFinite(NumberStyle.POINT.parse(cell)))) {
          out.number(number ? values[i][j] : NumberStyle.POINT.parse(cell));
        } else {
          out.text(cell);
        }
      }
      out.endRow();
    }
    out.flush();
    return gapCount(data, variables.size()) - gapCount(filled, variables.size());
  }

  /** Returns the cells without a value, among so many variables. */
  private static int gapCount(Dataset rows, int variables) {
    return rows.groups().stream()
        .mapToInt(
            group ->
                (variables - group.variableCount()) * group.size()
                    + IntStream.range(0, group.variableCount()).map(group::missingCount).sum())
        .sum();
  }
}
