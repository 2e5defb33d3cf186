package org.jointnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.io.folder.FitJson;
import org.jointnet.io.folder.MatrixTables;
import org.jointnet.report.Figures;
import org.jointnet.report.ReportPage;
import org.jspecify.annotations.Nullable;

/** How a fit is presented in its folder. Immutable. */
public final class ReportOptions {
  private final @Nullable String title;
  private final int maxEdges;
  private final boolean matrices;
  private final int width;

  private ReportOptions(@Nullable String title, int maxEdges, boolean matrices, int width) {
    this.title = title;
    this.width = width;
    this.maxEdges = maxEdges;
    this.matrices = matrices;
  }

  /**
   * Returns the usual options: the input's name as the title, 1500 pairs drawn, and no matrices.
   */
  public static ReportOptions defaults() {
    return new ReportOptions(null, 1500, false, Figures.WIDTH);
  }

  /** Returns these options with the page's heading. */
  public ReportOptions withTitle(String text) {
    return new ReportOptions(text, maxEdges, matrices, width);
  }

  /**
   * Returns these options with the most pairs that are drawn at once. A third as many variables
   * are.
   */
  public ReportOptions withMaxEdges(int count) {
    if (count < 6 || count > 30_000) {
      throw new InputException(
          "The most edges to draw must be from 6 to 30000, not " + count + ".");
    }
    return new ReportOptions(title, count, matrices, width);
  }

  /** Returns these options with each network also written as full matrices. */
  public ReportOptions withMatrices(boolean write) {
    return new ReportOptions(title, maxEdges, write, width);
  }

  /**
   * Returns these options with the printed width of saved figures in millimetres; by default 180.
   */
  public ReportOptions withWidth(int millimetres) {
    if (millimetres < 80 || millimetres > 1000) {
      throw new InputException(
          "The figures' width must be from 80 to 1000 mm, not " + millimetres + ".");
    }
    return new ReportOptions(title, maxEdges, matrices, millimetres);
  }

  int width() {
    return width;
  }

  /** Writes the page, and the matrices if they are wanted. */
  void write(Fit fit, Path folder) throws IOException {
    ReportPage.write(
        fit,
        json -> FitJson.fields(fit, json),
        Optional.ofNullable(title),
        maxEdges,
        folder.resolve("report.html"));
    if (matrices) {
      MatrixTables.write(fit, folder.resolve("matrices"));
    }
  }
}
