package org.jointnet.api.notice;

import java.io.Serializable;
import java.util.List;

/** One of the particulars of a {@link Notice}. */
public sealed interface Fact extends Serializable {
  /**
   * A whole number.
   *
   * @param value the number
   */
  record Count(long value) implements Fact {}

  /**
   * A measured number, which is worded to three significant digits.
   *
   * @param value the number
   */
  record Quantity(double value) implements Fact {}

  /**
   * A name, a place in the input, or other text that is worded as it is.
   *
   * @param value the text
   */
  record Text(String value) implements Fact {}

  /**
   * Names, which are worded in quotation marks, and cut short if there are many.
   *
   * @param value all of the names
   */
  record Names(List<String> value) implements Fact {
    /** Copies the names. */
    public Names {
      value = List.copyOf(value);
    }
  }
}
