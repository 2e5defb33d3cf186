package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;

/** One or more groups of observations of the same variables. Immutable. */
public final class Dataset implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MOST_SCORES = 7;

  private final List<String> variables;
  private final List<Group> groups;
  private final Origin origin;
  private final Details details;

  /** What the reader knows beyond the {@link Origin}. There are no domains until some are given. */
  private record Details(
      List<Domain> domains, Reading reading, List<Notice> notices, Map<String, String> labels)
      implements Serializable {}

  private Dataset(List<String> variables, List<Group> groups, Origin origin, Details details) {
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
    this.details = details;
  }

  /**
   * Returns the data set of some groups.
   *
   * @throws InputException if a name is empty or repeated, or a group has another number of
   *     variables
   */
  public static Dataset of(List<String> variables, List<Group> groups) {
    requireDistinct("variable", variables);
    return new Dataset(
        variables,
        groups,
        Origin.MEMORY,
        new Details(List.of(), Reading.DEFAULT, List.of(), Map.of()));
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
    return new Dataset(variables, others, origin, details);
  }

  /**
   * Returns these data with their groups in an order, for a penalty that makes neighbours alike.
   *
   * @param order all groups' names; or none, for the order that they have
   * @param times the time or dose of each of those, by which they are then sorted; or none, for
   *     even steps
   * @throws InputException if they do not match the groups
   */
  public Dataset inOrder(List<String> order, List<Double> times) {
    GroupOrder sorted = new GroupOrder(groups, order, times);
    return new Dataset(
        variables,
        sorted.groups(),
        origin,
        new Details(
            details.domains(),
            sorted.recordedIn(details.reading()),
            details.notices(),
            details.labels()));
  }

  /** Returns these data with where they came from. */
  public Dataset withOrigin(Origin other) {
    List<Notice> notices =
        other.notes().equals(origin.notes())
            ? details.notices()
            : other.notes().stream().map(note -> Notice.ofText(Notice.Level.NOTE, note)).toList();
    return new Dataset(
        variables,
        groups,
        other,
        new Details(details.domains(), details.reading(), notices, details.labels()));
  }

  /** Returns these data as read from some files, with what the reader was told and has to tell. */
  public Dataset readFrom(List<Source> sources, Reading reading, List<Notice> notices) {
    Origin read =
        new Origin(
            sources,
            notices.stream().map(notice -> notice.words(Audience.JAVA)).toList(),
            !reading.sampleSizes().isEmpty());
    return new Dataset(
        variables,
        groups,
        read,
        new Details(details.domains(), reading, List.copyOf(notices), details.labels()));
  }

  /**
   * Returns these data with each variable's type and levels given, and not left to be recognised.
   */
  public Dataset withDomains(List<Domain> domains) {
    if (domains.size() != variables.size()) {
      throw new InputException(
          "There are "
              + variables.size()
              + " variables and "
              + domains.size()
              + " domains. Give one for each.");
    }
    return new Dataset(
        variables,
        groups,
        origin,
        new Details(List.copyOf(domains), details.reading(), details.notices(), details.labels()));
  }

  /** Returns these data with only some variables, given by their indices. */
  public Dataset keeping(int[] kept) {
    List<String> names = Arrays.stream(kept).mapToObj(variables::get).toList();
    requireDistinct("variable", names);
    List<Domain> domains =
        details.domains().isEmpty()
            ? List.of()
            : Arrays.stream(kept).mapToObj(details.domains()::get).toList();
    return new Dataset(
        names,
        groups.stream().map(group -> group.keeping(kept)).toList(),
        origin,
        new Details(domains, details.reading(), details.notices(), details.labels()));
  }

  /**
   * Returns each variable's type and levels, as it was read. Unless they were given, a variable is
   * binary if it takes both values of one of the {@link BinaryLevels#USUAL} codings and no other,
   * and ordinal if it takes three to seven whole numbers, within a range of 10, and has four rows
   * for each.
   */
  public List<Domain> domains() {
    return details.domains().isEmpty()
        ? IntStream.range(0, variables.size()).mapToObj(this::recognised).toList()
        : details.domains();
  }

  private Domain recognised(int variable) {
    Set<Double> seen = new HashSet<>();
    for (Group group : groups) {
      for (int i = 0; i < group.size() && seen.size() <= MOST_SCORES; i++) {
        if (!Double.isNaN(group.value(i, variable))) {
          seen.add(group.value(i, variable) + 0.0);
        }
      }
    }
    double[] values = seen.stream().mapToDouble(value -> value).sorted().toArray();
    if (values.length > 2
        && values.length <= MOST_SCORES
        && values[values.length - 1] - values[0] <= 10
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value))
        && groups.stream().mapToInt(Group::size).sum() >= 4 * values.length) {
      return Domain.of(VariableType.ORDINAL, values);
    }
    return BinaryLevels.USUAL.stream()
        .filter(coding -> seen.size() == 2 && seen.stream().allMatch(coding::fits))
        .findFirst()
        .map(Domain::of)
        .orElse(Domain.NUMBER);
  }

  /**
   * Returns these data with descriptions of some variables, by name. A fit keeps them as the
   * attribute "label".
   */
  public Dataset withLabels(Map<String, String> labels) {
    return new Dataset(
        variables,
        groups,
        origin,
        new Details(details.domains(), details.reading(), details.notices(), Map.copyOf(labels)));
  }

  /** Returns the descriptions of the variables that have one. */
  public Map<String, String> labels() {
    return details.labels();
  }

  /** Returns what the reader was told. */
  public Reading reading() {
    return details.reading();
  }

  /** Returns what the reader decided: the {@link Origin#notes()}, as values. */
  public List<Notice> notices() {
    return details.notices();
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

  /** Returns whether every group's design has a part. */
  public boolean has(RowDesign.Part part) {
    return groups.stream().allMatch(group -> group.design().has(part));
  }
}
