package org.jointnet.io;

import java.nio.file.Path;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.io.folder.FitJson;
import org.jointnet.io.folder.NetworkTables;
import org.jointnet.io.folder.SavedFit;
import org.jointnet.io.folder.SideTables;

/** Saves a fit as a folder of tables, and loads it again with every number as it was. */
public final class ResultFolder {
  private ResultFolder() {}

  /**
   * Saves a fit, whole or not at all, as {@link OutputFolder} does.
   *
   * @throws InputException if the folder holds something else, or cannot be written
   */
  public static void write(Fit fit, Path folder) {
    OutputFolder.write(folder, tables(fit));
  }

  /** Returns the files that a fit is loaded from, for a folder that is to hold others too. */
  public static OutputFolder.Contents tables(Fit fit) {
    return folder -> {
      NetworkTables.write(fit, folder);
      SideTables.write(fit, folder);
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
