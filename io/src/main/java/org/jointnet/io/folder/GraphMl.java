package org.jointnet.io.folder;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** Writes all networks as one undirected graph, with an edge for each row of {@code edges.csv}. */
public final class GraphMl {
  private final Fit fit;
  private final Writer out;
  private final List<Network> networks;
  private final List<String> own;
  private final Set<String> nodeKeys = new LinkedHashSet<>();

  private GraphMl(Fit fit, Writer out) {
    this.fit = fit;
    this.out = out;
    networks = fit.estimate().networksAndLayers();
    own = NetworkTables.columnsOf(fit.estimate(), Network::columns);
  }

  public static void write(Fit fit, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      GraphMl graph = new GraphMl(fit, out);
      out.write(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
              + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
      graph.keys();
      out.write("<graph id=\"jointnet\" edgedefault=\"undirected\">\n");
      graph.nodes();
      for (Network network : graph.networks) {
        graph.edges(network);
      }
      out.write("</graph>\n</graphml>\n");
    }
  }

  private void keys() throws IOException {
    nodeKey("name", "string");
    nodeKey("label", "string");
    for (String column : fit.attributes().columns()) {
      nodeKey(column, "string");
    }
    for (Network network : networks) {
      nodeKey("degree_" + network.name(), "int");
    }
    // Gephi takes the keys r, g and b for a colour, and merges parallel edges unless they differ
    // in the XML attribute label. The key of that name only shows it.
    key("group", "edge", "group", "string");
    key("label", "edge", "label", "string");
    key("estimate", "edge", "estimate", "double");
    key("weight", "edge", "weight", "double");
    key("absolute_weight", "edge", "absolute_weight", "double");
    key("shared", "edge", "shared", "boolean");
    for (int c = 0; c < own.size(); c++) {
      key("c" + c, "edge", own.get(c), "double");
    }
  }

  /** Readers keep a node's own identifier under "id". */
  private void nodeKey(String name, String type) throws IOException {
    if (name.equals("id") || !nodeKeys.add(name)) {
      nodeKey(name + "_", type);
    } else {
      key("v" + (nodeKeys.size() - 1), "node", name, type);
    }
  }

  private void key(String id, String owner, String name, String type) throws IOException {
    out.write(
        "<key id=\""
            + id
            + "\" for=\""
            + owner
            + "\" attr.name=\""
            + escaped(name)
            + "\" attr.type=\""
            + type
            + "\"/>\n");
  }

  private void nodes() throws IOException {
    List<int[]> degrees = networks.stream().map(Network::degrees).toList();
    for (int j = 0; j < fit.variables().size(); j++) {
      String variable = fit.variables().get(j);
      List<String> values = new ArrayList<>(List.of(variable, variable));
      for (String column : fit.attributes().columns()) {
        values.add(fit.attributes().get(variable, column));
      }
      for (int[] degree : degrees) {
        values.add(Integer.toString(degree[j]));
      }
      StringBuilder line = new StringBuilder("<node id=\"n").append(j).append("\">");
      for (int v = 0; v < values.size(); v++) {
        data(line, "v" + v, escaped(values.get(v)));
      }
      out.append(line.append("</node>\n"));
    }
  }

  private void edges(Network network) throws IOException {
    String group = escaped(network.name());
    SymmetricMatrix matrix = network.matrix();
    StringBuilder line = new StringBuilder();
    for (int e = 0; e < network.edgeCount(); e++) {
      line.setLength(0);
      line.append("<edge source=\"n")
          .append(matrix.row(e))
          .append("\" target=\"n")
          .append(matrix.column(e))
          .append("\" label=\"")
          .append(group)
          .append("\">");
      data(line, "group", group);
      data(line, "label", group);
      data(line, "estimate", matrix.value(e));
      data(line, "weight", network.weight(e));
      data(line, "absolute_weight", Math.abs(network.weight(e)));
      data(
          line,
          "shared",
          Boolean.toString(fit.estimate().isShared(matrix.row(e), matrix.column(e))));
      for (int c = 0; c < own.size(); c++) {
        data(line, "c" + c, network.value(own.get(c), e));
      }
      out.append(line.append("</edge>\n"));
    }
  }

  private static void data(StringBuilder line, String key, double value) {
    if (Double.isFinite(value)) {
      data(line, key, NumberOutput.toString(value, true));
    }
  }

  private static void data(StringBuilder line, String key, String value) {
    line.append("<data key=\"").append(key).append("\">").append(value).append("</data>");
  }

  /** A control character that XML cannot hold becomes the replacement character. */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\t', '\n', '\r' -> escaped.append("&#").append((int) c).append(';');
        default -> escaped.append(c < ' ' || c >= 0xFFFE ? (char) 0xFFFD : c);
      }
    }
    return escaped.toString();
  }
}
