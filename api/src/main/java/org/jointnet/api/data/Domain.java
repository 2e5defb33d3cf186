package org.jointnet.api.data;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A variable's type and its levels.
 *
 * @param type what the values are
 * @param levels none for a number; for a binary variable, the one that counts as 0 comes first
 */
public record Domain(VariableType type, List<Domain.Level> levels) implements Serializable {
  /** The domain of a measurement. */
  public static final Domain NUMBER = new Domain(VariableType.NUMBER, List.of());

  /** Checks that the type has so many levels, and that they differ. */
  public Domain {
    levels = List.copyOf(levels);
    int count = levels.size();
    if (!(type == VariableType.NUMBER
            ? count == 0
            : type == VariableType.BINARY ? count == 2 : count >= 2)
        || levels.stream().map(Level::value).distinct().count() < count) {
      throw new IllegalArgumentException(
          "A variable of type " + type + " cannot have the levels " + levels);
    }
  }

  /** Returns the domain of a variable that takes two numbers. */
  public static Domain of(BinaryLevels coding) {
    return new Domain(
        VariableType.BINARY,
        Stream.of(coding.zero(), coding.one())
            .map(value -> new Level(value, value.toString()))
            .toList());
  }

  /** Returns whether the variable has levels in an order, as any two are. */
  public boolean isOrdered() {
    return type == VariableType.ORDINAL || levels.size() == 2;
  }

  /** Returns whether the variable's levels are names, and not scores. */
  public boolean isCategory() {
    return type == VariableType.BINARY || type == VariableType.CATEGORICAL;
  }

  /** Returns the place of a value among the levels, or −1. */
  public int indexOf(double value) {
    for (int a = 0; a < levels.size(); a++) {
      if (levels.get(a).value() == value) {
        return a;
      }
    }
    return -1;
  }

  /** Returns the domain of a variable whose levels are some numbers. */
  public static Domain of(VariableType type, double... values) {
    return new Domain(
        type,
        Arrays.stream(values)
            .mapToObj(
                value ->
                    new Level(
                        value, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()))
            .toList());
  }

  /**
   * One value that a variable may take.
   *
   * @param value the number that stands for it in the data
   * @param label what the input called it
   */
  public record Level(double value, String label) implements Serializable {}
}
