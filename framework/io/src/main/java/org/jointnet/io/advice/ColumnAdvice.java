package org.jointnet.io.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.SheetTable;
import org.jointnet.io.table.ColumnChoice;
import org.jointnet.io.table.Roles;
import org.jointnet.io.table.SurveyColumns;
import org.jointnet.io.table.Variables;

/**
 * Finds out, after one column was refused, which others would be, and which options read the table.
 * An export has dozens of columns of bookkeeping, and nobody should meet them one a run.
 */
public final class ColumnAdvice {
  /** Each column is read by itself, which a wider table would make slow. */
  private static final int MOST_COLUMNS = 3000;

  /** So many columns that are named or coded alike are the items of a scale. */
  private static final int LEAST_ITEMS = 3;

  private final SheetTable table;
  private final Roles roles;
  private final Trial trial;
  private final List<String> unreadable = new ArrayList<>();
  private final List<String> categories = new ArrayList<>();
  private final Map<String, Domain> usable = new LinkedHashMap<>();

  /** Reads the tables again. */
  public interface Trial {
    /**
     * Returns the data with only some columns as variables, or throws an {@link InputException}.
     */
    Dataset read(Roles roles, List<String> columns);
  }

  private ColumnAdvice(SheetTable table, Roles roles, Trial trial) {
    this.table = table;
    this.roles = roles;
    this.trial = trial;
  }

  /**
   * Returns the refusal of a table: the first, unless more would follow and options can be named
   * that avoid all.
   */
  public static InputException refusal(
      InputException first, SheetTable table, Roles roles, Dialect dialect, Trial trial) {
    if (table.width() > MOST_COLUMNS || table.isTransposed()) {
      return first;
    }
    try {
      ColumnAdvice advice = new ColumnAdvice(table, roles, trial);
      Arrays.stream(Variables.candidates(table, roles.reserved(table), roles, dialect, note -> {}))
          .mapToObj(table.names()::get)
          .distinct()
          .forEach(advice::classify);
      return advice.refusal(first);
    } catch (InputException e) {
      return first;
    }
  }

  private void classify(String name) {
    try {
      Dataset data = trial.read(roles, List.of(name));
      Domain domain = data.domains().get(0);
      if (domain.type() == VariableType.CATEGORICAL) {
        categories.add(name);
      } else if (data.groups().stream()
          .anyMatch(group -> !group.isConstant(0) && 2 * group.missingCount(0) < group.size())) {
        usable.put(name, domain);
      }
    } catch (InputException e) {
      if (!Variables.isNoneLeft(e)) {
        unreadable.add(name);
      }
    }
  }

  private InputException refusal(InputException first) {
    boolean asksGroup = !categories.isEmpty() && roles.groupColumns(table).isEmpty();
    if (unreadable.isEmpty() || (unreadable.size() == 1 && !asksGroup) || usable.size() < 2) {
      return first;
    }
    Map<Reading.Choice, String> design = SurveyColumns.unused(table, roles);
    Roles all = roles;
    List<String> options = new ArrayList<>();
    for (Map.Entry<Reading.Choice, String> column : design.entrySet()) {
      Roles more = all.withDesign(all.design().with(column.getKey(), column.getValue()));
      if (reads(more)) {
        all = more;
        options.addAll(List.of("--" + EnumWords.of(column.getKey()), column.getValue()));
      }
    }
    usable.keySet().removeAll(design.values());
    List<String> columns = withPatterns(items());
    trial.read(all, columns);
    options.addAll(List.of("--columns", String.join(",", columns)));
    return new UnreadableColumnsException(
        first.getMessage()
            + (unreadable.size() > 1
                ? " In all, "
                    + unreadable.size()
                    + " columns cannot be read: "
                    + Phrases.list(unreadable)
                    + "."
                : "")
            + (asksGroup
                ? " If one of " + Phrases.list(categories) + " names the groups, add --group."
                : ""),
        options,
        first);
  }

  private boolean reads(Roles tried) {
    try {
      trial.read(tried, List.copyOf(usable.keySet()));
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * Returns the first of these that there are: numbered answers, answers on one scale, numbered
   * measurements, and all that can be read.
   */
  private List<String> items() {
    List<String> answers =
        usable.keySet().stream().filter(name -> !levels(name).isEmpty()).toList();
    return Stream.of(
            alike(answers, ColumnAdvice::pattern),
            alike(
                answers,
                name ->
                    levels(name).get(0).value()
                        + " to "
                        + levels(name).get(levels(name).size() - 1).value()),
            alike(List.copyOf(usable.keySet()), ColumnAdvice::pattern))
        .filter(names -> !names.isEmpty())
        .findFirst()
        .orElse(List.copyOf(usable.keySet()));
  }

  private List<Domain.Level> levels(String name) {
    return usable.getOrDefault(name, Domain.NUMBER).levels();
  }

  private static List<String> alike(List<String> names, UnaryOperator<String> kind) {
    Map<String, Long> counts =
        names.stream().collect(Collectors.groupingBy(kind, Collectors.counting()));
    return names.stream()
        .filter(name -> counts.getOrDefault(kind.apply(name), 0L) >= LEAST_ITEMS)
        .toList();
  }

  private static String pattern(String name) {
    return name.replaceAll("\\d+", "*");
  }

  /** A pattern stands for its names wherever it matches no other column. */
  private List<String> withPatterns(List<String> names) {
    Set<String> chosen = Set.copyOf(names);
    Map<String, Boolean> exact = new HashMap<>();
    return names.stream()
        .map(
            name ->
                exact.computeIfAbsent(
                        pattern(name),
                        pattern ->
                            chosen.containsAll(
                                table.names().stream()
                                    .filter(new ColumnChoice(List.of(pattern))::includes)
                                    .toList()))
                    ? pattern(name)
                    : name)
        .distinct()
        .toList();
  }
}
