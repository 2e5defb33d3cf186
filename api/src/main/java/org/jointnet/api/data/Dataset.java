package org.jointnet.api.data;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jointnet.api.InputException;

/** One or more groups of observations of the same variables. Immutable. */
public final class Dataset implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> variables;
  private final List<Group> groups;
  private final Origin origin;

  private Dataset(List<String> variables, List<Group> groups, Origin origin) {
    if (groups.isEmpty()) {
      throw new InputException("The data have no rows.");
    }
    requireDistinct("group", groups.stream().map(Group::name).toList());
    for (Group group : groups) {
      if (group.variableCount() != variables.size()) {
        throw new InputException(
            "Group '"
                + group.name()
                + "' has "
                + group.variableCount()
                + " variables, but "
                + variables.size()
                + " are named.");
      }
    }
    this.variables = List.copyOf(variables);
    this.groups = List.copyOf(groups);
    this.origin = origin;
  }

  /**
   * Returns the data set of some groups.
   *
   * @throws InputException if a name is empty or repeated, or a group has another number of
   *     variables
   */
  public static Dataset of(List<String> variables, List<Group> groups) {
    requireDistinct("variable", variables);
    return new Dataset(variables, groups, Origin.MEMORY);
  }

  private static void requireDistinct(String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isBlank()) {
        throw new InputException("A " + kind + " has no name. Give it one.");
      }
      if (!seen.add(name)) {
        throw new InputException("Two " + kind + "s are named '" + name + "'. Rename one.");
      }
    }
  }

  /** Returns the same variables with other groups. */
  public Dataset withGroups(List<Group> others) {
    return new Dataset(variables, others, origin);
  }

  /** Returns these data with where they came from. */
  public Dataset withOrigin(Origin other) {
    return new Dataset(variables, groups, other);
  }

  /** Returns the variables' names, in the order of the input. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the groups, in the order of the input. */
  public List<Group> groups() {
    return groups;
  }

  /** Returns where the data came from. */
  public Origin origin() {
    return origin;
  }

  /** Returns whether every row names its subject. */
  public boolean hasSubjects() {
    return groups.stream().noneMatch(group -> group.subjects().isEmpty());
  }
}
