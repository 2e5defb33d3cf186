package org.jointnet.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jointnet.io.sheet.Table;
import org.jspecify.annotations.Nullable;

/**
 * The columns that are not variables.
 *
 * @param group the column of group labels; if null, one named "group" when there is one
 * @param subject the column of subjects; if null, one named "subject" when there is one
 */
public record Roles(
    @Nullable String group,
    @Nullable String subject,
    List<String> ignored,
    List<String> covariates) {
  public static final Roles DEFAULT = new Roles(null, null, List.of(), List.of());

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
