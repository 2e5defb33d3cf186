package org.jointnet.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jointnet.io.sheet.Table;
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
    Types types) {
  public static final Roles DEFAULT =
      new Roles(null, null, List.of(), List.of(), List.of(), false, Types.NONE);

  public Roles withLabelColumns(@Nullable String newGroup, @Nullable String newSubject) {
    return new Roles(newGroup, newSubject, ignored, covariates, kept, exactLabels, types);
  }

  public Roles withIgnored(List<String> columns) {
    return new Roles(group, subject, List.copyOf(columns), covariates, kept, exactLabels, types);
  }

  public Roles withCovariates(List<String> columns) {
    return new Roles(group, subject, ignored, List.copyOf(columns), kept, exactLabels, types);
  }

  public Roles withKept(List<String> columns) {
    return new Roles(group, subject, ignored, covariates, List.copyOf(columns), exactLabels, types);
  }

  public Roles withExactLabels() {
    return new Roles(group, subject, ignored, covariates, kept, true, types);
  }

  public Roles withTypes(Types others) {
    return new Roles(group, subject, ignored, covariates, kept, exactLabels, others);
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
            types.levels()));
  }

  public boolean keeps(String column) {
    return kept.stream().anyMatch(column::equalsIgnoreCase);
  }

  public int groupColumn(Table table) {
    return group == null ? table.find("group") : table.require(group);
  }

  public int subjectColumn(Table table) {
    return subject == null ? table.find("subject") : table.require(subject);
  }

  /** Returns all of a table's columns that have a role. */
  public Set<Integer> reserved(Table table) {
    Set<Integer> reserved = new HashSet<>(List.of(groupColumn(table), subjectColumn(table)));
    covariates.forEach(name -> reserved.add(table.require(name)));
    ignored.forEach(name -> reserved.add(table.find(name)));
    return reserved;
  }
}
