package org.jointnet.launcher;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Option;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Gives the command line a flag for each of the {@link Options}, and reads them back. */
final class DeclaredOptions {
  private DeclaredOptions() {}

  /** Returns the options of an annotated object, and then those of some topics. */
  static List<OptionSpec> of(Object annotated, Option.Topic... topics) {
    return Stream.concat(
            CommandSpec.forAnnotatedObject(annotated).options().stream()
                .map(option -> option.toBuilder().build()),
            Options.all().stream()
                .filter(option -> List.of(topics).contains(option.topic()))
                .flatMap(option -> option.flags().stream())
                .map(DeclaredOptions::spec))
        .toList();
  }

  /** Returns a part of the help. */
  static ArgGroupSpec section(String heading, List<OptionSpec> options) {
    ArgGroupSpec.Builder section =
        ArgGroupSpec.builder().validate(false).heading("%n" + heading + ":%n");
    options.forEach(section::addArg);
    return section.build();
  }

  private static OptionSpec spec(Option.Flag flag) {
    OptionSpec.Builder spec =
        OptionSpec.builder(flag.names().toArray(String[]::new))
            .description(flag.help().replace("%", "%%"));
    return (flag.label().isEmpty()
            ? spec.type(boolean.class).initialValue(false)
            : spec.type(String.class).paramLabel(flag.label()))
        .build();
  }

  static boolean includes(OptionSpec typed) {
    return Options.all().stream()
        .flatMap(option -> option.flags().stream())
        .anyMatch(flag -> flag.names().contains(typed.longestName()));
  }

  static FitOptions addTo(FitOptions given, ParseResult parsed) {
    FitOptions options = given;
    for (Option<?> option : Options.all()) {
      options = addTo(options, option, parsed);
    }
    return options;
  }

  private static <T> FitOptions addTo(FitOptions given, Option<T> option, ParseResult parsed) {
    Map<String, String> typed = new LinkedHashMap<>();
    for (Option.Flag flag : option.flags()) {
      Object value = parsed.<Object>matchedOptionValue(flag.names().get(0), false);
      if (!value.equals(false)) {
        typed.put(flag.names().get(0), flag.label().isEmpty() ? flag.value() : value.toString());
      }
    }
    if (typed.size() > 1) {
      throw new InputException(
          String.join(" and ", typed.keySet()) + " exclude each other. Keep one.");
    }
    return typed.values().stream()
        .findFirst()
        .map(text -> given.with(option, option.parse(text)))
        .orElse(given);
  }
}
