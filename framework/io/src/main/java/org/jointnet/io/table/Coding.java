package org.jointnet.io.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.NumberStyle;

/**
 * The levels of a variable that is written in words, or whose type the user gave; and the number
 * that stands for each label.
 */
record Coding(Domain domain, ToDoubleFunction<String> values) {
  /**
   * A label such as "1 - Strongly disagree", "(ID 4) Agree", "always (5)", "often = 4" or "(4)", or
   * a bare number among such.
   */
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(-?\\d{1,2})(?: *[=:(.)\\]\u2013-] *\\p{L}.*| +\\p{L}{2}.+)?|[(\\[](?:\\p{L}{1,5}"
              + " ?)?(-?\\d{1,2})[)\\]].*|\\p{L}[^()]*?(?:[(\\[]|[=:] *)(-?\\d{1,2})[)\\]]?");

  private static final Pattern WHOLE_LABEL = Pattern.compile("^(?:" + NUMBERED + ")$");
  private static final Pattern AMOUNT = Pattern.compile("-?\\d+ +(.*)");

  /** From 0 to 10. */
  private static final int MOST_ANSWERS = 11;

  private static final Pattern SPARE = Pattern.compile("-[1-9]\\d*|9*[789]|77+|88+");

  /** In "2 days" and "3 days" the word is a unit, which shows in its coming twice. */
  static boolean areNumbered(Collection<String> labels) {
    List<String> words =
        labels.stream()
            .map(AMOUNT::matcher)
            .filter(Matcher::matches)
            .map(amount -> amount.group(1))
            .toList();
    return Set.copyOf(words).size() == words.size()
        && (words.isEmpty() || labels.size() <= MOST_ANSWERS)
        && labels.stream().allMatch(label -> NUMBERED.matcher(label).matches());
  }

  private static int number(String label) {
    return Integer.parseInt(WHOLE_LABEL.matcher(label).replaceFirst("$1$2$3"));
  }

  /**
   * Codes a variable's labels.
   *
   * @param everywhere the labels of all variables on the same scale, so that all are numbered alike
   * @param sharing the number of variables whose codes have the same labels
   */
  static Coding of(Labels labels, Types types, Set<String> everywhere, long sharing) {
    Optional<VariableType> declared = types.of(labels.variable);
    VariableType ordered = declared.orElse(VariableType.ORDINAL);
    Optional<List<String>> given = types.levelsOf(labels.variable, labels.keys());
    if (given.isPresent()) {
      List<String> order = given.get().stream().distinct().toList();
      List<String> keys = order.stream().map(Spellings::key).toList();
      refuse(
          labels,
          label -> !keys.contains(Spellings.key(label)),
          "is not among its --levels. Add it, or name it in --na.");
      return of(
          ordered,
          labels,
          label ->
              1
                  + (order.contains(label)
                      ? order.indexOf(label)
                      : keys.indexOf(Spellings.key(label))));
    }
    if (!labels.codes.isEmpty()) {
      return ofCodes(labels, declared, sharing);
    }
    if (labels.all().stream().allMatch(NumberStyle::isNumber) && declared.isPresent()) {
      return of(ordered, labels, label -> NumberStyle.POINT.parse(label.replace(',', '.')));
    }
    if (areNumbered(labels.all())) {
      return of(ordered, labels, Coding::number);
    }
    Optional<Map<String, Integer>> scale =
        ordered == VariableType.ORDINAL ? Scales.nearest(labels.keys()) : Optional.empty();
    if (scale.isPresent()) {
      Map<String, Integer> ranks = scale.get();
      refuseOffScale(labels, label -> !ranks.containsKey(Spellings.key(label)));
      List<Integer> used =
          everywhere.stream().map(ranks::get).filter(Objects::nonNull).distinct().sorted().toList();
      return of(ordered, labels, label -> used.indexOf(ranks.get(Spellings.key(label))) + 1);
    }
    refuse(
        labels,
        label -> declared.equals(Optional.of(VariableType.ORDINAL)) && labels.all().size() > 2,
        "is no answer of a scale that jointnet knows. Give the order with --levels A,B,...");
    List<String> sorted =
        labels.all().stream()
            .sorted(Comparator.comparing(Spellings::key).thenComparing(label -> label))
            .toList();
    return of(declared.orElse(VariableType.CATEGORICAL), labels, sorted::indexOf);
  }

  /** The file's own codes give the order and the spacing. */
  private static Coding ofCodes(Labels labels, Optional<VariableType> declared, long sharing) {
    List<String> steps =
        Stream.concat(labels.offered.stream(), labels.all().stream()).distinct().toList();
    VariableType type =
        declared.orElse(
            labels.ordered || AnswerLabels.areScale(steps, sharing)
                ? VariableType.ORDINAL
                : VariableType.CATEGORICAL);
    if (type == VariableType.ORDINAL) {
      double[] codes = labels.codes.values().stream().mapToDouble(code -> code).sorted().toArray();
      // Such as a 9 after the answers 1 to 5.
      DoublePredicate apart =
          code ->
              declared.isEmpty()
                  && codes.length > 3
                  && SPARE.matcher(NumberStyle.text(code)).matches()
                  && (code == codes[0] || code == codes[codes.length - 1])
                  && Arrays.stream(codes).filter(other -> Math.abs(other - code) < 3).count() == 1
                  && Arrays.stream(codes).filter(other -> other >= 0 && other <= 7).count()
                      >= codes.length - 2;
      refuseOffScale(
          labels,
          label -> AnswerLabels.isNone(label) || apart.test(labels.codes.getOrDefault(label, 0.0)));
    }
    return of(type, labels, label -> labels.codes.getOrDefault(label, Double.NaN));
  }

  private static void refuseOffScale(Labels labels, Predicate<String> outside) {
    labels.all().stream()
        .filter(outside)
        .findFirst()
        .ifPresent(
            label -> {
              throw labels.fault(
                  label,
                  "has no place in the order of the other answers. If it means missing, give --na "
                      + Phrases.typed(label.contains(",") ? labels.variable + "=" + label : label)
                      + "; or give the order with --levels A,B,..., or --categorical "
                      + Phrases.typed(labels.variable)
                      + ".");
            });
  }

  private static void refuse(Labels labels, Predicate<String> wrong, String problem) {
    labels.all().stream()
        .filter(wrong)
        .findFirst()
        .ifPresent(
            label -> {
              throw labels.fault(label, problem);
            });
  }

  private static Coding of(VariableType type, Labels labels, ToDoubleFunction<String> value) {
    Map<String, Double> values = new HashMap<>();
    Map<Double, Domain.Level> levels = new TreeMap<>();
    for (String label : labels.all()) {
      double number = value.applyAsDouble(label) + 0.0;
      values.put(label, number);
      levels.putIfAbsent(number, new Domain.Level(number, label));
    }
    return new Coding(
        levels.size() < 2 ? Domain.NUMBER : new Domain(type, List.copyOf(levels.values())),
        cell -> values.getOrDefault(labels.spelling.apply(cell), Double.NaN));
  }

  /** Returns the coding of a saved fit's levels, in any letter case that leaves no doubt. */
  static Coding of(Domain domain) {
    Map<String, Double> exact = new HashMap<>();
    Map<String, Double> loose = new HashMap<>();
    domain
        .levels()
        .forEach(
            level -> {
              exact.put(level.label(), level.value());
              loose.merge(
                  Spellings.key(level.label()), level.value(), (first, second) -> Double.NaN);
            });
    return new Coding(
        domain,
        cell -> exact.getOrDefault(cell, loose.getOrDefault(Spellings.key(cell), Double.NaN)));
  }
}
