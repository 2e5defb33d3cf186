package org.jointnet.io.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.NumberStyle;

/**
 * One variable's levels in all parts: how each is spelt, where it first is, and any code that the
 * files give it.
 */
final class Labels {
  private static final int MOST_LEVELS = 100;

  final String variable;

  /** By each level's usual spelling, its number of rows. */
  final Map<String, Integer> counts = new LinkedHashMap<>();

  /** By label, the code; none unless every level has one, and all files agree. */
  final Map<String, Double> codes = new LinkedHashMap<>();

  final UnaryOperator<String> spelling;

  /** Whether a file calls the levels ordered. */
  final boolean ordered;

  /**
   * Every label that the first file has for the variable, used or not, in the order of the codes.
   */
  final List<String> offered;

  private final Map<String, String> places = new HashMap<>();

  Labels(String variable, List<Typing.Column> columns, boolean exact, Consumer<Notice> notes) {
    this.variable = variable;
    spelling =
        exact
            ? label -> label
            : new Spellings(
                    columns.stream()
                        .flatMap(column -> column.cells().stream())
                        .filter(cell -> !cell.isEmpty()),
                    notes)
                ::of;
    ordered = columns.stream().anyMatch(column -> column.part().isOrdered(column.index()));
    offered = List.copyOf(columns.get(0).labels().values());
    boolean coded = columns.stream().anyMatch(column -> !column.labels().isEmpty());
    for (Typing.Column column : columns) {
      Map<String, String> byLabel = new HashMap<>();
      column.labels().forEach((code, label) -> byLabel.put(label, code));
      List<String> cells = column.cells();
      Set<String> met = new HashSet<>();
      for (int i = 0; i < cells.size(); i++) {
        String label = spelling.apply(cells.get(i));
        if (!label.isEmpty()) {
          counts.merge(label, 1, Integer::sum);
          if (met.add(label)) {
            places.putIfAbsent(label, column.part().place(i, column.index()));
            double code = NumberStyle.POINT.parse(byLabel.getOrDefault(cells.get(i), cells.get(i)));
            coded &= Objects.requireNonNullElse(codes.putIfAbsent(label, code), code) == code;
            requireFew(label);
          }
        }
      }
    }
    if (!coded || Set.copyOf(codes.values()).size() < codes.size()) {
      codes.clear();
    }
  }

  private void requireFew(String label) {
    if (counts.size() > MOST_LEVELS) {
      throw fault(
          label,
          "is one of over "
              + MOST_LEVELS
              + " levels, too many for one variable. Merge some, or give --ignore "
              + Phrases.typed(variable)
              + ".");
    }
  }

  Set<String> all() {
    return counts.keySet();
  }

  /** Returns the labels as a scale knows them. */
  List<String> keys() {
    return all().stream().map(Spellings::key).toList();
  }

  InputException fault(String label, String problem) {
    return new InputException(places.get(label) + ": '" + label + "' " + problem);
  }

  /** Warns of a rare level that is spelt nearly as a common one. */
  void warnOfSlips(Consumer<Notice> notes) {
    counts.forEach(
        (rare, rows) ->
            counts.forEach(
                (common, many) -> {
                  if (rows <= 2 && many >= 10 * rows && codes.isEmpty() && isSlip(rare, common)) {
                    notes.accept(
                        Notice.warning(
                                "level-misspelt",
                                "{place}: '{label}' is a level of its own, with {rows:row}. If it"
                                    + " stands for '{usual}', correct it.")
                            .with("place", places.getOrDefault(rare, ""))
                            .with("label", rare)
                            .with("rows", rows)
                            .with("usual", common));
                  }
                }));
  }

  /** One letter is added, lost or changed, or two are swapped. Another digit is another level. */
  private static boolean isSlip(String first, String second) {
    String a = Spellings.key(first);
    String b = Spellings.key(second);
    int start = 0;
    while (start < Math.min(a.length(), b.length()) && a.charAt(start) == b.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < Math.min(a.length(), b.length())
        && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
      end++;
    }
    String own = a.substring(start, a.length() - end);
    String other = b.substring(start, b.length() - end);
    return b.length() > 2
        && (own + other).chars().noneMatch(Character::isDigit)
        && (Math.max(own.length(), other.length()) <= 1
            || (own.length() == 2 && new StringBuilder(own).reverse().toString().equals(other)));
  }
}
