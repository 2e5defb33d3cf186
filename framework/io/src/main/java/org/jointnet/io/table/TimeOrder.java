package org.jointnet.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * Notices a column of times that does not run forwards where the rows' order is taken for their
 * order in time, as in an export with the newest first. Every lagged effect would point the wrong
 * way.
 */
final class TimeOrder {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)t|(time|timestamp|date|day|beep|wave|week|month|year|occasion)(_?(no|nr|number))?");

  private TimeOrder() {}

  /**
   * Takes each row's group, and the design so far. Where the rows are not said to be series, the
   * notice has no words, and is left to a method that takes them for such.
   */
  static void check(
      List<Part> parts,
      Roles roles,
      Dialect dialect,
      List<String> groups,
      RowDesign design,
      Consumer<Notice> notes) {
    SheetTable table = parts.get(0).descriptions();
    for (int j = 0; j < table.width() && !table.isTransposed(); j++) {
      String name = table.names().get(j);
      if ((CLOCK.matcher(name).matches()
              || (!NumberStyle.isNumber(table.cell(0, j)) && Times.isTime(table.cell(0, j))))
          && !roles.labelsRows(name)
          && parts.stream().allMatch(part -> part.descriptions().find(name) >= 0)) {
        List<String> cells =
            parts.stream()
                .flatMap(part -> part.cells(part.descriptions().find(name)).stream())
                .toList();
        if (isBackwards(cells, groups, design.labels(RowDesign.Part.SUBJECT), dialect)) {
          Notice notice =
              roles.design().isSeries()
                  ? Notice.warning(
                          "times-backwards",
                          "The rows were taken in the order of the file, but '{column}' does not"
                              + " run forwards within series. If it holds their times, lagged"
                              + " effects are reversed or lost.")
                      .with(Verdicts.DOUBT, "the rows are not in the order of their times")
                      .withRemedy(
                          "Give --time {flag} instead.", "Use TableReader.withTime instead.")
                  : Notice.note("times-backwards", "");
          notes.accept(notice.with("column", name).with("flag", Phrases.typed(name)));
          return;
        }
      }
    }
  }

  /**
   * A date may never fall. A number or a time of day may start again each day, and so must fall
   * more often than it rises.
   */
  private static boolean isBackwards(
      List<String> cells, List<String> groups, List<String> subjects, Dialect dialect) {
    int[] rows =
        IntStream.range(0, cells.size())
            .filter(i -> !NumberStyle.isMissing(cells.get(i)))
            .toArray();
    List<String> seen = Arrays.stream(rows).mapToObj(cells::get).toList();
    boolean amounts = Times.areAmounts(seen);
    Times times = new Times(amounts ? List.of() : seen);
    List<double[]> readings =
        amounts
            ? List.of(seen.stream().mapToDouble(NumberStyle.POINT::parse).toArray())
            : times.readings(dialect.more().get(Reading.Choice.DATE_ORDER));
    boolean dates = !amounts && times.areDates();
    return !readings.isEmpty()
        && readings.stream()
            .allMatch(
                values -> {
                  Map<List<String>, Double> lasts = new HashMap<>();
                  int falls = 0;
                  int rises = 0;
                  for (int a = 0; a < rows.length; a++) {
                    Double last =
                        lasts.put(
                            List.of(
                                groups.get(rows[a]),
                                subjects.isEmpty() ? "" : subjects.get(rows[a])),
                            values[a]);
                    falls += last != null && values[a] < last ? 1 : 0;
                    rises += last != null && values[a] > last ? 1 : 0;
                  }
                  return falls > (dates ? 0 : rises);
                });
  }
}
