package org.jointnet.io.table;

import java.time.LocalDate;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and clock times whose meaning is beyond doubt: those that start with the year. */
final class Times {
  private static final Pattern DATE = Pattern.compile("(\\d{4})[-/](\\d\\d?)(?:[-/](\\d\\d?))?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?(?:Z|UTC|([-+])(\\d\\d):?(\\d\\d)?)?");
  private static final double DAY = 86_400;

  private Times() {}

  /** Returns the seconds since 1970, or since midnight. */
  static OptionalDouble seconds(String cell) {
    String[] halves = cell.split("[T ]", 2);
    Matcher date = DATE.matcher(halves[0]);
    if (!date.matches()) {
      return clock(cell);
    }
    try {
      double days =
          (double)
              LocalDate.of(number(date, 1, 0), number(date, 2, 1), number(date, 3, 1)).toEpochDay();
      return halves.length == 1
          ? OptionalDouble.of(DAY * days)
          : clock(halves[1]).stream().map(time -> DAY * days + time).findFirst();
    } catch (java.time.DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  private static OptionalDouble clock(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return OptionalDouble.empty();
    }
    double zone =
        ("-".equals(clock.group(4)) ? -1 : 1)
            * (3600.0 * number(clock, 5, 0) + 60.0 * number(clock, 6, 0));
    return OptionalDouble.of(
        3600.0 * number(clock, 1, 0)
            + 60.0 * number(clock, 2, 0)
            + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)))
            - zone);
  }

  private static int number(Matcher found, int group, int otherwise) {
    return found.group(group) == null ? otherwise : Integer.parseInt(found.group(group));
  }

  /**
   * Returns a day's label: for a date, with or without a time, its number, so that days can be put
   * in order.
   */
  static String day(String cell) {
    String date = cell.split("[T ]", 2)[0];
    OptionalDouble seconds = DATE.matcher(date).matches() ? seconds(date) : OptionalDouble.empty();
    return seconds.isPresent() ? Long.toString(Math.round(seconds.getAsDouble() / DAY)) : cell;
  }
}
