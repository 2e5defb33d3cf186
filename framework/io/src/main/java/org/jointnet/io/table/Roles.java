package org.jointnet.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.io.sheet.SheetTable;
import org.jspecify.annotations.Nullable;

/**
 * The columns that are not variables.
 *
 * @param group the column of group labels; if null, one named "group" when there is one
 * @param subject the column of subjects; if null, one named "subject" when there is one
 * @param kept the columns that are variables even if they look like identifiers
 * @param exactLabels whether labels that differ in letter case or spacing are different
 */
public record Roles(
    @Nullable String group,
    @Nullable String subject,
    List<String> ignored,
    List<String> covariates,
    List<String> kept,
    boolean exactLabels,
    Types types,
    DesignRoles design) {
  public static final Roles DEFAULT =
      new Roles(null, null, List.of(), List.of(), List.of(), false, Types.NONE, DesignRoles.NONE);

  public Roles withLabelColumns(@Nullable String newGroup, @Nullable String newSubject) {
    return new Roles(newGroup, newSubject, ignored, covariates, kept, exactLabels, types, design);
  }

  public Roles withIgnored(List<String> columns) {
    return new Roles(
        group, subject, List.copyOf(columns), covariates, kept, exactLabels, types, design);
  }

  public Roles withCovariates(List<String> columns) {
    return new Roles(
        group, subject, ignored, List.copyOf(columns), kept, exactLabels, types, design);
  }

  public Roles withKept(List<String> columns) {
    return new Roles(
        group, subject, ignored, covariates, List.copyOf(columns), exactLabels, types, design);
  }

  public Roles withExactLabels() {
    return new Roles(group, subject, ignored, covariates, kept, true, types, design);
  }

  public Roles withDesign(DesignRoles other) {
    return new Roles(group, subject, ignored, covariates, kept, exactLabels, types, other);
  }

  public Roles withTypes(Types others) {
    return new Roles(group, subject, ignored, covariates, kept, exactLabels, others, design);
  }

  /** Returns these roles with the names that a comma had split joined again. */
  public Roles rejoined(Predicate<String> isColumn) {
    UnaryOperator<List<String>> whole = pieces -> Lists.rejoined(pieces, isColumn);
    return new Roles(
        group,
        subject,
        whole.apply(ignored),
        whole.apply(covariates),
        whole.apply(kept),
        exactLabels,
        new Types(
            whole.apply(types.categorical()),
            whole.apply(types.ordinal()),
            whole.apply(types.numeric()),
            types.levels()),
        design);
  }

  public boolean keeps(String column) {
    return kept.stream().anyMatch(column::equalsIgnoreCase);
  }

  public int subjectColumn(SheetTable table) {
    return subject == null ? table.find("subject") : table.require(subject);
  }

  /** Returns the columns whose combinations are the groups; none if the table is one group. */
  public List<Integer> groupColumns(SheetTable table) {
    if (group == null || table.find(group) >= 0) {
      return IntStream.of(table.find(Objects.requireNonNullElse(group, "group")))
          .filter(column -> column >= 0)
          .boxed()
          .toList();
    }
    return Lists.rejoined(Lists.split(group), name -> table.find(name) >= 0).stream()
        .map(table::require)
        .toList();
  }

  /** Returns a row's group, from its cells in those columns. */
  public static String groupOf(SheetTable table, List<Integer> columns, int row) {
    return columns.size() == 1
        ? table.cell(row, columns.get(0))
        : columns.stream().map(column -> table.cell(row, column)).collect(Collectors.joining("/"));
  }

  /** Returns whether a column names the groups or the subjects. */
  boolean labelsRows(String column) {
    String groups = Objects.requireNonNullElse(group, "group");
    return Stream.concat(
            Stream.of(groups, Objects.requireNonNullElse(subject, "subject")),
            Lists.split(groups).stream())
        .anyMatch(name -> name.strip().equalsIgnoreCase(column));
  }

  /** Returns whether a column does that, or is a covariate or a part of the design. */
  boolean hasRole(String column) {
    return labelsRows(column)
        || Stream.concat(covariates.stream(), design.columns().values().stream())
            .anyMatch(name -> name.strip().equalsIgnoreCase(column));
  }

  boolean ignores(String column) {
    return ignored.stream().anyMatch(name -> name.strip().equalsIgnoreCase(column));
  }

  /** Returns all of a table's columns that have a role. */
  public Set<Integer> reserved(SheetTable table) {
    Set<Integer> reserved = new HashSet<>(groupColumns(table));
    reserved.add(subjectColumn(table));
    Stream.concat(covariates.stream(), design.columns().values().stream())
        .forEach(name -> reserved.add(table.require(name)));
    ignored.forEach(name -> reserved.add(table.find(name)));
    return reserved;
  }
}
