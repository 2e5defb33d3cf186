package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.io.sheet.SheetTable;

/**
 * Puts the groups in the order of their codes, or of the numbers in their names, where the rows'
 * order is an accident.
 */
public final class GroupSequence {
  /** Such as 18-29, &lt;18, 65+ and (20,30]. */
  private static final Pattern BAND =
      Pattern.compile("(?i).*(\\d *(-|\u2013|to|,) *\\d|[<>\u2264\u2265]=? *\\d|\\d *\\+).*");

  private static final Pattern NUMBER = Pattern.compile("(^-)?\\d+(\\.\\d+)?");
  private static final Pattern BELOW = Pattern.compile("(?i)<|\u2264|under|below|less");

  private GroupSequence() {}

  public static Dataset sorted(Dataset data, List<Part> parts, Roles roles) {
    List<Integer> columns = roles.groupColumns(parts.get(0).descriptions());
    if (parts.stream()
            .anyMatch(part -> roles.groupColumns(part.descriptions()).size() != columns.size())
        || columns.isEmpty()
        || data.groups().size() < 2) {
      return data;
    }
    List<String> groups = parts.stream().flatMap(part -> part.groups(roles).stream()).toList();
    Map<String, Integer> firsts = new HashMap<>();
    int runs = 0;
    for (int i = 0; i < groups.size(); i++) {
      if (i == 0 || !groups.get(i).equals(groups.get(i - 1))) {
        firsts.putIfAbsent(groups.get(i), i);
        runs++;
      }
    }
    List<Group> sorted = new ArrayList<>(data.groups());
    // The sort is stable, so the first column, which comes last, counts most.

    for (int c = columns.size() - 1; c >= 0; c--) {
      int place = c;
      List<String> cells =
          parts.stream()
              .flatMap(
                  part -> part.cells(roles.groupColumns(part.descriptions()).get(place)).stream())
              .toList();
      List<String> levels =
          levels(
              firsts.values().stream().sorted().map(cells::get).distinct().toList(),
              parts.get(0).descriptions(),
              columns.get(c),
              runs > 2 * firsts.size());
      sorted.sort(
          Comparator.comparingInt(
              group -> levels.indexOf(cells.get(firsts.getOrDefault(group.name(), 0)))));
    }
    return data.withGroups(sorted);
  }

  /** Takes the labels as they first come, and whether their rows are mingled. */
  private static List<String> levels(
      List<String> met, SheetTable table, int column, boolean mingled) {
    List<String> coded =
        table
            .codebook()
            .levels()
            .getOrDefault(table.names().get(column), List.copyOf(table.labels(column).values()));
    if (coded.containsAll(met)) {
      return coded;
    }
    boolean numbered = met.stream().allMatch(label -> NUMBER.matcher(label).find());
    boolean bands = 2 * met.stream().filter(BAND.asMatchPredicate()).count() > met.size();
    boolean alike =
        met.stream().map(label -> NUMBER.matcher(label).replaceFirst("")).distinct().count() == 1;
    return numbered && (bands || (alike && mingled && met.size() > 2))
        ? met.stream()
            .sorted(
                Comparator.comparingDouble(GroupSequence::number)
                    .thenComparing(
                        label -> BELOW.matcher(label).find() ? 0 : label.contains(">") ? 2 : 1))
            .toList()
        : met;
  }

  private static double number(String label) {
    return Double.parseDouble(NUMBER.matcher(label).results().findFirst().orElseThrow().group());
  }
}
