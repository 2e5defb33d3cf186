package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jointnet.api.result.Fit;
import org.jointnet.io.ResultFolder;
import org.jointnet.lab.Measure;
import org.jointnet.lab.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jointnet score}. */
@Command(
    name = "score",
    description = "Measure how close a fit is to the true networks of a simulation.")
final class ScoreCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FIT_DIR", description = "A folder that 'fit' wrote.")
  private Path fit = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "TRUTH_DIR",
      description = "The folder that 'simulate' wrote.")
  private Path truth = Path.of("");

  @Override
  int run(Terminal terminal) {
    Fit target = ResultFolder.read(truth);
    if (!target.provenance().method().equals("truth")) {
      terminal.warn(
          List.of(
              truth
                  + " holds an estimate, not a simulation's truth. The fit's folder comes first."));
    }
    Score score = Score.of(ResultFolder.read(fit), target, plugins().defaultSolver());
    TextTable table = new TextTable();
    for (Measure measure : Measure.values()) {
      double value = score.get(measure);
      if (!Double.isNaN(value)) {
        table.add(
            measure.label(),
            String.format(Locale.ROOT, "%.6f", Math.abs(value) < 5e-7 ? 0 : value));
      }
    }
    terminal.print(table.lines());
    return DONE;
  }
}
