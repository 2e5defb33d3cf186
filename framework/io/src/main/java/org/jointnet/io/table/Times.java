package org.jointnet.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.io.sheet.NumberStyle;

/**
 * Reads dates and clock times as people and apps write them. Whether the day or the month comes
 * first is decided from a whole column.
 */
final class Times {
  static final double DAY = 86_400;

  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?"
          + " ?(?<half>[AP]\\.?M\\b\\.?)?"
          + " ?(?<zone>(?:[A-Z]{1,5}(?=[-+]))?[-+]\\d\\d?(?::?\\d\\d)?|[A-Z][\\w/]*)?";

  /**
   * A date is two or three numbers or a month's name among them, after any weekday; or eight
   * digits.
   */
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?"
              + " )?(?:(?<packed>(?:19|20)\\d{6})|(?<a>\\d{1,4}|\\p{L}{3,9})(?:st|nd|rd|th)?(?<mark>[-/"
              + " ]|\\. ?)(?<b>\\d\\d?|\\p{L}{3,9})(?:st|nd|rd|th)?(?:(?:[-/ ]|[.,]"
              + " ?)(?<c>\\d{1,4})(?![\\d:]))?)(?:[T ]|, | at |$))?(?:"
              + CLOCK
              + ")?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern PACKED =
      Pattern.compile("((?:19|20)\\d{6})T?(\\d\\d)(\\d\\d)(\\d\\d)?Z?");

  /** The first letters of the months in English, German, French, Spanish and Dutch. */
  private static final List<Pattern> MONTHS =
      Stream.of(
              "j[a\u00E4]n|ene",
              "f[e\u00E9][bv]",
              "m[a\u00E4]a?r|mrt",
              "a[pvb]r",
              "ma[yi]|mei",
              "jun|juin",
              "jul|juil",
              "aug|ao\u00FB|ago",
              "sep",
              "o[ck]t",
              "nov",
              "d[e\u00E9i][cz]")
          .map(Pattern::compile)
          .toList();

  /**
   * The hours by which the zones with summer time are ahead of UTC in winter and in summer. Any
   * other name must be the only one in its column.
   */
  private static final Map<String, Integer> ZONES =
      Stream.of(
              "WET WEST 0",
              "GMT BST 0",
              "CET CEST 1",
              "MEZ MESZ 1",
              "EET EEST 2",
              "EST EDT -5",
              "CST CDT -6",
              "MST MDT -7",
              "PST PDT -8",
              "AEST AEDT 10",
              "NZST NZDT 12")
          .map(line -> line.split(" ", -1))
          .flatMap(
              zone ->
                  Stream.of(
                      Map.entry(zone[0], Integer.valueOf(zone[2])),
                      Map.entry(zone[1], Integer.parseInt(zone[2]) + 1)))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  private final List<String> cells;
  private final List<Optional<Matcher>> stamps;

  Times(List<String> cells) {
    this.cells = cells;
    Map<String, Optional<Matcher>> known = new HashMap<>();
    stamps = cells.stream().map(cell -> known.computeIfAbsent(cell, Times::stamp)).toList();
  }

  private static Optional<Matcher> stamp(String cell) {
    Matcher packed = PACKED.matcher(cell);
    String plain =
        packed.matches()
            ? packed.group(1)
                + " "
                + packed.group(2)
                + ":"
                + packed.group(3)
                + ":"
                + Objects.requireNonNullElse(packed.group(4), "00")
            : cell.replace('\u202F', ' ');
    return Optional.of(STAMP.matcher(plain))
        .filter(
            stamp ->
                !cell.isEmpty()
                    && stamp.matches()
                    && (Double.isFinite(local(stamp, true))
                        || Double.isFinite(local(stamp, false))));
  }

  /** Returns whether a cell is a date or a time of day. */
  static boolean isTime(String cell) {
    return stamp(cell).isPresent();
  }

  /** Returns whether all cells are numbers, and not all of them dates such as 20240331. */
  static boolean areAmounts(List<String> cells) {
    return cells.stream().allMatch(NumberStyle::isNumber)
        && !cells.stream().allMatch(Times::isTime);
  }

  /** Returns whether every cell has a date. */
  boolean areDates() {
    return stamps.stream()
        .allMatch(
            stamp ->
                stamp
                    .filter(own -> own.group("packed") != null || own.group("a") != null)
                    .isPresent());
  }

  /**
   * Returns each cell's seconds since 1970 or since midnight by the clock on the wall, in every
   * order of day and month that all cells allow. Dates with dots have the day first.
   */
  List<double[]> readings(Optional<String> order) {
    boolean dots =
        stamps.stream()
            .flatMap(Optional::stream)
            .anyMatch(stamp -> Objects.requireNonNullElse(stamp.group("mark"), "").startsWith("."));
    List<double[]> all =
        Stream.of("dmy", "mdy")
            .filter(own -> order.orElse(own).equals(own))
            .map(
                own ->
                    stamps.stream()
                        .mapToDouble(
                            stamp ->
                                stamp
                                    .map(found -> local(found, own.equals("dmy")))
                                    .orElse(Double.NaN))
                        .toArray())
            .filter(times -> Arrays.stream(times).allMatch(Double::isFinite))
            .toList();
    return all.size() == 2 && (dots || Arrays.equals(all.get(0), all.get(1)))
        ? all.subList(0, 1)
        : all;
  }

  /**
   * Returns the one reading.
   *
   * @param place says where a cell is
   * @throws InputException if there is none, or are two
   */
  double[] local(Optional<String> order, IntFunction<String> place) {
    IntStream.range(0, cells.size())
        .filter(i -> stamps.get(i).isEmpty())
        .findFirst()
        .ifPresent(
            i -> {
              throw new InputException(
                  place.apply(i)
                      + ": the time '"
                      + cells.get(i)
                      + "' is not written as all must be: all numbers, or all dates or times of"
                      + " day, such as 2024-03-31 14:05, 31/03/2024 or 2:05 PM. Rewrite it.");
            });
    List<double[]> readings = readings(order);
    if (readings.size() == 1) {
      return readings.get(0);
    }
    boolean dayFirst =
        order.map("dmy"::equals).orElse(Double.isFinite(local(stamps.get(0).orElseThrow(), true)));
    int at =
        IntStream.range(0, cells.size())
            .filter(
                i ->
                    readings.isEmpty()
                        ? Double.isNaN(local(stamps.get(i).orElseThrow(), dayFirst))
                        : readings.get(0)[i] != readings.get(1)[i])
            .findFirst()
            .orElseThrow();
    throw new InputException(
        place.apply(at)
            + ": the date '"
            + cells.get(at)
            + (readings.isEmpty()
                ? "' cannot have the "
                    + (dayFirst ? "day" : "month")
                    + " first, as "
                    + (order.isPresent() ? "--date-order says" : "others do")
                    + ". Write all dates alike."
                : "' could have the day or the month first, and no other date tells. Give"
                    + " --date-order dmy or --date-order mdy."));
  }

  /** Returns that reading in UTC, as far as the cells name their zones. */
  double[] seconds(Optional<String> order, IntFunction<String> place) {
    double[] times = local(order, place);
    List<String> zones =
        stamps.stream()
            .map(stamp -> Objects.requireNonNullElse(stamp.orElseThrow().group("zone"), ""))
            .toList();
    boolean several = Set.copyOf(zones).size() > 1;
    for (int i = 0; i < times.length; i++) {
      double offset = offset(zones.get(i), times[i]);
      if (Double.isNaN(offset) && several) {
        throw new InputException(
            place.apply(i)
                + ": the zone of '"
                + cells.get(i)
                + "' is not known. Write it as an offset, such as +02:00.");
      }
      times[i] -= Double.isNaN(offset) ? 0 : offset;
    }
    return times;
  }

  private static double offset(String zone, double local) {
    Integer hours = zone.isEmpty() ? Integer.valueOf(0) : ZONES.get(zone.toUpperCase(Locale.ROOT));
    try {
      return hours != null
          ? 3600.0 * hours
          : ZoneId.of(zone)
              .getRules()
              .getOffset(LocalDateTime.ofEpochSecond((long) local, 0, ZoneOffset.UTC))
              .getTotalSeconds();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /** Returns NaN if there is no such date. */
  private static double local(Matcher stamp, boolean dayFirst) {
    try {
      return DAY * day(stamp, dayFirst) + clock(stamp);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static long day(Matcher stamp, boolean dayFirst) {
    if (stamp.group("packed") != null) {
      return LocalDate.parse(
              stamp.group("packed"), java.time.format.DateTimeFormatter.BASIC_ISO_DATE)
          .toEpochDay();
    }
    String a = stamp.group("a");
    String b = stamp.group("b");
    String c = stamp.group("c");
    if (a == null || b == null) {
      return 0;
    }
    if (a.matches("\\d{4}") && !(c == null && stamp.group("mark").startsWith("."))) {
      return LocalDate.of(Integer.parseInt(a), month(b), c == null ? 1 : Integer.parseInt(c))
          .toEpochDay();
    }
    boolean monthFirst =
        !Character.isDigit(a.charAt(0)) || (Character.isDigit(b.charAt(0)) && !dayFirst);
    String day = monthFirst ? b : a;
    if (c == null || c.length() % 2 == 1 || !Character.isDigit(day.charAt(0))) {
      throw new DateTimeException("no date");
    }
    // As POSIX has it, 69 is 1969 and 68 is 2068.
    int year = c.length() == 4 ? Integer.parseInt(c) : 1969 + (Integer.parseInt(c) + 31) % 100;
    return LocalDate.of(year, month(monthFirst ? a : b), Integer.parseInt(day)).toEpochDay();
  }

  private static int month(String word) {
    return Character.isDigit(word.charAt(0))
        ? Integer.parseInt(word)
        : IntStream.rangeClosed(1, 12)
            .filter(
                month -> MONTHS.get(month - 1).matcher(word.toLowerCase(Locale.ROOT)).lookingAt())
            .findFirst()
            .orElse(0);
  }

  private static double clock(Matcher stamp) {
    if (stamp.group("hour") == null) {
      return 0;
    }
    int hour = Integer.parseInt(stamp.group("hour"));
    String half = stamp.group("half");
    return 3600.0
            * (half == null
                ? hour
                : hour % 12 + (Character.toUpperCase(half.charAt(0)) == 'P' ? 12 : 0))
        + 60.0 * Integer.parseInt(stamp.group("minute"))
        + Double.parseDouble(
            Objects.requireNonNullElse(stamp.group("second"), "0").replace(',', '.'));
  }

  /**
   * Returns each day's label: for dates that leave no doubt their numbers, so that they can be put
   * in order, and else the cells without any time of day.
   */
  List<String> days(Optional<String> order) {
    List<double[]> readings = areDates() ? readings(order) : List.of();
    return readings.size() == 1
        ? Arrays.stream(readings.get(0))
            .mapToObj(time -> Long.toString((long) Math.floor(time / DAY)))
            .toList()
        : readings.isEmpty()
            ? cells
            : cells.stream().map(cell -> cell.split("[T ,]", 2)[0]).toList();
  }
}
