package org.jointnet.io.table;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/** Tells the columns that label rows from those that measure something. */
final class Identifiers {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)id|.*[ _.-]id|(?-i:.*[a-z]I[Dd])|unnamed: 0|\\.\\.\\.1|row["
              + " _.]?names?|date|timestamp");
  private static final Pattern COUNTER_NAME =
      Pattern.compile("(?i)x|#|no\\.?|nr\\.?|row|index|obs|case|sample|participant|patient|record");
  private static final Pattern PERSON_NAME =
      Pattern.compile(
          "(?i)(participant|patient|respondent|subj|pp|ppt|ppn|pid|sid|seqn|caseid|recordid|sample|case|record|animal|mouse)["
              + " _.-]?(no\\.?|nr\\.?|num|number|code|#)?");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{1,2}[- ]\\p{L}{3,9}\\.?[- ]\\d{2,4}|\\p{L}{3,9}"
              + " \\d{1,2},? \\d{4})([ T].{4,25})?");

  /** A number with a unit or a bound: a measurement written badly, and no label. */
  private static final Pattern QUANTITY =
      Pattern.compile("[-+(<>~\\p{Sc} ]*[\\d.,]+ ?([%)\\p{Sc}]|[\\p{L}/]{1,5})?");

  private static final Pattern UNIT_NAME =
      Pattern.compile(
          "(?i)(subjects?|sub|person|people|individual|user|child|student|donor|family|household|school|classroom|clinic|hospital|village|litter|cage|dyad|couple|twin)["
              + " _.-]?(id|no\\.?|nr\\.?|num|number|code|name|#)?");

  /** SAS has no integers, so its exports may end them in ".0". */
  private static final Pattern WHOLE = Pattern.compile("\\d+(\\.0+)?");

  /** Names of columns that count something real, however regularly they rise. */
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)t|.*(age|year|month|week|day|time|wave|beep|occasion|dose|rank|trial).*");

  private static final int LEAST_SERIAL = 20;

  private Identifiers() {}

  /**
   * Whole numbers that rise with every row and skip few are the rows' numbers, whatever their name.
   */
  private static boolean isSerial(SheetTable table, int column) {
    if (table.height() < LEAST_SERIAL) {
      return false;
    }
    double first = NumberStyle.POINT.parse(table.cell(0, column));
    double last = first - 1;
    for (int i = 0; i < table.height(); i++) {
      double next = NumberStyle.POINT.parse(table.cell(i, column));
      if (!(next > last && next == Math.rint(next) && next - first <= 3.0 * table.height())) {
        return false;
      }
      last = next;
    }
    return !CLOCK.matcher(table.names().get(column)).matches();
  }

  /** Returns whether a column's name is one that subjects or clusters go by. */
  static boolean mayNameUnits(String name) {
    return (NAME.matcher(name).matches() && !name.matches("(?i)date|timestamp"))
        || PERSON_NAME.matcher(name).matches()
        || UNIT_NAME.matcher(name).matches();
  }

  /** Returns what a column holds, such as "dates", if that is no variable. */
  static Optional<String> kindOf(SheetTable table, int column) {
    String name = table.names().get(column);
    boolean labelled = NAME.matcher(name).matches();
    boolean counter = (name.isEmpty() && column == 0) || COUNTER_NAME.matcher(name).matches();
    boolean person = PERSON_NAME.matcher(name).matches();
    if (!labelled && !counter && !person && !name.isEmpty() && isSerial(table, column)) {
      return Optional.of("serial numbers");
    }
    if (!labelled
        && !counter
        && !person
        && NumberStyle.isNumber(table.cell(0, column))
        && !DATE.matcher(table.cell(0, column)).matches()) {
      return Optional.empty();
    }
    List<String> cells =
        table.column(column).stream().filter(cell -> !NumberStyle.isMissing(cell)).toList();
    if (cells.isEmpty()) {
      return Optional.empty();
    }
    if (cells.stream().allMatch(cell -> DATE.matcher(cell).matches())
        && !cells.stream().allMatch(NumberStyle::isNumber)) {
      return Optional.of("dates");
    }
    boolean distinct = cells.size() == table.height() && Set.copyOf(cells).size() == cells.size();
    boolean whole = cells.stream().allMatch(cell -> WHOLE.matcher(cell).matches());
    boolean text =
        cells.stream()
                .noneMatch(
                    cell ->
                        NumberStyle.isNumber(cell)
                            || (!labelled && !counter && QUANTITY.matcher(cell).matches()))
            && BinaryWords.of(cells).isEmpty()
            && Scales.nearest(cells.stream().distinct().map(Spellings::key).toList()).isEmpty();
    // Many zeros mark a count, such as that of the word "date".
    boolean numbered =
        whole
            && Set.copyOf(cells).size() > 2
            && Collections.frequency(cells, "0") <= Math.max(1, cells.size() / 2);
    // Codes of people are all different, or as long as each other.
    boolean codes =
        person
            && numbered
            && cells.size() >= 10
            && (distinct
                || (cells.get(0).length() > 2
                    && cells.stream()
                        .allMatch(
                            cell ->
                                Math.abs(cell.length() - cells.get(0).length())
                                    <= (cell.length() > 4 ? 1 : 0))));
    if (codes || (labelled ? text || numbered : distinct && text)) {
      return Optional.of("identifiers");
    }
    boolean counts =
        whole
            && distinct
            && (name.isEmpty()
                || (cells.size() >= 10
                    && cells.stream()
                        .allMatch(
                            cell ->
                                cell.length() < 9 && Double.parseDouble(cell) <= cells.size())));
    return counter && counts ? Optional.of("row numbers") : Optional.empty();
  }

  static boolean isQuantity(String cell) {
    return QUANTITY.matcher(cell).matches() && cell.chars().anyMatch(Character::isDigit);
  }
}
