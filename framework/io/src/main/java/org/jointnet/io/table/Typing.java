package org.jointnet.io.table;

import java.util.ArrayList;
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
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.NumberStyle;

/** Gives each variable its type, and codes those that are written in words alike in all parts. */
final class Typing {

  private static final int SCALES_TOLD = 3;

  /** One variable's column in a part. */
  record Column(Variables part, int index) {
    List<String> cells() {
      return part.cells(index);
    }

    Map<String, String> labels() {
      return part.labels(index);
    }
  }

  private final Types types;

  /** The labelled codes that were taken for categories, though they may have an order. */
  private final List<String> guessed = new ArrayList<>();

  private final Map<String, Coding> codings = new LinkedHashMap<>();

  /** Takes each variable's columns, and codes them in place. */
  Typing(Map<String, List<Column>> variables, Roles roles, Consumer<Notice> notes) {
    types = roles.types();
    List<Labels> worded = new ArrayList<>();
    variables.forEach(
        (name, columns) -> {
          if (types.of(name).filter(type -> type != VariableType.NUMBER).isPresent()
              || types.ownLevels(name).isPresent()
              || columns.stream().anyMatch(column -> column.part().isText(column.index()))) {
            worded.add(new Labels(name, columns, roles.exactLabels(), notes));
          }
        });
    Map<Optional<Map<String, Integer>>, Set<String>> everywhere =
        worded.stream()
            .collect(
                Collectors.groupingBy(
                    labels -> Scales.nearest(labels.keys()),
                    Collectors.flatMapping(labels -> labels.keys().stream(), Collectors.toSet())));
    Map<List<String>, Long> sharing =
        worded.stream()
            .collect(Collectors.groupingBy(labels -> labels.offered, Collectors.counting()));
    for (Labels labels : worded) {
      Coding coding =
          Coding.of(
              labels,
              types,
              everywhere.getOrDefault(Scales.nearest(labels.keys()), Set.of()),
              sharing.getOrDefault(labels.offered, 0L));
      if (coding.domain().isCategory()) {
        labels.warnOfSlips(notes);
        if (!labels.codes.isEmpty()
            && labels.all().size() > 2
            && types.of(labels.variable).isEmpty()) {
          guessed.add(labels.variable);
        }
      }
      codings.put(labels.variable, coding);
      variables
          .getOrDefault(labels.variable, List.of())
          .forEach(column -> column.part().recode(column.index(), coding));
    }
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
      Notice note =
          Notice.note(
                  "categories",
                  "{variables} {variables?is a category|are categories} without an order.")
              .with("variables", categories);
      notes.accept(
          guessed.isEmpty()
              ? note
              : note.with("flag", Phrases.typed(guessed.get(0)))
                  .withRemedy(
                      "If the codes of one have an order, say so, as in --ordinal {flag}.",
                      "If the codes of one have an order, use TableReader.withOrdinal."));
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
