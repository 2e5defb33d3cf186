package org.jointnet.api.estimator;

import java.util.List;
import java.util.stream.IntStream;

/** The values to try for one parameter, from the sparsest fit to the densest. Immutable. */
public final class Axis {
  private final String name;
  private final List<Double> values;
  private final boolean extendable;

  private Axis(String name, List<Double> values, boolean extendable) {
    if (values.isEmpty() || !values.stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The axis " + name + " needs finite values, not " + values);
    }
    this.name = name;
    this.values = List.copyOf(values);
    this.extendable = extendable;
  }

  /** Returns an axis of exactly these values. */
  public static Axis of(String name, List<Double> values) {
    return new Axis(name, values, false);
  }

  /**
   * Returns an axis that falls from {@code top} by a constant ratio above 1, until it reaches or
   * passes {@code bottom}, in three values at least. The search continues it when an end is best.
   */
  public static Axis geometric(String name, double top, double bottom, double ratio) {
    if (!(top > 0 && bottom > 0 && ratio > 1)) {
      throw new IllegalArgumentException(
          "The axis " + name + " needs positive ends and a ratio above 1.");
    }
    int steps = Math.max(2, (int) Math.ceil(Math.log(top / bottom) / Math.log(ratio)));
    return new Axis(
        name,
        IntStream.rangeClosed(0, steps).mapToObj(i -> top / Math.pow(ratio, i)).toList(),
        true);
  }

  /**
   * Returns this axis of two or more positive values, to be continued at the ratio of its last two
   * when an end is best.
   */
  public Axis open() {
    if (values.size() < 2 || values.stream().anyMatch(value -> value <= 0)) {
      throw new IllegalArgumentException(
          "The axis " + name + " needs two positive values to be continued.");
    }
    return new Axis(name, values, true);
  }

  /** Returns the parameter's name. */
  public String name() {
    return name;
  }

  /** Returns the values, sparsest fit first. */
  public List<Double> values() {
    return values;
  }

  /** Returns whether the axis may be continued at its ratio. */
  public boolean extendable() {
    return extendable;
  }
}
