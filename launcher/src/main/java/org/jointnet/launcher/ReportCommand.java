package org.jointnet.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jointnet.api.InputException;
import org.jointnet.api.Parameter;
import org.jointnet.api.result.Fit;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.KnowledgeReader;
import org.jointnet.io.ReportOptions;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.folder.SavedReport;
import org.jointnet.report.ReportPage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet report}. */
@Command(
    name = "report",
    description = "Draw a saved fit's report again with other options, or save its figures.",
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
      description =
          "A table of the variables' attributes, to colour by; columns x and y place them.")
  private @Nullable Path nodes;

  @Option(
      names = "--max-edges",
      paramLabel = "N",
      description = "The most pairs that are drawn at once, strongest first (default: 1500).")
  private @Nullable Integer maxEdges;

  @Option(names = "--matrices", description = "Also write each network as a full matrix.")
  private boolean matrices;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      description = "Save every figure as SVG and PNG, by an installed Chromium, Chrome or Edge.")
  private @Nullable Path figures;

  @Option(
      names = "--edges",
      paramLabel = "WHICH",
      description = "The edges in those figures: supported (the default), specific or fit.")
  private @Nullable String edges;

  @Option(
      names = "--width",
      paramLabel = "MM",
      description = "Their printed width in millimetres (default: 180).")
  private @Nullable Integer width;

  @Override
  int run(Terminal terminal) {
    ReportOptions options =
        Fluent.of(ReportOptions.defaults().withMatrices(matrices))
            .with(title, ReportOptions::withTitle)
            .with(maxEdges, ReportOptions::withMaxEdges)
            .with(width, ReportOptions::withWidth)
            .value();
    Fit fit =
        Fluent.of(ResultFolder.read(folder))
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
    if (figures != null) {
      List<Path> files =
          ResultFolder.figures(
              nodes != null
                  ? fit
                  : fit.toBuilder().attributes(SavedReport.attributes(folder, fit)).build(),
              figures,
              options,
              edges == null
                  ? ""
                  : Parameter.choice("--edges", "", "supported", "specific", "fit").parse(edges));
      terminal.print(
          List.of(
              "Saved "
                  + Phrases.count(files.size() / 2, "figure")
                  + " in "
                  + figures
                  + ", as SVG and PNG, with their captions in captions.txt."));
      terminal.detail(
          json ->
              json.name("figures")
                  .array(files.stream().map(file -> file.toAbsolutePath().toString()).toList()));
    } else if (edges != null || width != null) {
      throw new InputException(
          (edges != null ? "--edges" : "--width")
              + " is for --figures. Add that, or leave it out.");
    }
    if (figures == null || title != null || nodes != null || maxEdges != null || matrices) {
      ResultFolder.redraw(fit, folder, options);
      terminal.print(List.of("The report is " + folder.resolve("report.html")));
      if (figures == null) {
        terminal.detail(
            json -> {
              json.name("methods").array(ReportPage.methods(fit));
              json.name("drawing")
                  .object(
                      fit,
                      own ->
                          ReportPage.writeDrawing(
                              own, Objects.requireNonNullElse(maxEdges, 1500), json));
            });
      }
    }
    return DONE;
  }
}
