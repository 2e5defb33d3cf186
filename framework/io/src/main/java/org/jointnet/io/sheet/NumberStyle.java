package org.jointnet.io.sheet;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jointnet.api.InputException;

/** The two ways to write 1234.5, each with or without thousands separators. */
public enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Set<String> MISSING =
      Set.of("", "na", "nan", "n/a", "#n/a", "#nv", ".", "null", "?", "<na>", "#null!");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+\u2212]?(inf|infinity|\u221E)");

  /** Enough cells to tell the style by. */
  private static final int EVIDENCE = 200;

  private final char decimal;
  private final Pattern grouped;
  private final Pattern separators;

  NumberStyle(char decimal, char thousands) {
    this.decimal = decimal;
    String separator = "[" + thousands + " '\u00A0\u202F\u2009\u2019]";
    separators = Pattern.compile(separator);
    // Groups of three, or the Indian groups of two before the last.
    grouped =
        Pattern.compile(
            "[-+]?[1-9]\\d{0,2}(("
                + separator
                + "\\d{3}){1,6}|(,\\d\\d){1,6}"
                + separator
                + "\\d{3})(["
                + decimal
                + "]\\d*)?");
  }

  public char decimal() {
    return decimal;
  }

  public static boolean isMissing(String cell) {
    // Stata and SAS write .a to .z for kinds of gap.
    return (cell.length() <= 6 && MISSING.contains(cell.toLowerCase(Locale.ROOT)))
        || (cell.length() == 2 && cell.charAt(0) == '.' && Character.isLetter(cell.charAt(1)));
  }

  /** Returns a number as a cell, which is empty for a gap. */
  public static String text(double value) {
    return Double.isNaN(value)
        ? ""
        : value == 0
            ? "0"
            : value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
  }

  /** Returns a cell's number, which may be infinite, or NaN if it is not one in this style. */
  public double parse(String cell) {
    if (isPlain(cell)) {
      return NumberInput.parseDouble(decimal == '.' ? cell : cell.replace(decimal, '.'), true);
    }
    if (cell.endsWith("%") && !cell.endsWith("%%")) {
      return parse(cell.substring(0, cell.length() - 1).replace('\u00A0', ' ').stripTrailing());
    }
    if (INFINITE.matcher(cell).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    String signed = cell.replace('\u2212', '-');
    String bare =
        grouped.matcher(signed).matches() ? separators.matcher(signed).replaceAll("") : signed;
    return isPlain(bare) ? parse(bare) : Double.NaN;
  }

  // By hand: this runs for every cell, and Java's own parser also takes "1d" and "0x1p3".
  private boolean isPlain(String cell) {
    int start = afterSign(cell, 0);
    int at = afterDigits(cell, start);
    int digits = at - start;
    if (at < cell.length() && cell.charAt(at) == decimal) {
      int end = afterDigits(cell, at + 1);
      digits += end - at - 1;
      at = end;
    }
    if (digits > 0 && at < cell.length() && (cell.charAt(at) | 0x20) == 'e') {
      int exponent = afterSign(cell, at + 1);
      return exponent < cell.length() && afterDigits(cell, exponent) == cell.length();
    }
    return digits > 0 && at == cell.length();
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Returns whether a cell is a number in either style. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Returns the style that the user named or else that the columns show, and refuses to guess. */
  public static NumberStyle of(SheetTable table, int[] columns, Dialect dialect) {
    if (table.delimiter() <= Sheet.RECORDS) {
      return POINT;
    }
    if (dialect.decimal() != null) {
      return dialect.decimal() == ',' ? COMMA : POINT;
    }
    int points = 0;
    int commas = 0;
    String ambiguous = null;
    for (int i = 0; i < table.height() && points + commas < EVIDENCE; i++) {
      for (int j : columns) {
        String cell = table.isWhole(i, j) ? "" : table.cell(i, j);
        if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
          continue;
        }
        boolean point = !Double.isNaN(POINT.parse(cell));
        boolean comma = !Double.isNaN(COMMA.parse(cell));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        // 1.234 is in doubt only where decimal commas are the custom.
        if (point
            && comma
            && ambiguous == null
            && (cell.contains(",") || table.delimiter() == ';')) {
          ambiguous = table.place(i, j) + ": '" + cell + "'";
        }
      }
    }
    if (points + commas == 0 && ambiguous != null) {
      throw ambiguous(ambiguous);
    }
    return commas > points ? COMMA : POINT;
  }

  static InputException ambiguous(String cell) {
    return new InputException(
        cell
            + " could have a decimal mark or a thousands separator, and no other cell tells. Give"
            + " --decimal point or --decimal comma.");
  }
}
