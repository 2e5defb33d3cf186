package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.NumberStyle;

/** Gives each variable its type, and codes those that are written in words alike in all parts. */
final class Typing {
  private static final int MOST_LEVELS = 100;
  private static final int SCALES_TOLD = 3;

  /** One variable's column in a part. */
  record Column(Variables part, int index) {}

  private final Types types;
  private final Map<String, Coding> codings = new LinkedHashMap<>();

  /** Takes each variable's columns, and codes them in place. */
  Typing(Map<String, List<Column>> variables, Types types) {
    this.types = types;
    List<Coding.Labels> worded = new ArrayList<>();
    variables.forEach(
        (name, columns) -> {
          if (types.of(name).filter(type -> type != VariableType.NUMBER).isPresent()
              || types.ownLevels(name).isPresent()
              || columns.stream().anyMatch(column -> column.part().isText(column.index()))) {
            worded.add(labels(name, columns));
          }
        });
    for (Coding.Labels labels : worded) {
      Optional<Map<String, Integer>> scale = Scales.nearest(labels.keys());
      Set<String> everywhere =
          worded.stream()
              .filter(other -> scale.isPresent() && Scales.nearest(other.keys()).equals(scale))
              .flatMap(other -> other.keys().stream())
              .collect(Collectors.toSet());
      Coding coding = Coding.of(labels, types, everywhere);
      codings.put(labels.variable(), coding);
      variables
          .getOrDefault(labels.variable(), List.of())
          .forEach(column -> column.part().recode(column.index(), coding));
    }
  }

  private static Coding.Labels labels(String name, List<Column> columns) {
    Coding.Labels labels = new Coding.Labels(name, new LinkedHashMap<>(), new HashMap<>());
    Set<String> met = new HashSet<>();
    for (Column column : columns) {
      List<String> cells = column.part().cells(column.index());
      for (int i = 0; i < cells.size(); i++) {
        String cell = cells.get(i);
        if (!cell.isEmpty()
            && met.add(cell)
            && labels.spellings().putIfAbsent(Spellings.key(cell), cell) == null) {
          labels.places().put(Spellings.key(cell), column.part().place(i, column.index()));
          if (labels.keys().size() > MOST_LEVELS) {
            throw labels.fault(
                Spellings.key(cell),
                "is one of over "
                    + MOST_LEVELS
                    + " levels, too many for one variable. Merge some, or give --ignore "
                    + name
                    + ".");
          }
        }
      }
    }
    return labels;
  }

  /** Returns a variable's domain, if its words or the user settle it. */
  Optional<Domain> of(String variable) {
    return types
        .of(variable)
        .filter(type -> type == VariableType.NUMBER)
        .map(type -> Domain.NUMBER)
        .or(() -> Optional.ofNullable(codings.get(variable)).map(Coding::domain));
  }

  void report(Consumer<Notice> notes) {
    List<String> categories = new ArrayList<>();
    Map<String, List<String>> byOrder = new LinkedHashMap<>();
    codings.forEach(
        (name, coding) -> {
          List<String> labels = coding.domain().levels().stream().map(Domain.Level::label).toList();
          if (coding.domain().isCategory()) {
            categories.add(name);
          } else if (!labels.stream().allMatch(NumberStyle::isNumber)) {
            byOrder
                .computeIfAbsent(String.join(" < ", labels), order -> new ArrayList<>())
                .add(name);
          }
        });
    if (!categories.isEmpty()) {
      notes.accept(
          Notice.note(
                  "categories",
                  "{variables} {variables?is a category|are categories} without an order.")
              .with("variables", categories));
    }
    byOrder.entrySet().stream()
        .limit(SCALES_TOLD)
        .forEach(
            order ->
                notes.accept(
                    Notice.note("levels-ordered", "The order of {variables} is {order}.")
                        .with("variables", order.getValue())
                        .with("order", order.getKey())));
    if (byOrder.size() > SCALES_TOLD) {
      notes.accept(
          Notice.note("more-levels-ordered", "variables.csv has the order of the other items."));
    }
  }
}
