package org.jointnet.launcher;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.wording.EnumWords;
import picocli.CommandLine;

/** The command that gives a tuned fit again, at the chosen parameters and with no tuning. */
final class RepeatCommand {
  /** The options that the chosen parameters replace, and those that do not bear on the fit. */
  private static final Set<String> REPLACED =
      Set.of(
          ModelOptions.METHOD,
          ModelOptions.PENALTY,
          ModelOptions.TUNER,
          ModelOptions.LAMBDA,
          ModelOptions.SET,
          ModelOptions.GRID,
          PreparationOptions.MIN_ROWS,
          PreparationOptions.CORRELATION,
          ResultOptions.RETUNE,
          ResultOptions.LEVEL,
          RunOptions.OUT,
          RunOptions.RESUME);

  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

  private RepeatCommand() {}

  /** Returns nothing if nothing was tuned, or each group was tuned alone. */
  static Optional<String> of(CommandLine.ParseResult parsed, Fit fit, Plugins plugins) {
    Provenance provenance = fit.provenance();
    Procedure run = provenance.procedure();
    if (fit.tunings().isEmpty() || run.settled().asMap().isEmpty()) {
      return Optional.empty();
    }
    List<String> words = new ArrayList<>(List.of("jointnet", parsed.commandSpec().name()));
    parsed.matchedPositionalsSet().forEach(files -> words.addAll(files.originalStringValues()));
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
      for (String value :
          REPLACED.contains(option.longestName()) || Boolean.FALSE.equals(option.<Object>getValue())
              ? List.<String>of()
              : option.originalStringValues()) {
        words.add(option.longestName());
        words.addAll(option.arity().max() == 0 ? List.of() : List.of(value.replace("\t", "\\t")));
      }
    }
    words.addAll(List.of(ModelOptions.METHOD, provenance.method()));
    if (provenance.hasPenalty()
        && !provenance
            .penalty()
            .equals(plugins.estimators().get(provenance.method()).defaultPenalty())) {
      words.addAll(List.of(ModelOptions.PENALTY, provenance.penalty()));
    }
    run.settled()
        .asMap()
        .forEach((name, value) -> words.addAll(List.of(ModelOptions.SET, name + "=" + value)));
    if (run.correlation() != Correlation.PEARSON) {
      words.addAll(List.of(PreparationOptions.CORRELATION, EnumWords.of(run.correlation())));
    }
    if (run.leastRows() > 0) {
      words.addAll(List.of(PreparationOptions.MIN_ROWS, Integer.toString(run.leastRows())));
    }
    return Optional.of(words.stream().map(RepeatCommand::quoted).collect(Collectors.joining(" ")));
  }

  private static String quoted(String word) {
    if (PLAIN.matcher(word).matches()) {
      return word;
    }
    return File.separatorChar == '\\' ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
  }
}
