package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.wording.Phrases;
import picocli.CommandLine;

/**
 * The command that gives a tuned fit again: at the chosen parameters and with no tuning, where one
 * set of values can.
 */
final class RepeatCommand {
  /** The options that do not bear on the fit. */
  private static final Set<String> IDLE = Set.of(RunOptions.OUT.name(), RunOptions.RESUME.name());

  /** The options that the chosen parameters replace. */
  private static final Set<String> REPLACED =
      Stream.concat(
              Stream.<Flag<?>>of(
                  FitFlags.PENALTY,
                  FitFlags.TUNER,
                  FitFlags.LAMBDA,
                  FitFlags.SET,
                  FitFlags.GRID,
                  FitFlags.FDR),
              Options.all().stream().flatMap(option -> Flag.of(option).stream()))
          .map(Flag::name)
          .collect(Collectors.toSet());

  private RepeatCommand() {}

  /**
   * Returns nothing if nothing was tuned. Draws that are tuned anew, and groups that are tuned
   * alone, must be tuned again.
   */
  static Optional<String> of(CommandLine.ParseResult parsed, Fit fit, Plugins plugins) {
    Provenance provenance = fit.provenance();
    Procedure run = provenance.procedure();
    if (fit.tunings().isEmpty()) {
      return Optional.empty();
    }
    boolean settled = !run.retune() && !run.settled().asMap().isEmpty();
    List<String> words =
        words(
            parsed,
            name ->
                name.equals(FitFlags.METHOD.name())
                    || (settled && REPLACED.contains(name))
                    || IDLE.contains(name));
    words.addAll(List.of(FitFlags.METHOD.name(), provenance.method()));
    if (settled) {
      if (provenance.hasPenalty()
          && !provenance
              .penalty()
              .equals(plugins.estimators().get(provenance.method()).defaultPenalty())) {
        words.addAll(List.of(FitFlags.PENALTY.name(), provenance.penalty()));
      }
      run.settled()
          .asMap()
          .forEach((name, value) -> words.addAll(List.of(FitFlags.SET.name(), name + "=" + value)));
      Options.all().forEach(option -> words.addAll(option.words(provenance.options())));
    }
    return Optional.of(words.stream().map(Phrases::typed).collect(Collectors.joining(" ")));
  }

  /** Returns the words of a command as it was given, without some of its options. */
  static List<String> words(CommandLine.ParseResult parsed, Predicate<String> isLeftOut) {
    List<String> words = new ArrayList<>(List.of("jointnet", parsed.commandSpec().name()));
    parsed
        .matchedPositionalsSet()
        .forEach(
            files ->
                files
                    .originalStringValues()
                    .forEach(file -> words.add(file.matches("-.+") ? "./" + file : file)));
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
      String name = option.longestName();
      for (String value :
          isLeftOut.test(name) || Boolean.FALSE.equals(option.<Object>getValue())
              ? List.<String>of()
              : option.originalStringValues()) {
        words.add(name);
        words.addAll(
            option.arity().max() == 0 ? List.of() : List.of(value.equals("\t") ? "\\t" : value));
      }
    }
    return words;
  }
}
