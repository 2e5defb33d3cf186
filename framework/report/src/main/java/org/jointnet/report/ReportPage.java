package org.jointnet.report;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.report.json.JsonOut;

/** Puts the page's sources and a fit's data into one file that needs no other. */
public final class ReportPage {
  /** The page's modules, each after those that it imports. They are joined into one scope. */
  private static final List<String> MODULES =
      List.of(
          "dom.js",
          "data.js",
          "contrast.js",
          "shown.js",
          "cells.js",
          "part.js",
          "palette.js",
          "layout.js",
          "labels.js",
          "scene.js",
          "drawing.js",
          "legend.js",
          "overview.js",
          "save.js",
          "panel.js",
          "networks.js",
          "controls.js",
          "charts.js",
          "figure.js",
          "dots.js",
          "stability.js",
          "matrix.js",
          "order.js",
          "trends.js",
          "tuning.js",
          "table.js",
          "sections.js",
          "verdicts.js",
          "circle.js",
          "lagged.js",
          "text.js",
          "contents.js",
          "export.js",
          "main.js");

  private ReportPage() {}

  /** Takes what writes the fields that the page shares with {@code fit.json}. */
  public static void write(
      Fit fit, JsonOut.Body<JsonOut> summary, Optional<String> title, int maxEdges, Path file)
      throws IOException {
    // The template's text and the names of its slots alternate.
    String[] parts = text("page.html").split("@@", -1);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int p = 0; p < parts.length; p++) {
        out.write(
            p % 2 == 0
                ? parts[p].getBytes(StandardCharsets.UTF_8)
                : switch (parts[p]) {
                  case "data" ->
                      data(fit, summary, title, maxEdges).getBytes(StandardCharsets.UTF_8);
                  case "script" -> script().getBytes(StandardCharsets.UTF_8);
                  default -> bytes(parts[p]);
                });
      }
    }
  }

  /**
   * Writes into an open object the variables that the page draws at first, and their places in each
   * layout.
   */
  public static void writeDrawing(Fit fit, int maxEdges, JsonOut json) throws IOException {
    Map<String, Drawing> drawings = Drawing.of(fit, new ListedPairs(fit, maxEdges), maxEdges);
    boolean supported =
        drawings.containsKey("supported")
            && fit.verdicts().stream()
                .anyMatch(
                    verdicts ->
                        verdicts.judgedGroups().stream()
                            .anyMatch(k -> !verdicts.supportedIn(k).isEmpty()));
    Objects.requireNonNull(drawings.get(supported ? "supported" : "all")).write(json);
  }

  /** Returns the paragraph for a paper's methods, and then each work that it cites. */
  public static List<String> methods(Fit fit) {
    MethodsParagraph methods = new MethodsParagraph(fit);
    return Stream.concat(Stream.of(methods.text()), methods.references().stream()).toList();
  }

  /** With every "&lt;" escaped, no name can end the script element that holds the JSON. */
  private static String data(
      Fit fit, JsonOut.Body<JsonOut> summary, Optional<String> title, int maxEdges)
      throws IOException {
    StringWriter text = new StringWriter();
    try (JsonOut json = new JsonOut(text, false)) {
      new ReportData(fit, json).write(summary, title, maxEdges);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static String script() throws IOException {
    StringBuilder script = new StringBuilder();
    for (String module : MODULES) {
      String source = text(module);
      while (source.contains("\nimport ")) {
        int start = source.indexOf("\nimport ");
        source = source.substring(0, start) + source.substring(source.indexOf(';', start) + 1);
      }
      script.append(source.replace("\nexport ", "\n"));
    }
    return script.toString();
  }

  private static String text(String name) throws IOException {
    return new String(bytes(name), StandardCharsets.UTF_8);
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = ReportPage.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }
}
