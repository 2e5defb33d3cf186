package org.jointnet.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.io.folder.AnalysisTables;
import org.jointnet.io.folder.ComparisonTable;
import org.jointnet.io.folder.DomainTable;
import org.jointnet.io.folder.FitJson;
import org.jointnet.io.folder.GraphMl;
import org.jointnet.io.folder.LaggedTables;
import org.jointnet.io.folder.NetworkTables;
import org.jointnet.io.folder.SavedFit;
import org.jointnet.io.folder.SideTables;
import org.jointnet.io.folder.VerdictTables;
import org.jointnet.report.Figures;

/** Saves a fit as a folder of tables, and loads it again with every number as it was. */
public final class ResultFolder {
  private ResultFolder() {}

  /**
   * Saves a fit, whole or not at all, as {@link OutputFolder} does.
   *
   * @throws InputException if the folder holds something else, or cannot be written
   */
  public static void write(Fit fit, Path folder) {
    write(fit, folder, ReportOptions.defaults());
  }

  /**
   * Saves a fit with its report drawn as the options say.
   *
   * @throws InputException if the folder holds something else, or cannot be written
   */
  public static void write(Fit fit, Path folder, ReportOptions options) {
    OutputFolder.write(
        folder,
        staged ->
            together(
                staged,
                tables(fit),
                beside -> {
                  options.write(fit, beside);
                  GraphMl.write(fit, beside);
                }));
  }

  /**
   * Writing takes a good part of a short run, so the tables and the pictures are written side by
   * side.
   */
  private static void together(
      Path folder, OutputFolder.Contents first, OutputFolder.Contents second) throws IOException {
    FutureTask<Path> other =
        new FutureTask<>(
            () -> {
              second.writeTo(folder);
              return folder;
            });
    new Thread(other, "jointnet-report").start();
    try {
      try {
        first.writeTo(folder);
      } finally {
        other.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the run was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw (Error) Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Draws the report of a saved fit again, adds its graphs if it lacks them, and leaves the
   * folder's other files as they are.
   *
   * @throws InputException if it cannot be written
   */
  public static void redraw(Fit fit, Path folder, ReportOptions options) {
    OutputFolder.add(
        folder,
        staged -> {
          options.write(fit, staged);
          if (!Files.exists(folder.resolve("network.graphml"))) {
            GraphMl.write(fit, staged);
          }
        });
  }

  /**
   * Saves each figure of a fit's report as SVG and PNG, by an installed Chromium, Chrome or Edge,
   * with their captions in captions.txt. Files of the same names are replaced, and the folder's
   * others stay.
   *
   * @param edges "supported", "specific" or "fit"; or empty, for those that the page opens with
   * @return the figures' files
   * @throws InputException if there is no such browser, or the folder cannot be written
   */
  public static List<Path> figures(Fit fit, Path folder, ReportOptions options, String edges) {
    Map<String, byte[]> files;
    try {
      Path scratch = Files.createTempDirectory("jointnet-figures");
      try {
        options.withMatrices(false).write(fit, scratch);
        files = Figures.of(scratch.resolve("report.html"), edges, options.width(), scratch);
      } finally {
        try (Stream<Path> all = Files.walk(scratch)) {
          all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
      }
      Files.createDirectories(folder);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
    } catch (IOException e) {
      throw new InputException(
          "The figures could not be made in "
              + folder
              + " ("
              + e.getMessage()
              + "). Check that folder, and the one for temporary files.",
          e);
    }

    return files.keySet().stream()
        .filter(name -> !name.endsWith(".txt"))
        .map(folder::resolve)
        .toList();
  }

  /** Returns the files that a fit is loaded from, for a folder that is to hold others too. */
  public static OutputFolder.Contents tables(Fit fit) {
    return folder -> {
      NetworkTables.write(fit, folder);
      SideTables.write(fit, folder);
      ComparisonTable.write(fit, folder);
      VerdictTables.write(fit, folder);
      LaggedTables.write(fit, folder);
      DomainTable.write(fit, folder);
      AnalysisTables.write(fit, folder);
      FitJson.write(fit, folder);
    };
  }

  /**
   * Loads a fit that this or any earlier release saved.
   *
   * @throws InputException if the folder is no result, is damaged, or is of a newer format
   */
  public static Fit read(Path folder) {
    return SavedFit.read(folder);
  }
}
