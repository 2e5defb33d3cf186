package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.result.Fit;
import org.jointnet.core.options.FitOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jointnet fit}. */
@Command(
    name = "fit",
    description = "Estimate each group's network, and the edges that they share.",
    footer = {
      "",
      "Examples:",
      "  jointnet fit examples/wine.csv",
      "  jointnet fit liver.csv brain.csv --method hierarchical --tuner cv --out tissues"
    })
final class FitCommand extends Subcommand {
  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "One table with a group column, or one a group: CSV, TSV or xlsx, gzipped or not; - is"
              + " standard input.")
  private List<Path> files = new ArrayList<>();

  @ArgGroup(validate = false, heading = "%nThe data:%n")
  private ReadOptions read = new ReadOptions();

  @ArgGroup(validate = false, heading = "%nTheir preparation:%n")
  private PreparationOptions preparation = new PreparationOptions();

  @ArgGroup(validate = false, heading = "%nThe model:%n")
  private ModelOptions model = new ModelOptions();

  @ArgGroup(validate = false, heading = "%nThe run:%n")
  private RunOptions run = new RunOptions();

  @Override
  int run(Terminal terminal) {
    FitOptions options = preparation.addTo(model.options());
    Path folder = run.folder(TableReader.stem(files.get(0)) + "-fit", files);
    Fit fit = run.jointNet(plugins(), terminal).fit(read.reader().read(files), options);
    ResultFolder.write(fit, folder);
    terminal.warn(fit.warnings());
    terminal.print(FitSummary.lines(fit, folder));
    return fit.converged() ? DONE : NOT_CONVERGED;
  }
}
