package org.jointnet.launcher;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up the cells of a small table for the terminal. */
final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  Columns add(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    return this;
  }

  /** Returns a number to three significant digits, and any other value as it is. */
  static String brief(Object value) {
    if (!(value instanceof Double number) || !Double.isFinite(number)) {
      return value.toString();
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(3)).stripTrailingZeros();
    return number != 0 && (Math.abs(number) < 1e-4 || Math.abs(number) >= 1e9)
        ? String.format(Locale.ROOT, "%.1e", number)
        : rounded.toPlainString();
  }

  List<String> lines() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(c -> widths[c] = Math.max(widths[c], row.get(c).length())));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(c -> "  " + row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .toList();
  }
}
