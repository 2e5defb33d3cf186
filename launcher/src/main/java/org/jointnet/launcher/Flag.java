package org.jointnet.launcher;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * One option of the command line: its spelling, its help, and what it does to the reader and to the
 * options of the fit.
 *
 * @param <T> the type of its value
 */
record Flag<T>(
    OptionSpec.Builder spec,
    BiFunction<TableReader, T, TableReader> reading,
    BiFunction<FitOptions, T, FitOptions> fitting) {
  private static <T> Flag<T> of(OptionSpec.Builder spec, String help) {
    return new Flag<>(
        spec.description(help.replace("%", "%%")).hidden(help.isEmpty()),
        (reader, value) -> reader,
        (options, value) -> options);
  }

  static Flag<Boolean> toggle(String name, String help) {
    return of(OptionSpec.builder(name).type(boolean.class).initialValue(false), help);
  }

  static <T> Flag<T> value(
      Class<T> type, String name, String label, String help, String... aliases) {
    return of(OptionSpec.builder(name, aliases).type(type).paramLabel(label), help);
  }

  static Flag<String> text(String name, String label, String help) {
    return value(String.class, name, label, help);
  }

  /** Returns one whose values have commas between them. */
  static <T> Flag<List<T>> list(Class<T> type, String name, String label, String help) {
    return of(
        OptionSpec.builder(name)
            .type(List.class)
            .auxiliaryTypes(type)
            .splitRegex(",")
            .paramLabel(label),
        help);
  }

  /** Returns one that is given once for each value. */
  static Flag<List<String>> repeated(String name, String label, String help) {
    return of(
        OptionSpec.builder(name).type(List.class).auxiliaryTypes(String.class).paramLabel(label),
        help);
  }

  /** Returns one that is given once for each NAME=VALUE. */
  static Flag<Map<String, String>> pairs(String name, String label, String help) {
    return of(
        OptionSpec.builder(name)
            .type(Map.class)
            .auxiliaryTypes(String.class, String.class)
            .paramLabel(label),
        help);
  }

  /** Returns the flags of one of the library's {@link Options}. */
  static <V> List<Flag<?>> of(org.jointnet.api.result.Option<V> option) {
    return option.flags().stream()
        .<Flag<?>>map(
            flag ->
                flag.label().isEmpty()
                    ? toggle(flag.names().get(0), flag.help())
                        .setting(
                            (options, given) -> options.with(option, option.parse(flag.value())))
                    : value(
                            String.class,
                            flag.names().get(0),
                            flag.label(),
                            flag.help(),
                            flag.names().stream().skip(1).toArray(String[]::new))
                        .setting((options, text) -> options.with(option, option.parse(text))))
        .toList();
  }

  Flag<T> reading(BiFunction<TableReader, T, TableReader> effect) {
    return new Flag<>(spec, effect, fitting);
  }

  Flag<T> reading(UnaryOperator<TableReader> effect) {
    return reading((reader, value) -> effect.apply(reader));
  }

  Flag<T> setting(BiFunction<FitOptions, T, FitOptions> effect) {
    return new Flag<>(spec, reading, effect);
  }

  /** Returns this flag as one that runs an analysis, or leaves it out. */
  Flag<T> running(String analysis, boolean run) {
    return setting((options, value) -> options.withAnalysis(analysis, run));
  }

  String name() {
    return spec.names()[0];
  }

  /** Returns its value, if it was given. A toggle that was set to false was not. */
  Optional<T> in(ParseResult parsed) {
    return Optional.ofNullable(parsed.matchedOption(name()))
        .<T>map(OptionSpec::getValue)
        .filter(value -> !Boolean.FALSE.equals(value));
  }

  boolean isIn(ParseResult parsed) {
    return in(parsed).isPresent();
  }

  TableReader applyTo(TableReader reader, ParseResult parsed) {
    return in(parsed).map(value -> reading.apply(reader, value)).orElse(reader);
  }

  FitOptions applyTo(FitOptions options, ParseResult parsed) {
    return in(parsed).map(value -> fitting.apply(options, value)).orElse(options);
  }
}
