package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** Writes each network's weights and estimates as full matrices, a row at a time. */
public final class MatrixTables {
  private static final int LONGEST_NAME = 40;

  private MatrixTables() {}

  public static void write(Fit fit, Path folder) throws IOException {
    Files.createDirectory(folder);
    List<Network> networks = fit.estimate().networksAndLayers();
    for (int k = 0; k < networks.size(); k++) {
      Network network = networks.get(k);
      // The number tells apart the names that differ only in what a file's name cannot hold.
      String safe = network.name().replaceAll("[^A-Za-z0-9_-]", "_");
      String name =
          (k + 1) + "-" + safe.substring(0, Math.min(LONGEST_NAME, safe.length())) + ".csv";
      write(
          network.matrix().map(i -> 0, network::weight),
          fit.variables(),
          folder.resolve("weight-" + name));
      write(network.matrix(), fit.variables(), folder.resolve("estimate-" + name));
    }
  }

  private static void write(SymmetricMatrix matrix, List<String> variables, Path file)
      throws IOException {
    try (CsvOut out =
        new CsvOut(file, Stream.concat(Stream.of("variable"), variables.stream()).toList())) {
      for (int i = 0; i < matrix.size(); i++) {
        out.text(variables.get(i));
        for (int j = 0; j < matrix.size(); j++) {
          out.number(matrix.get(i, j));
        }
        out.endRow();
      }
    }
  }
}
