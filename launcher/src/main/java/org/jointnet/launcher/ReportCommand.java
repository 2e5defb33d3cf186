package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import org.jointnet.api.result.Fit;
import org.jointnet.io.KnowledgeReader;
import org.jointnet.io.ReportOptions;
import org.jointnet.io.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet report}. */
@Command(
    name = "report",
    description = "Draw a saved fit's report again, with other options.",
    footer = {
      "",
      "Example:",
      "  jointnet report wine-fit --title 'Three cultivars' --nodes kinds.csv"
    })
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FIT_DIR", description = "A folder that 'fit' or 'compare' wrote.")
  private Path folder = Path.of("");

  @Option(names = "--title", paramLabel = "TEXT", description = "The page's heading.")
  private @Nullable String title;

  @Option(
      names = "--nodes",
      paramLabel = "FILE",
      description = "A table of the variables' attributes, to colour by.")
  private @Nullable Path nodes;

  @Option(
      names = "--max-edges",
      paramLabel = "N",
      description = "The most pairs that are drawn at once, strongest first (default: 1500).")
  private @Nullable Integer maxEdges;

  @Option(names = "--matrices", description = "Also write each network as a full matrix.")
  private boolean matrices;

  @Override
  int run(Terminal terminal) {
    ReportOptions options =
        Chain.of(ReportOptions.defaults().withMatrices(matrices))
            .with(title, ReportOptions::withTitle)
            .with(maxEdges, ReportOptions::withMaxEdges)
            .value();
    Fit fit =
        Chain.of(ResultFolder.read(folder))
            .with(
                nodes,
                (saved, file) ->
                    saved.toBuilder().attributes(KnowledgeReader.attributes(file)).build())
            .value();
    long unlisted =
        nodes == null
            ? 0
            : fit.variables().stream().filter(name -> !fit.attributes().has(name)).count();
    if (unlisted > 0) {
      terminal.warn(
          List.of(
              nodes + " lacks " + unlisted + " of the fit's variables, which are drawn in grey."));
    }
    ResultFolder.redraw(fit, folder, options);
    terminal.print(List.of("The report is " + folder.resolve("report.html")));
    return DONE;
  }
}
