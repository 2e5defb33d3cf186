package org.jointnet.io.table;

import java.util.List;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;

/**
 * The cells of one column that mean a missing value: the usual words, and the codes that the user
 * declared.
 */
public final class Gaps {
  private final List<String> words;
  private final double[] numbers;
  private final NumberStyle style;

  Gaps(Dialect dialect, String column, NumberStyle style) {
    this.style = style;
    words =
        dialect.missingCodes().stream()
            .filter(code -> !code.contains("=") || column(code).equalsIgnoreCase(column))
            .map(code -> code.substring(code.lastIndexOf('=') + 1).strip())
            .toList();
    numbers = words.stream().mapToDouble(NumberStyle.POINT::parse).toArray();
  }

  /**
   * Returns only the codes that were declared for this very column, as one that labels rows has
   * them.
   */
  static Gaps own(Dialect dialect, String column) {
    return new Gaps(
        dialect.withMissingCodes(
            dialect.missingCodes().stream().filter(code -> code.contains("=")).toList()),
        column,
        NumberStyle.POINT);
  }

  private static String column(String code) {
    return code.substring(0, code.lastIndexOf('=')).strip();
  }

  /** Returns the columns that have codes of their own. */
  public static List<String> columns(Dialect dialect) {
    return dialect.missingCodes().stream()
        .filter(code -> code.contains("="))
        .map(Gaps::column)
        .toList();
  }

  boolean includes(String cell) {
    return NumberStyle.isMissing(cell) || isDeclared(cell);
  }

  /** A number matches however it is written, so that -99 covers -99.00. */
  boolean isDeclared(String cell) {
    for (int c = 0; c < numbers.length; c++) {
      if (cell.equalsIgnoreCase(words.get(c)) || style.parse(cell) == numbers[c]) {
        return true;
      }
    }
    return false;
  }
}
