package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import org.jointnet.io.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jointnet summary}. */
@Command(name = "summary", description = "Print a saved fit's summary again.")
final class SummaryCommand extends Subcommand {
  @Parameters(paramLabel = "FIT_DIR", description = "A folder that 'fit' or 'compare' wrote.")
  private Path folder = Path.of("");

  @Override
  int run(Terminal terminal) {
    terminal.show(ResultFolder.read(folder), folder, List::of);
    return DONE;
  }
}
