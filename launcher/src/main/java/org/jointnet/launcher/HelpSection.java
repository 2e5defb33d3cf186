package org.jointnet.launcher;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.TableReader;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Some flags under one heading of the help. */
record HelpSection(String heading, List<Flag<?>> flags) {
  static HelpSection of(String heading, Flag<?>... flags) {
    return new HelpSection(heading, List.of(flags));
  }

  /** Returns this section with the library's options of a topic too. */
  HelpSection with(org.jointnet.api.result.Option.Topic topic) {
    return new HelpSection(
        heading,
        Stream.concat(
                flags.stream(),
                Options.all().stream()
                    .filter(option -> option.topic() == topic)
                    .flatMap(option -> Flag.of(option).stream()))
            .toList());
  }

  /** Returns it as picocli takes it. The flags that are not listed work all the same. */
  ArgGroupSpec described(Predicate<Flag<?>> listed) {
    ArgGroupSpec.Builder group = ArgGroupSpec.builder().validate(false);
    for (Flag<?> flag : flags) {
      OptionSpec.Builder option = flag.spec().build().toBuilder();
      group.addArg(option.hidden(option.hidden() || !listed.test(flag)).build());
    }
    return group.heading(flags.stream().anyMatch(listed) ? "%n" + heading + ":%n" : "").build();
  }

  static TableReader applied(List<HelpSection> sections, TableReader given, ParseResult parsed) {
    TableReader reader = given;
    for (Flag<?> flag : flagsOf(sections)) {
      reader = flag.applyTo(reader, parsed);
    }
    return reader;
  }

  static FitOptions applied(List<HelpSection> sections, FitOptions given, ParseResult parsed) {
    FitOptions options = given;
    for (Flag<?> flag : flagsOf(sections)) {
      options = flag.applyTo(options, parsed);
    }
    return options;
  }

  private static List<Flag<?>> flagsOf(List<HelpSection> sections) {
    return sections.stream().flatMap(section -> section.flags().stream()).toList();
  }
}
