package org.jointnet.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a table, a row at a time, so that a long run shows what it has so far. */
final class Markdown {
  private Markdown() {}

  static void header(String title, String... columns) {
    System.out.println("\n### " + title + "\n");
    row((Object[]) columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(Markdown::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String cell(Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    if (!Double.isFinite(number)) {
      return "-";
    }
    return Math.abs(number) < 1e-3
        ? String.format(Locale.ROOT, "%.0e", number)
        : BigDecimal.valueOf(number).round(new MathContext(number >= 100 ? 3 : 2)).toPlainString();
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }
}
