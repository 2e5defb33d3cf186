package org.jointnet.io.sheet;

import java.util.stream.DoubleStream;

/**
 * A plainly written number in one long, from which both its text and its value come back exactly: a
 * sign bit, five bits for one more than its decimals, and 57 for its digits.
 */
final class Decimals {
  /** Stands for a text that is no such number. */
  static final long NONE = -1;

  private static final int DIGIT_BITS = 57;
  private static final long DIGITS = (1L << DIGIT_BITS) - 1;
  private static final long NEGATIVE = 1L << 62;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  private Decimals() {}

  /** Packs a number such as -12.50, which has no plus sign, exponent or needless leading zero. */
  static long pack(char[] text, int from, int to, char mark) {
    int first = text[from] == '-' ? from + 1 : from;
    int point = to;
    long digits = 0;
    for (int at = first; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9 && digits <= DIGITS) {
        digits = 10 * digits + digit;
      } else if (text[at] == mark && point == to) {
        point = at;
      } else {
        return NONE;
      }
    }
    int decimals = Math.max(0, to - point - 1);
    if (point == first
        || point == to - 1
        || (text[first] == '0' && point > first + 1)
        || digits > DIGITS
        || decimals >= POWERS.length) {
      return NONE;
    }
    return (first > from ? NEGATIVE : 0) | ((decimals + 1L) << DIGIT_BITS) | digits;
  }

  static int decimals(long packed) {
    return (int) ((packed >> DIGIT_BITS) & 31) - 1;
  }

  static String text(long packed, char mark) {
    int decimals = decimals(packed);
    StringBuilder text = new StringBuilder().append(packed & DIGITS);
    while (text.length() <= decimals) {
      text.insert(0, '0');
    }
    if (decimals > 0) {
      text.insert(text.length() - decimals, mark);
    }
    return ((packed & NEGATIVE) == 0 ? text : text.insert(0, '-')).toString();
  }

  /**
   * Returns the nearest double, or NaN in the rare case that only a full parser can tell which that
   * is.
   */
  static double value(long packed) {
    long digits = packed & DIGITS;
    double power = POWERS[decimals(packed)];
    double value = digits < 1L << 53 ? digits / power : quotient(digits, power);
    return (packed & NEGATIVE) == 0 ? value : -value;
  }

  /** The digits are too many for a double, so the quotient is corrected by its exact remainder. */
  private static double quotient(long digits, double power) {
    double high = (double) digits;
    double first = high / power;
    double rest = (Math.fma(-first, power, high) + (double) (digits - (long) high)) / power;
    double value = first + rest * (1 - 1e-9);
    return value == first + rest * (1 + 1e-9) ? value : Double.NaN;
  }
}
