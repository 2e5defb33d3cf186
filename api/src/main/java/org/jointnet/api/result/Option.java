package org.jointnet.api.result;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.wording.EnumWords;

/**
 * One simple option of a run. Its declaration in {@link Options} gives its flags and their help,
 * its checks, its place in a fit's provenance, and its words in the command that repeats the fit.
 * Immutable.
 *
 * @param <T> the type of its values
 */
public final class Option<T> {
  /** The part of the help that lists an option. */
  public enum Topic {
    /** How the rows depend on each other. */
    ROWS,
    /** What is done to the data before they are fitted. */
    PREPARATION,
    /** What is fitted. */
    MODEL,
    /** What is reported beside the networks. */
    RESULTS
  }

  /**
   * One way to give an option on the command line.
   *
   * @param names its spellings, the usual one first
   * @param label what the help calls its value; empty if it takes none
   * @param value the text that it stands for, if it takes none
   * @param help what it does
   */
  public record Flag(List<String> names, String label, String value, String help) {}

  private final String name;
  private final Topic topic;
  private final T usual;
  private final BiFunction<String, String, T> parser;
  private final List<Flag> flags;
  private final Predicate<T> valid;
  private final String rule;

  private Option(
      String name,
      Topic topic,
      T usual,
      BiFunction<String, String, T> parser,
      List<Flag> flags,
      Predicate<T> valid,
      String rule) {
    this.name = name;
    this.topic = topic;
    this.usual = usual;
    this.parser = parser;
    this.flags = flags;
    this.valid = valid;
    this.rule = rule;
  }

  /** The parser takes what to call the option in an error, and a text. */
  static <T> Option<T> of(String name, Topic topic, T usual, BiFunction<String, String, T> parser) {
    return new Option<>(name, topic, usual, parser, List.of(), value -> true, "");
  }

  static Option<Integer> integer(String name, Topic topic, int usual) {
    return of(name, topic, usual, (called, text) -> Parameter.integer(called, "").parse(text));
  }

  static Option<Double> real(String name, Topic topic, double usual) {
    return of(name, topic, usual, (called, text) -> Parameter.real(called, "").parse(text));
  }

  static Option<String> text(String name, Topic topic, String usual) {
    return of(name, topic, usual, (called, text) -> text);
  }

  static <E extends Enum<E>> Option<E> choice(String name, Topic topic, E usual) {
    return of(
        name,
        topic,
        usual,
        (called, text) -> EnumWords.parse(usual.getDeclaringClass(), called, text));
  }

  static Option<Boolean> toggle(String name, Topic topic, boolean usual, String help) {
    return of(name, topic, usual, (called, text) -> Parameter.flag(called, "").parse(text))
        .chosenBy((usual ? "--no-" : "--") + name, !usual, help);
  }

  /** Adds the flag of the option's own name, which takes a value. */
  Option<T> taking(String label, String help, String... aliases) {
    return with(
        new Flag(
            Stream.concat(Stream.of("--" + name), Stream.of(aliases)).toList(), label, "", help));
  }

  Option<T> chosenBy(String flag, T value, String help) {
    return with(new Flag(List.of(flag), "", stored(value).toString(), help));
  }

  private Option<T> with(Flag flag) {
    return new Option<>(
        name,
        topic,
        usual,
        parser,
        Stream.concat(flags.stream(), Stream.of(flag)).toList(),
        valid,
        rule);
  }

  /** The rule has {@code %s} for the value that breaks it. */
  Option<T> requiring(Predicate<T> test, String words) {
    return new Option<>(name, topic, usual, parser, flags, test, words);
  }

  private static Object stored(Object value) {
    return value instanceof Enum<?> constant ? EnumWords.of(constant) : value;
  }

  /** Returns its name in a fit's provenance. */
  public String name() {
    return name;
  }

  /** Returns the part of the help that lists it. */
  public Topic topic() {
    return topic;
  }

  /** Returns the ways to give it on the command line. */
  public List<Flag> flags() {
    return flags;
  }

  /**
   * Returns the value that a user's text stands for.
   *
   * @throws InputException if it stands for none
   */
  public T parse(String text) {
    return parser.apply("--" + name, text);
  }

  /**
   * Returns a value that a user may give.
   *
   * @throws InputException if it is out of range
   */
  public T checked(T value) {
    if (!valid.test(value)) {
      throw new InputException(rule.replace("%s", value.toString()));
    }
    return value;
  }

  /** Returns some options by name with this one set. */
  public Settings set(Settings named, T value) {
    return named.with(name, stored(value));
  }

  /** Returns its value among some options by name, or its usual one. */
  public T in(Settings named) {
    Object value = named.asMap().get(name);
    return value == null ? usual : parser.apply(name, value.toString());
  }

  /**
   * Returns the words that give the value which it has among some options: none for its usual one.
   */
  public List<String> words(Settings named) {
    String text = stored(in(named)).toString();
    return isUsual(named)
        ? List.of()
        : flags.stream()
            .filter(flag -> !flag.label().isEmpty() || flag.value().equals(text))
            .map(
                flag ->
                    flag.label().isEmpty()
                        ? List.of(flag.names().get(0))
                        : List.of(flag.names().get(0), text))
            .findFirst()
            .orElseThrow();
  }

  boolean isUsual(Settings named) {
    return in(named).equals(usual);
  }

  Settings copy(Settings from, Settings to) {
    return set(to, in(from));
  }
}
