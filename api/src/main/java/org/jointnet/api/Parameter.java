package org.jointnet.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A setting that describes and validates itself. Immutable. A parameter without a default is tuned
 * or derived from the data unless the user sets it.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
  private final String name;
  private final String meaning;
  private final String kind;
  private final Function<String, Optional<T>> parser;
  private final Interval interval;
  private final @Nullable T defaultValue;

  private Parameter(
      String name,
      String meaning,
      String kind,
      Function<String, Optional<T>> parser,
      Interval interval,
      @Nullable T defaultValue) {
    this.name = name;
    this.meaning = meaning;
    this.kind = kind;
    this.parser = parser;
    this.interval = interval;
    this.defaultValue = defaultValue;
  }

  /** Returns a parameter that takes any finite number. */
  public static Parameter<Double> real(String name, String meaning) {
    return new Parameter<>(name, meaning, "a number", Parameter::number, Interval.ALL, null);
  }

  /** Returns a parameter that takes any whole number. */
  public static Parameter<Integer> integer(String name, String meaning) {
    return new Parameter<>(
        name,
        meaning,
        "a whole number",
        text -> number(text).filter(x -> x == x.intValue()).map(Double::intValue),
        Interval.ALL,
        null);
  }

  /** Returns a parameter that is true or false, and false by default. */
  public static Parameter<Boolean> flag(String name, String meaning) {
    return new Parameter<>(
        name,
        meaning,
        "true or false",
        text -> among(List.of("true", "false"), text).map(Boolean::valueOf),
        Interval.ALL,
        false);
  }

  /** Returns a parameter that takes one of some words, the first by default. */
  public static Parameter<String> choice(String name, String meaning, String... words) {
    List<String> choices = List.of(words);
    return new Parameter<>(
        name,
        meaning,
        "one of " + String.join(", ", choices),
        text -> among(choices, text),
        Interval.ALL,
        words[0]);
  }

  /** Returns a parameter that takes this one's values, or one more word. */
  public Parameter<Object> orWord(String word) {
    Function<String, Optional<Object>> either =
        text ->
            text.equalsIgnoreCase(word)
                ? Optional.of(word)
                : parser.apply(text).map(value -> value);
    return new Parameter<>(name, meaning, word + ", or " + kind, either, interval, defaultValue);
  }

  private static Optional<Double> number(String text) {
    try {
      return Optional.of(new BigDecimal(text).doubleValue());
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> among(List<String> words, String text) {
    return words.stream().filter(text::equalsIgnoreCase).findFirst();
  }

  /** Returns this parameter, restricted to numbers at or above the bound. */
  public Parameter<T> atLeast(double bound) {
    return within(new Interval(bound, true, interval.high(), interval.includesHigh()));
  }

  /** Returns this parameter, restricted to numbers above the bound. */
  public Parameter<T> above(double bound) {
    return within(new Interval(bound, false, interval.high(), interval.includesHigh()));
  }

  /** Returns this parameter, restricted to numbers at or below the bound. */
  public Parameter<T> atMost(double bound) {
    return within(new Interval(interval.low(), interval.includesLow(), bound, true));
  }

  /** Returns this parameter, restricted to numbers below the bound. */
  public Parameter<T> below(double bound) {
    return within(new Interval(interval.low(), interval.includesLow(), bound, false));
  }

  private Parameter<T> within(Interval narrowed) {
    return new Parameter<>(name, meaning, kind, parser, narrowed, defaultValue);
  }

  /** Returns this parameter with a default, which must be in its range. */
  public Parameter<T> withDefault(T value) {
    return new Parameter<>(name, meaning, kind, parser, interval, parse(value.toString()));
  }

  /** Returns the name that users type. */
  public String name() {
    return name;
  }

  /** Returns what the parameter does, in a phrase. */
  public String meaning() {
    return meaning;
  }

  /** Returns the valid values in words, such as "a number above 0". */
  public String range() {
    return kind + interval.inWords();
  }

  /** Returns the value used when none is set. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /**
   * Returns the value that a text stands for.
   *
   * @throws InputException if the text is no valid value
   */
  public T parse(String text) {
    return parser
        .apply(text.strip())
        .filter(
            value -> !(value instanceof Number number) || interval.contains(number.doubleValue()))
        .orElseThrow(
            () -> new InputException(name + " must be " + range() + ", not '" + text + "'."));
  }
}
