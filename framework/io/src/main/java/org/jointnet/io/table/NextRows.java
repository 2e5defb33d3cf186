package org.jointnet.io.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * The rows of a table to forecast, as series, with one more at the end of each unless that already
 * ends in an empty row.
 */
public final class NextRows {
  private final SheetTable table;
  private final int subject;
  private final int time;
  private final int day;
  private final Optional<String> dateOrder;

  /** Each row's time, once it is needed. */
  private double[] seconds = new double[0];

  /** Takes the columns that a fit read its series by. One that the table lacks is done without. */
  public NextRows(SheetTable table, Roles roles, Dialect dialect) {
    this.table = table;
    dateOrder = dialect.more().get(Reading.Choice.DATE_ORDER);
    subject = table.find(Objects.requireNonNullElse(roles.subject(), "subject"));
    time = roles.design().column(Reading.Choice.TIME).map(table::find).orElse(-1);
    day = roles.design().column(Reading.Choice.DAY).map(table::find).orElse(-1);
  }

  /** A row that was added after one of the table's, at a time. */
  public record Added(int after, double time) {}

  /** A group's rows with their design, followed by those that were added. */
  public record Extended(Group group, List<Added> added) {}

  /**
   * Takes a group, its rows in the table, and the time from one row to the next, or NaN if that is
   * not known.
   */
  public Extended extended(Group group, List<Integer> rows, double step) {
    IntFunction<List<String>> cells =
        column -> column < 0 ? List.of() : rows.stream().map(i -> table.cell(i, column)).toList();
    List<String> subjects =
        subject < 0 ? Collections.nCopies(rows.size(), "") : cells.apply(subject);
    List<String> days =
        day < 0
            ? List.of()
            : rows.stream().map(new Times(table.column(day)).days(dateOrder)::get).toList();
    Map<String, Integer> counts = new HashMap<>();
    double length = Double.isNaN(step) ? 1 : step;
    double[] times =
        IntStream.range(0, rows.size())
            .mapToDouble(
                i ->
                    time < 0
                        ? length * counts.merge(subjects.get(i), 1, Integer::sum)
                        : time(rows.get(i)))
            .toArray();
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(
                i ->
                    days.isEmpty()
                        ? 0
                        : NumberStyle.isNumber(days.get(i))
                            ? NumberStyle.POINT.parse(days.get(i))
                            : days.indexOf(days.get(i)))
            .thenComparingDouble(i -> times[i]);
    Map<String, Integer> lasts = new LinkedHashMap<>();
    IntStream.range(0, rows.size())
        .forEach(i -> lasts.merge(subjects.get(i), i, BinaryOperator.maxBy(order)));
    int[] ends =
        lasts.values().stream()
            .mapToInt(i -> i)
            .filter(
                i ->
                    IntStream.range(0, group.variableCount())
                        .anyMatch(j -> !Double.isNaN(group.value(i, j))))
            .toArray();
    int[] all = IntStream.concat(IntStream.range(0, rows.size()), Arrays.stream(ends)).toArray();
    Group longer =
        group
            .withDesign(
                group
                    .design()
                    .with(RowDesign.Part.SUBJECT, subjects)
                    .with(RowDesign.Part.DAY, days))
            .select(all);
    double[][] columns = longer.columns();
    Arrays.stream(columns)
        .forEach(column -> Arrays.fill(column, rows.size(), all.length, Double.NaN));
    return new Extended(
        longer
            .withColumns(columns)
            .withDesign(
                longer
                    .design()
                    .renumbered()
                    .withTimes(
                        IntStream.range(0, all.length)
                            .mapToDouble(a -> times[all[a]] + (a < rows.size() ? 0 : length))
                            .toArray())),
        Arrays.stream(ends).mapToObj(i -> new Added(rows.get(i), times[i] + length)).toList());
  }

  private double time(int row) {
    if (seconds.length == 0) {
      List<String> cells = table.column(time);
      seconds =
          Times.areAmounts(cells)
              ? cells.stream().mapToDouble(NumberStyle.POINT::parse).toArray()
              : new Times(cells).seconds(dateOrder, i -> table.place(i, time));
    }
    return seconds[row];
  }

  /**
   * Returns an added row's cell in a column that holds no variable. Takes the column of groups, or
   * −1.
   */
  public String cell(Added row, int column, List<Integer> groups) {
    if (column == time) {
      return NumberStyle.POINT.parse(table.cell(row.after(), time)) == time(row.after())
          ? BigDecimal.valueOf(row.time()).stripTrailingZeros().toPlainString()
          : LocalDateTime.ofEpochSecond(Math.round(row.time()), 0, ZoneOffset.UTC).toString();
    }
    return column == subject || column == day || groups.contains(column)
        ? table.cell(row.after(), column)
        : "";
  }
}
