package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One estimated network. Its edges are the non-zero pairs of {@link #matrix()}, and have their
 * numbers. Immutable.
 */
public final class Network implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final Model model;
  private final SymmetricMatrix matrix;
  private final double[] weights;
  private final Map<String, double[]> columns;
  private final Map<String, double[]> nodeColumns;

  private Network(
      String name,
      Model model,
      SymmetricMatrix matrix,
      double[] weights,
      Map<String, double[]> columns,
      Map<String, double[]> nodeColumns) {
    this.name = name;
    this.model = model;
    this.matrix = matrix;
    this.weights = weights;
    this.columns = columns;
    this.nodeColumns = nodeColumns;
  }

  /** Returns the network of a model's parameters, with the weight of each edge by its number. */
  public static Network of(
      String name, Model model, SymmetricMatrix matrix, IntToDoubleFunction weight) {
    return new Network(name, model, matrix, perEdge(matrix, weight), Map.of(), Map.of());
  }

  /** Returns the network of a precision matrix, whose weights are the partial correlations. */
  public static Network ofPrecision(String name, SymmetricMatrix precision) {
    return of(
        name,
        Model.GAUSSIAN,
        precision,
        e ->
            -precision.value(e)
                / Math.sqrt(precision.diagonal(precision.row(e)))
                / Math.sqrt(precision.diagonal(precision.column(e))));
  }

  private static double[] perEdge(SymmetricMatrix matrix, IntToDoubleFunction value) {
    double[] values = new double[matrix.pairCount()];
    Arrays.setAll(values, value);
    return values;
  }

  /** Returns this network with one more number for each edge, saved as a column of that name. */
  public Network withColumn(String column, IntToDoubleFunction value) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(column, perEdge(matrix, value));
    return new Network(name, model, matrix, weights, more, nodeColumns);
  }

  /**
   * Returns this network with one more number for each variable, saved as a column of that name.
   */
  public Network withNodeColumn(String column, IntToDoubleFunction value) {
    Map<String, double[]> more = new LinkedHashMap<>(nodeColumns);
    more.put(column, IntStream.range(0, matrix.size()).mapToDouble(value).toArray());
    return new Network(name, model, matrix, weights, columns, more);
  }

  /** Returns this network under another name. */
  public Network named(String other) {
    return new Network(other, model, matrix, weights, columns, nodeColumns);
  }

  /** Returns the name of the group or layer. */
  public String name() {
    return name;
  }

  /** Returns what the matrix's entries are. */
  public Model model() {
    return model;
  }

  /** Returns the model's parameters on the fitted scale, such as the precision matrix. */
  public SymmetricMatrix matrix() {
    return matrix;
  }

  /** Returns the number of edges. */
  public int edgeCount() {
    return weights.length;
  }

  /**
   * Returns an edge's signed strength as people read it: a partial correlation or log odds ratio.
   */
  public double weight(int edge) {
    return weights[edge];
  }

  /** Returns the {@link #weight} of the edge between two variables, or 0 if there is none. */
  public double weightOf(int i, int j) {
    int edge = matrix.indexOf(i, j);
    return edge < 0 ? 0 : weights[edge];
  }

  /** Returns the names of the method's own columns. */
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  /**
   * Returns an edge's value in one of the method's own columns, or NaN if there is no such column.
   */
  public double value(String column, int edge) {
    double[] values = columns.get(column);
    return values == null ? Double.NaN : values[edge];
  }

  /** Returns the names of the measures of each variable. */
  public List<String> nodeColumns() {
    return List.copyOf(nodeColumns.keySet());
  }

  /** Returns a measure of a variable, or NaN if there is no such measure. */
  public double nodeValue(String column, int variable) {
    double[] values = nodeColumns.get(column);
    return values == null ? Double.NaN : values[variable];
  }

  /** Returns the number of each variable's edges. */
  public int[] degrees() {
    int[] degrees = new int[matrix.size()];
    for (int e = 0; e < matrix.pairCount(); e++) {
      degrees[matrix.row(e)]++;
      degrees[matrix.column(e)]++;
    }
    return degrees;
  }
}
