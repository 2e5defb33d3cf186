package org.jointnet.api;

import java.math.BigDecimal;
import java.util.StringJoiner;

/** The numbers that a parameter accepts. Infinite ends are open, and NaN is never inside. */
record Interval(double low, boolean includesLow, double high, boolean includesHigh) {
  static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

  boolean contains(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  /** Returns the bounds as words that follow "a number". */
  String inWords() {
    StringJoiner words = new StringJoiner(" and ", " ", "").setEmptyValue("");
    if (Double.isFinite(low)) {
      words.add((includesLow ? "at least " : "above ") + plain(low));
    }
    if (Double.isFinite(high)) {
      words.add((includesHigh ? "at most " : "below ") + plain(high));
    }
    return words.toString();
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
