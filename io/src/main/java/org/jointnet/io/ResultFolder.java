package org.jointnet.io;

import java.nio.file.Path;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Fit;
import org.jointnet.io.folder.FitJson;
import org.jointnet.io.folder.NetworkTables;
import org.jointnet.io.folder.SavedFit;

/** Saves a fit as a folder of tables, and loads it again with every number as it was. */
public final class ResultFolder {
  private ResultFolder() {}

  /**
   * Saves a fit, whole or not at all, as {@link OutputFolder} does.
   *
   * @throws InputException if the folder holds something else, or cannot be written
   */
  public static void write(Fit fit, Path folder) {
    OutputFolder.write(
        folder,
        staging -> {
          NetworkTables.write(fit, staging);
          FitJson.write(fit, staging);
        });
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
