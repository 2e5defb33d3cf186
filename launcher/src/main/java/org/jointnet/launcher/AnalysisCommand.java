package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Option;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import picocli.CommandLine.Model.OptionSpec;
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

  /** The options that the help begins with. */
  private static final List<String> COMMON =
      List.of(
          "--group",
          "--ignore",
          "--subject",
          "--na",
          "--adjust",
          "--transform",
          "--bootstrap",
          RunOptions.OUT);

  /** Of the reader's options, those that say how a file is saved. */
  private static final Set<String> SAVED =
      Set.of(
          "--transpose",
          "--samples",
          "--covariance",
          "--sample-size",
          "--sheet",
          "--layer",
          "--rank",
          "--no-header",
          "--short-rows",
          "--delimiter",
          "--decimal",
          "--encoding",
          "--skip-rows");

  private final ReadOptions read = new ReadOptions();
  private final RowOptions rows = new RowOptions();
  private final PreparationOptions preparation = new PreparationOptions();
  private final ModelOptions model = new ModelOptions();
  private final ResultOptions results = new ResultOptions();
  private final RunOptions run = new RunOptions();

  @Override
  final List<picocli.CommandLine.Model.ArgGroupSpec> sections() {
    Map<Boolean, List<OptionSpec>> reading =
        DeclaredOptions.of(read).stream()
            .collect(Collectors.partitioningBy(option -> SAVED.contains(option.longestName())));
    List<Map.Entry<String, List<OptionSpec>>> parts =
        List.of(
            Map.entry("Rows, groups and types", reading.getOrDefault(false, List.of())),
            Map.entry("How the file is laid out", reading.getOrDefault(true, List.of())),
            Map.entry(
                "Rows that are not independent (see also --subject)",
                DeclaredOptions.of(rows, Option.Topic.ROWS)),
            Map.entry(
                "Preparing the variables",
                DeclaredOptions.of(preparation, Option.Topic.PREPARATION)),
            Map.entry("The model", DeclaredOptions.of(model, Option.Topic.MODEL)),
            Map.entry(
                "More questions and results", DeclaredOptions.of(results, Option.Topic.RESULTS)),
            Map.entry("The run", DeclaredOptions.of(run)));
    Predicate<OptionSpec> common = option -> COMMON.contains(option.longestName());
    return Stream.concat(
            Stream.of(
                DeclaredOptions.section(
                    "What most runs need",
                    parts.stream()
                        .flatMap(part -> part.getValue().stream())
                        .filter(common)
                        .sorted(
                            Comparator.comparingInt(option -> COMMON.indexOf(option.longestName())))
                        .toList())),
            parts.stream()
                .map(
                    part ->
                        DeclaredOptions.section(
                            part.getKey(),
                            part.getValue().stream().filter(common.negate()).toList())))
        .toList();
  }

  abstract Fit analyse(JointNet jointNet, Dataset data, FitOptions options);

  @Override
  final int run(Terminal terminal) {
    FitOptions options =
        DeclaredOptions.addTo(results.addTo(preparation.addTo(model.options())), parsed());
    Path folder = run.folder(TableReader.stem(files.get(0)) + "-" + name(), files);
    Dataset data =
        preparation
            .addTo(results.addTo(rows.addTo(read.reader())))
            .withTypes(options.attributes())
            .read(files);
    Journal journal = run.journal(folder, terminal);
    Plugins plugins = plugins();
    Fit fit =
        run.with(
            plugins,
            terminal,
            jointNet ->
                analyse(
                    jointNet.withJournal(journal),
                    data,
                    PreparationOptions.withSets(options, data)));
    ResultFolder.write(fit, folder, results.report());
    journal.delete();
    terminal.show(
        fit,
        folder,
        Stream.concat(
                RepeatCommand.of(parsed(), fit, plugins)
                    .map(command -> "To repeat this fit: " + command)
                    .stream(),
                Stream.of(FitSummary.files(fit, folder)))
            .toList());
    return fit.converged() ? DONE : NOT_CONVERGED;
  }
}
