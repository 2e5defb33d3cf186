package org.jointnet.io.table;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.io.sheet.NumberStyle;

/**
 * The levels of a variable that is written in words, or whose type the user gave; and the number
 * that stands for each label.
 */
record Coding(Domain domain, Map<String, Double> values) {
  /** A label such as "1 - Strongly disagree" or "5 (very much)", or a bare number among such. */
  private static final Pattern NUMBERED =
      Pattern.compile("(-?\\d{1,2})(?: *[=:(.)\u2013-] *\\p{L}.*)?");

  /** A variable's labels by their keys, each as it is first spelt and with where that is. */
  record Labels(String variable, Map<String, String> spellings, Map<String, String> places) {
    Set<String> keys() {
      return spellings.keySet();
    }

    String spelling(String key) {
      return spellings.getOrDefault(key, key);
    }

    InputException fault(String key, String problem) {
      return new InputException(places.get(key) + ": '" + spelling(key) + "' " + problem);
    }
  }

  static boolean areNumbered(Collection<String> labels) {
    return labels.stream().allMatch(label -> NUMBERED.matcher(label).matches());
  }

  double valueOf(String label) {
    return values.getOrDefault(Spellings.key(label), Double.NaN);
  }

  /**
   * Takes the keys of the labels in all of the table's scales, so that an answer has one score in
   * every item.
   */
  static Coding of(Labels labels, Types types, Set<String> everywhere) {
    Optional<VariableType> declared = types.of(labels.variable());
    VariableType ordered = declared.orElse(VariableType.ORDINAL);
    Optional<List<String>> given = types.levelsOf(labels.variable(), labels.keys());
    if (given.isPresent()) {
      List<String> keys = given.get().stream().map(Spellings::key).distinct().toList();
      labels.keys().stream()
          .filter(key -> !keys.contains(key))
          .findFirst()
          .ifPresent(
              key -> {
                throw labels.fault(key, "is not among its --levels. Add it, or name it in --na.");
              });
      return of(ordered, labels, key -> keys.indexOf(key) + 1);
    }
    if (labels.keys().stream().allMatch(NumberStyle::isNumber) && declared.isPresent()) {
      return of(ordered, labels, key -> NumberStyle.POINT.parse(key.replace(',', '.')));
    }
    if (areNumbered(labels.keys())) {
      return of(ordered, labels, key -> Integer.parseInt(NUMBERED.matcher(key).replaceFirst("$1")));
    }
    Optional<Map<String, Integer>> scale =
        ordered == VariableType.ORDINAL ? Scales.nearest(labels.keys()) : Optional.empty();
    if (scale.isPresent()) {
      Map<String, Integer> ranks = scale.get();
      labels.keys().stream()
          .filter(key -> !ranks.containsKey(key))
          .findFirst()
          .ifPresent(
              key -> {
                throw labels.fault(
                    key,
                    "has no place in the order of the other answers. Name it in --na if it means"
                        + " missing, give the order with --levels A,B,..., or give --categorical "
                        + labels.variable()
                        + ".");
              });
      List<Integer> used =
          everywhere.stream().map(ranks::get).filter(Objects::nonNull).distinct().sorted().toList();
      return of(ordered, labels, key -> used.indexOf(ranks.get(key)) + 1);
    }
    if (declared.equals(Optional.of(VariableType.ORDINAL)) && labels.keys().size() > 2) {
      throw labels.fault(
          labels.keys().iterator().next(),
          "is no answer of a scale that jointnet knows. Give the order with --levels A,B,...");
    }
    List<String> sorted = labels.keys().stream().sorted().toList();
    return of(declared.orElse(VariableType.CATEGORICAL), labels, sorted::indexOf);
  }

  private static Coding of(VariableType type, Labels labels, ToDoubleFunction<String> value) {
    Map<String, Double> values = new HashMap<>();
    Map<Double, Domain.Level> levels = new TreeMap<>();
    for (String key : labels.keys()) {
      double number = value.applyAsDouble(key) + 0.0;
      values.put(key, number);
      levels.putIfAbsent(number, new Domain.Level(number, labels.spelling(key)));
    }
    return new Coding(
        levels.size() < 2 ? Domain.NUMBER : new Domain(type, List.copyOf(levels.values())), values);
  }
}
