package org.jointnet.api.data;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is known of the variables themselves, such as each senator's party. Immutable. */
public final class Attributes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** No attributes. */
  public static final Attributes NONE = new Attributes(List.of(), Map.of());

  private final List<String> columns;
  private final Map<String, List<String>> rows;

  /** Takes the attributes' names, and each variable's values in that order. */
  public Attributes(List<String> columns, Map<String, List<String>> byVariable) {
    if (byVariable.values().stream().anyMatch(values -> values.size() != columns.size())) {
      throw new IllegalArgumentException("Each variable needs one value for each attribute.");
    }
    this.columns = List.copyOf(columns);
    rows =
        byVariable.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    entry -> List.copyOf(entry.getValue()),
                    (first, second) -> first,
                    TreeMap::new));
  }

  /** Returns these attributes and one more, unless it is here already or has no values. */
  public Attributes plus(String column, Map<String, String> values) {
    if (values.isEmpty() || columns.contains(column)) {
      return this;
    }
    List<String> more = Stream.concat(columns.stream(), Stream.of(column)).toList();
    return new Attributes(
        more,
        Stream.concat(rows.keySet().stream(), values.keySet().stream())
            .distinct()
            .collect(
                Collectors.toMap(
                    variable -> variable,
                    variable ->
                        more.stream()
                            .map(
                                name ->
                                    name.equals(column)
                                        ? values.getOrDefault(variable, "")
                                        : get(variable, name))
                            .toList())));
  }

  /** Returns the attributes' names. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the variables that are listed, in the order of their names. */
  public List<String> variables() {
    return List.copyOf(rows.keySet());
  }

  /** Returns whether a variable is listed. */
  public boolean has(String variable) {
    return rows.containsKey(variable);
  }

  /** Returns a variable's value of an attribute; empty if either is unknown. */
  public String get(String variable, String column) {
    List<String> values = rows.get(variable);
    return values == null || !columns.contains(column) ? "" : values.get(columns.indexOf(column));
  }

  @Override
  public String toString() {
    return columns + " " + rows;
  }

  /**
   * Returns these attributes, with each value of a column also a variable that has those of its
   * first member.
   */
  public Attributes mergedBy(String column) {
    Map<String, List<String>> all = new HashMap<>(rows);
    variables().stream()
        .filter(name -> !get(name, column).isEmpty())
        .forEach(name -> all.putIfAbsent(get(name, column), rows.getOrDefault(name, List.of())));
    return new Attributes(columns, all);
  }
}
