package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jointnet.api.Parameter;

/**
 * One group's lagged effects. An edge from a source to a target is the source's coefficient when
 * the target's next value is regressed on the present row, on the fitted scale. A variable's effect
 * on itself is an edge too. Edges are numbered by source, and then by target. Immutable.
 */
public final class DirectedNetwork implements Serializable {
  /**
   * The time from one row to the next, which a method with lagged effects gives among its {@link
   * Estimate#derived()} values.
   */
  public static final Parameter<Double> STEP =
      Parameter.real("step", "the time from one row to the next").above(0);

  private static final long serialVersionUID = 1L;

  private final String name;
  private final int size;

  /** Each edge's source times the size, plus its target; ascending. */
  private final long[] keys;

  private final double[] values;
  private final Map<String, double[]> columns;

  private DirectedNetwork(
      String name, int size, long[] keys, double[] values, Map<String, double[]> columns) {
    this.name = name;
    this.size = size;
    this.keys = keys;
    this.values = values;
    this.columns = columns;
  }

  /** Returns the network of the non-zero entries of {@code coefficients[source][target]}. */
  public static DirectedNetwork of(String name, double[][] coefficients) {
    int size = coefficients.length;
    LongToDoubleFunction value = key -> coefficients[(int) (key / size)][(int) (key % size)];
    long[] keys =
        LongStream.range(0, (long) size * size)
            .filter(key -> value.applyAsDouble(key) != 0)
            .toArray();
    return new DirectedNetwork(
        name, size, keys, Arrays.stream(keys).mapToDouble(value).toArray(), Map.of());
  }

  /** Returns this network with one more number for each edge, saved as a column of that name. */
  public DirectedNetwork withColumn(String column, IntToDoubleFunction value) {
    Map<String, double[]> more = new LinkedHashMap<>(columns);
    more.put(column, IntStream.range(0, keys.length).mapToDouble(value).toArray());
    return new DirectedNetwork(name, size, keys, values, more);
  }

  /** Returns this network with only the edges whose numbers pass a test. */
  public DirectedNetwork keeping(IntPredicate edge) {
    int[] kept = IntStream.range(0, keys.length).filter(edge).toArray();
    UnaryOperator<double[]> own = all -> Arrays.stream(kept).mapToDouble(e -> all[e]).toArray();
    Map<String, double[]> fewer = new LinkedHashMap<>();
    columns.forEach((column, all) -> fewer.put(column, own.apply(all)));
    return new DirectedNetwork(
        name,
        size,
        Arrays.stream(kept).mapToLong(e -> keys[e]).toArray(),
        own.apply(values),
        fewer);
  }

  /** Returns the group's name. */
  public String name() {
    return name;
  }

  /** Returns the number of variables. */
  public int size() {
    return size;
  }

  /** Returns the number of edges, those of a variable on itself among them. */
  public int edgeCount() {
    return keys.length;
  }

  /** Returns the number of edges between different variables. */
  public int crossEdgeCount() {
    return (int) IntStream.range(0, keys.length).filter(e -> source(e) != target(e)).count();
  }

  /** Returns the variable that an edge leaves. */
  public int source(int edge) {
    return (int) (keys[edge] / size);
  }

  /** Returns the variable whose next value an edge predicts. */
  public int target(int edge) {
    return (int) (keys[edge] % size);
  }

  /** Returns an edge's coefficient. */
  public double estimate(int edge) {
    return values[edge];
  }

  /**
   * Returns the number of the edge from one variable to another, or a negative one if there is
   * none.
   */
  public int indexOf(int source, int target) {
    return Arrays.binarySearch(keys, (long) source * size + target);
  }

  /** Returns the coefficient from one variable to another, or 0 if there is no such edge. */
  public double estimateOf(int source, int target) {
    int edge = indexOf(source, target);
    return edge < 0 ? 0 : values[edge];
  }

  /** Returns all coefficients, as {@code [source][target]}. */
  public double[][] toDense() {
    double[][] dense = new double[size][size];
    IntStream.range(0, keys.length).forEach(e -> dense[source(e)][target(e)] = values[e]);
    return dense;
  }

  /** Returns the names of the further columns. */
  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  /** Returns an edge's value in one of those, or NaN if there is no such column. */
  public double value(String column, int edge) {
    double[] own = columns.get(column);
    return own == null ? Double.NaN : own[edge];
  }

  /** Returns, for each variable, the sum of the sizes of the other variables' effects on it. */
  public double[] inStrengths() {
    return strengths(this::target);
  }

  /** Returns, for each variable, the sum of the sizes of its effects on the others. */
  public double[] outStrengths() {
    return strengths(this::source);
  }

  private double[] strengths(IntUnaryOperator end) {
    double[] sums = new double[size];
    for (int e = 0; e < keys.length; e++) {
      sums[end.applyAsInt(e)] += source(e) == target(e) ? 0 : Math.abs(values[e]);
    }
    return sums;
  }
}
