package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.OutputFolder;
import org.jointnet.io.ReportOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jointnet.io.advice.UnreadableColumnsException;
import org.jointnet.io.folder.FolderLock;
import picocli.CommandLine.Parameters;

/**
 * What {@code fit} and {@code compare} share: their options, and the way from the files to the
 * summary.
 */
abstract class AnalysisCommand extends Subcommand {
  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "One table with a group column, or one a group: CSV, TSV, xlsx, sav, dta, h5ad or biom,"
              + " gzipped or not, or a folder; - is standard input.")
  private List<Path> files = new ArrayList<>();

  /** The options that most runs need, which are all that {@code --help} lists. */
  private static final Set<String> COMMON =
      Stream.concat(
              Stream.<Flag<?>>of(
                  ReadFlags.GROUP,
                  ReadFlags.SUBJECT,
                  ReadFlags.WHERE,
                  ReadFlags.COLUMNS,
                  ReadFlags.IGNORE,
                  ReadFlags.NA,
                  ReadFlags.ADJUST,
                  FitFlags.CLUSTER,
                  FitFlags.TIME,
                  FitFlags.NODES,
                  FitFlags.METHOD,
                  FitFlags.LAMBDA,
                  FitFlags.FDR,
                  RunOptions.OUT),
              Stream.of(Options.LEVEL, Options.TRANSFORM, Options.TOP, Options.BOOTSTRAP)
                  .flatMap(option -> Flag.of(option).stream().limit(1)))
          .map(Flag::name)
          .collect(Collectors.toSet());

  /** {@link Main} turns it into {@code --help}, with every flag listed. */
  @picocli.CommandLine.Option(names = HELP_ALL, order = 905, description = "List every option.")
  boolean helpAll;

  @Override
  final List<HelpSection> sections() {
    return Stream.of(ReadFlags.SECTIONS, FitFlags.SECTIONS, List.of(RunOptions.SECTION))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  final boolean isCommon(Flag<?> flag) {
    return COMMON.contains(flag.name());
  }

  abstract Fit analyse(JointNet jointNet, Dataset data, FitOptions options);

  @Override
  final int run(Terminal terminal) {
    FitOptions options = FitFlags.options(parsed());
    RunOptions run = new RunOptions(parsed());
    Path folder = run.folder(TableReader.stem(files.get(0)) + "-" + name(), files);
    hold(FolderLock.on(folder));
    Dataset data = read(ReadFlags.reader(sections(), parsed()).withTypes(options.attributes()));
    Journal journal = run.journal(folder, terminal);
    Plugins plugins = plugins();
    Fit fit =
        run.with(
            plugins,
            terminal,
            jointNet ->
                analyse(jointNet.withJournal(journal), data, FitFlags.withSets(options, data)));
    boolean matrices = FitFlags.MATRICES.isIn(parsed());
    if (caller().wantsReport() || matrices) {
      ResultFolder.write(fit, folder, ReportOptions.defaults().withMatrices(matrices));
    } else {
      OutputFolder.write(folder, ResultFolder.tables(fit));
    }
    journal.delete();
    terminal.show(
        fit,
        folder,
        () ->
            Stream.concat(
                    RepeatCommand.of(parsed(), fit, plugins)
                        .map(command -> "To repeat this fit: " + command)
                        .stream(),
                    Stream.of(FitSummary.files(fit, folder)))
                .toList());
    return fit.converged() ? DONE : NOT_CONVERGED;
  }

  /** At a shell, advice on the columns becomes a whole command. */
  private Dataset read(TableReader reader) {
    try {
      return reader.read(files);
    } catch (UnreadableColumnsException e) {
      if (!caller().equals(Caller.SHELL)) {
        throw e;
      }
      throw new InputException(
          e.withCommand(RepeatCommand.words(parsed(), ReadFlags.COLUMNS.name()::equals)), e);
    }
  }
}
