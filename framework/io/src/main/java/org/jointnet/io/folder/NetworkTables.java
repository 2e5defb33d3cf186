package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;

/** Writes networks as {@code edges.csv}, {@code nodes.csv} and {@code coefficients.csv}. */
public final class NetworkTables {
  static final String EDGES = "edges.csv";
  static final String NODES = "nodes.csv";
  static final String COEFFICIENTS = "coefficients.csv";
  static final List<String> EDGE_COLUMNS =
      List.of("group", "source", "target", "estimate", "weight", "shared");
  static final List<String> NODE_COLUMNS =
      List.of("group", "variable", "mean", "scale", "diagonal", "degree");
  static final List<String> COEFFICIENT_COLUMNS =
      List.of("group", "response", "predictor", "estimate");

  private NetworkTables() {}

  public static void write(Fit fit, Path folder) throws IOException {
    writeEdges(fit, folder.resolve(EDGES));
    writeNodes(fit, folder.resolve(NODES));
    if (!fit.estimate().coefficients().isEmpty()) {
      writeCoefficients(fit, folder.resolve(COEFFICIENTS));
    }
  }

  private static void writeEdges(Fit fit, Path file) throws IOException {
    Estimate estimate = fit.estimate();
    List<String> own = estimate.columnsOf(Network::columns);
    try (CsvOut out =
        new CsvOut(file, Stream.concat(EDGE_COLUMNS.stream(), own.stream()).toList())) {
      for (Network network : estimate.networksAndLayers()) {
        SymmetricMatrix matrix = network.matrix();
        for (int e = 0; e < network.edgeCount(); e++) {
          out.text(network.name())
              .text(fit.variables().get(matrix.row(e)))
              .text(fit.variables().get(matrix.column(e)))
              .number(matrix.value(e))
              .number(network.weight(e))
              .flag(estimate.isShared(matrix.row(e), matrix.column(e)));
          for (String column : own) {
            out.number(network.value(column, e));
          }
          out.endRow();
        }
      }
    }
  }

  private static void writeNodes(Fit fit, Path file) throws IOException {
    List<Network> networks = fit.estimate().networksAndLayers();
    List<String> measures = fit.estimate().columnsOf(Network::nodeColumns);
    try (CsvOut out =
        new CsvOut(file, Stream.concat(NODE_COLUMNS.stream(), measures.stream()).toList())) {
      for (int k = 0; k < networks.size(); k++) {
        Network network = networks.get(k);
        Scaling scaling = k < fit.scalings().size() ? fit.scalings().get(k) : null;
        int[] degrees = network.degrees();
        for (int j = 0; j < degrees.length; j++) {
          out.text(network.name())
              .text(fit.variables().get(j))
              .number(scaling == null ? Double.NaN : scaling.mean(j))
              .number(scaling == null ? Double.NaN : scaling.scale(j))
              .number(network.matrix().diagonal(j))
              .number(degrees[j]);
          for (String measure : measures) {
            out.number(network.nodeValue(measure, j));
          }
          out.endRow();
        }
      }
    }
  }

  private static void writeCoefficients(Fit fit, Path file) throws IOException {
    try (CsvOut out = new CsvOut(file, COEFFICIENT_COLUMNS)) {
      for (int k = 0; k < fit.estimate().coefficients().size(); k++) {
        Coefficients coefficients = fit.estimate().coefficients().get(k);
        for (int j = 0; j < fit.variables().size(); j++) {
          for (int a = 0; a < coefficients.count(j); a++) {
            out.text(fit.estimate().networks().get(k).name())
                .text(fit.variables().get(j))
                .text(fit.variables().get(coefficients.predictor(j, a)))
                .number(coefficients.value(j, a))
                .endRow();
          }
        }
      }
    }
  }
}
