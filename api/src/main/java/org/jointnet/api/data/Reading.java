package org.jointnet.api.data;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the reader was told. Whatever is empty was left to be detected. Immutable.
 *
 * <p>The reader's own documentation says what each part means.
 */
public final class Reading implements Serializable {
  /** The reading in which everything is detected, and that of data made in memory. */
  public static final Reading DEFAULT = new Reading(Map.of(), Map.of(), Set.of(), List.of());

  private static final long serialVersionUID = 1L;

  private final Map<Choice, String> choices = new EnumMap<>(Choice.class);
  private final Map<Role, List<String>> roles = new EnumMap<>(Role.class);
  private final Set<Switch> switches = EnumSet.noneOf(Switch.class);
  private final List<Integer> sampleSizes;

  /** What the reader can be told in a word. */
  public enum Choice {
    /** The column of group labels. */
    GROUP,
    /** The column of subjects. */
    SUBJECT,
    /** The text's encoding. */
    ENCODING,
    /** The character between cells. */
    DELIMITER,
    /** The decimal mark. */
    DECIMAL,
    /** The number of lines above the column names. */
    SKIP_ROWS,
    /** The one worksheet that is read. */
    SHEET,
    /** The name of the file that gives each sample's group. */
    SAMPLES,

    /** How variables of one name are merged. */
    DUPLICATES,
    /** The column of clusters. */
    CLUSTER,
    /** The column of strata. */
    STRATA,
    /** The column of sampling weights. */
    ROW_WEIGHTS,
    /** The column of each row's time. */
    TIME,
    /** The column whose changes break a series. */
    DAY,
    /** The matrix of an AnnData file that is read in place of X. */
    LAYER,
    /** The rank of the taxa that are read from a table of clades. */
    RANK,
    /** The column along which edges may change. */
    MODERATOR,
    /** The attribute by which variables are merged. */
    MERGE,
    /** Whether the day or the month comes first in dates that could be either. */
    DATE_ORDER
  }

  /** What columns, or values, can be named for. */
  public enum Role {
    /** They are left out. */
    IGNORED,
    /** They are variables, although they look like identifiers. */
    KEPT,
    /** The variables are adjusted for them. */
    COVARIATES,
    /** They are values that mean missing. */
    MISSING_CODES,

    /** They are categories without an order. */
    CATEGORICAL,

    /** They are ordered answers. */
    ORDINAL,

    /** They are measurements, however few their values. */
    NUMERIC,

    /** They are lists of levels, each in its order. */
    LEVELS,

    /** They are the groups, in their order. */
    ORDER,

    /** They are the times or doses of the groups of {@link #ORDER}. */
    TIMES,
    /** They are conditions that a row must meet. */
    WHERE,
    /** They are the labels of codes, each COLUMN=CODE=LABEL. */
    VALUE_LABELS,
    /** They alone are the variables. In their names, * stands for any text. */
    COLUMNS
  }

  /** What can be turned on. */
  public enum Switch {
    /** Labels that differ in letter case or spacing are kept apart. */
    EXACT_LABELS,
    /** The variables are in rows. */
    TRANSPOSE,
    /** The rows follow each other in time. */
    SERIES,
    /** Each row holds its subject's waves side by side. */
    WAVES,
    /** There is no row of names, and the columns are numbered. */
    NO_HEADER,
    /** A row may end early, and then has gaps. */
    SHORT_ROWS,
    /** The file was written from a data frame, whose rows are the ones that messages name. */
    FRAME
  }

  /** Copies what the reader was told. The sample sizes are those of covariance matrices. */
  public Reading(
      Map<Choice, String> choices,
      Map<Role, List<String>> roles,
      Set<Switch> switches,
      List<Integer> sampleSizes) {
    this.choices.putAll(choices);
    roles.forEach((role, columns) -> this.roles.put(role, List.copyOf(columns)));
    this.roles.values().removeIf(List::isEmpty);
    this.switches.addAll(switches);
    this.sampleSizes = List.copyOf(sampleSizes);
  }

  /** Returns what was chosen, if anything. */
  public Optional<String> get(Choice choice) {
    return Optional.ofNullable(choices.get(choice));
  }

  /** Returns the columns that were given a role. */
  public List<String> get(Role role) {
    return roles.getOrDefault(role, List.of());
  }

  /** Returns whether something was turned on. */
  public boolean has(Switch option) {
    return switches.contains(option);
  }

  /** Returns the sample sizes of covariance matrices; none if the input held rows. */
  public List<Integer> sampleSizes() {
    return sampleSizes;
  }

  /** Returns this reading with other values of one role. */
  public Reading with(Role role, List<String> values) {
    Map<Role, List<String>> changed = new HashMap<>(roles);
    changed.put(role, values);
    return new Reading(choices, changed, switches, sampleSizes);
  }

  /** Returns this reading with one more choice made. */
  public Reading with(Choice choice, String value) {
    Map<Choice, String> changed = new HashMap<>(choices);
    changed.put(choice, value);
    return new Reading(changed, roles, switches, sampleSizes);
  }

  /** Returns this reading with something turned on. */
  public Reading with(Switch option) {
    Set<Switch> more = new HashSet<>(switches);
    more.add(option);
    return new Reading(choices, roles, more, sampleSizes);
  }

  private List<Object> parts() {
    return List.of(choices, roles, switches, sampleSizes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reading reading && parts().equals(reading.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return parts().toString();
  }
}
