package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.core.Journal;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import picocli.CommandLine.ArgGroup;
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
          "One table with a group column, or one a group: CSV, TSV, xlsx, sav, dta or h5ad, gzipped"
              + " or not; - is standard input.")
  private List<Path> files = new ArrayList<>();

  @ArgGroup(validate = false, heading = "%nThe data:%n")
  private ReadOptions read = new ReadOptions();

  @ArgGroup(validate = false, heading = "%nTheir preparation:%n")
  private PreparationOptions preparation = new PreparationOptions();

  @ArgGroup(validate = false, heading = "%nThe model:%n")
  private ModelOptions model = new ModelOptions();

  @ArgGroup(validate = false, heading = "%nThe results:%n")
  private ResultOptions results = new ResultOptions();

  @ArgGroup(validate = false, heading = "%nThe run:%n")
  private RunOptions run = new RunOptions();

  abstract Fit analyse(JointNet jointNet, Dataset data, FitOptions options);

  @Override
  final int run(Terminal terminal) {
    FitOptions options = results.addTo(preparation.addTo(model.options()));
    Path folder = run.folder(TableReader.stem(files.get(0)) + "-" + name(), files);
    Dataset data = read.reader().withTypes(options.attributes()).read(files);
    Journal journal = run.journal(folder, terminal);
    Plugins plugins = plugins();
    Fit fit =
        run.with(
            plugins, terminal, jointNet -> analyse(jointNet.withJournal(journal), data, options));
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
