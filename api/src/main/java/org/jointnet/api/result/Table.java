package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A table that an analysis made, which is saved as {@code NAME.csv}.
 *
 * @param name lower-case letters, digits and hyphens
 * @param columns one or more, of one length and with different names
 * @param kind what it holds, by which programs find it
 */
public record Table(String name, List<Table.Column> columns, Table.Kind kind)
    implements Serializable {
  private static final Set<String> RESERVED =
      Set.of(
          "edges",
          "nodes",
          "coefficients",
          "differences",
          "transform",
          "attributes",
          "variables",
          "pairs",
          "associations");

  /** Checks the name and the columns. */
  public Table {
    columns = List.copyOf(columns);
    if (!name.matches("[a-z][a-z0-9-]{0,63}") || RESERVED.contains(name)) {
      throw new IllegalArgumentException(
          "A table's name is lower-case letters, digits and hyphens, and none of jointnet's own:"
              + " not '"
              + name
              + "'.");
    }
    if (columns.stream().map(column -> column.values().size()).distinct().count() != 1
        || columns.stream().map(Column::name).distinct().count() != columns.size()) {
      throw new IllegalArgumentException(
          "The table " + name + " needs columns of one length, with different names.");
    }
  }

  /** Creates a table of the kind {@link Kind#OTHER}. */
  public Table(String name, List<Table.Column> columns) {
    this(name, columns, Kind.OTHER);
  }

  /**
   * What a table holds. A plugin may have kinds of its own; the report draws those that are named
   * here.
   *
   * @param word its name in {@code fit.json}
   */
  public record Kind(String word) implements Serializable {
    /** Anything that no program needs to find. */
    public static final Kind OTHER = new Kind("other");

    /** The hidden factors of a model: group, factor, variable and loading. */
    public static final Kind LOADINGS = new Kind("loadings");

    /** The components that were removed before the fit, in the same columns. */
    public static final Kind COMPONENTS = new Kind("components");

    /** How far the network moves from each group to the next. */
    public static final Kind CHANGES = new Kind("changes");

    /** The CS coefficient of each group and measure. */
    public static final Kind STABILITY = new Kind("stability");

    /** The correlations behind those coefficients. */
    public static final Kind CASE_DROP = new Kind("case-drop");

    /** The tests of a layer's edges, in the columns of {@code associations.csv}. */
    public static final Kind LAYER_ASSOCIATIONS = new Kind("layer-associations");

    /** A fit's edges between subjects, beside its lagged ones: group, source, target and weight. */
    public static final Kind BETWEEN = new Kind("between");

    /** The tests of the pairs between subjects, in the columns of {@code associations.csv}. */
    public static final Kind BETWEEN_ASSOCIATIONS = new Kind("between-associations");

    /** Some edges along a moderator: source, target, at, weight, lower, upper and line. */
    public static final Kind TREND_CURVES = new Kind("trend-curves");

    /**
     * Centralities of the unpenalised weights: group, variable, measure, value, lower and upper.
     */
    public static final Kind CENTRALITIES = new Kind("centralities");

    /** The tests of differences between those. */
    public static final Kind CENTRALITY_DIFFERENCES = new Kind("centrality-differences");

    /** The permutation test of each variable's strength. */
    public static final Kind STRENGTH_DIFFERENCES = new Kind("strength-differences");
  }

  /** Returns a column with a text for each of some rows. */
  public static <T> Column ofTexts(String heading, List<T> rows, Function<T, String> cell) {
    return new Texts(heading, rows.stream().map(cell).toList());
  }

  /** Returns a column with a number for each of some rows. */
  public static <T> Column ofNumbers(String heading, List<T> rows, ToDoubleFunction<T> cell) {
    return new Numbers(heading, rows.stream().map(cell::applyAsDouble).toList());
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return columns.get(0).values().size();
  }

  /** Returns the cells of a column of numbers. */
  public List<Double> numbers(String column) {
    return ((Numbers) column(column)).values();
  }

  /** Returns the cells of a column of text. */
  public List<String> texts(String column) {
    return ((Texts) column(column)).values();
  }

  private Column column(String heading) {
    return columns.stream()
        .filter(column -> column.name().equals(heading))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The table " + name + " has no column " + heading + "."));
  }

  /** One column. */
  public sealed interface Column extends Serializable {
    /** Returns its heading. */
    String name();

    /** Returns its cells. */
    List<?> values();
  }

  /**
   * A column of numbers.
   *
   * @param name its heading
   * @param values its cells; NaN is an empty one
   */
  public record Numbers(String name, List<Double> values) implements Column {
    /** Copies the cells. */
    public Numbers {
      values = List.copyOf(values);
    }
  }

  /**
   * A column of names or other text.
   *
   * @param name its heading
   * @param values its cells
   */
  public record Texts(String name, List<String> values) implements Column {
    /** Copies the cells. */
    public Texts {
      values = List.copyOf(values);
    }
  }
}
