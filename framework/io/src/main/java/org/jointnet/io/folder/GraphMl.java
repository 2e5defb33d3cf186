package org.jointnet.io.folder;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.EnumWords;

/**
 * Writes all networks as one undirected graph, with an edge for each row of {@code edges.csv}; and
 * any lagged effects as a directed one, since few programs read both in one. Each has a second
 * file, of the supported edges whether the fit has them or not.
 */
public final class GraphMl {
  private final Fit fit;
  private final Writer out;
  private final List<Layer> networks;
  private final List<String> own;
  private final Optional<Verdicts> verdicts;
  private final Set<String> nodeKeys = new LinkedHashSet<>();

  /** A network, directed or not. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Layer(String name, int[] degrees, int edges, IntFunction<Edge> edge) {
    /** Returns the network of a group's supported edges, with their unpenalised weights. */
    static Layer supported(
        Fit fit, Verdicts verdicts, int group, ToDoubleBiFunction<Integer, Integer> estimate) {
      List<Verdicts.Pair> pairs = verdicts.supportedIn(group);
      int[] degrees = new int[fit.variables().size()];
      pairs.stream()
          .flatMapToInt(pair -> IntStream.of(pair.source(), pair.target()))
          .forEach(j -> degrees[j]++);
      return new Layer(
          fit.estimate().networks().get(group).name(),
          degrees,
          pairs.size(),
          e -> {
            Verdicts.Pair pair = pairs.get(e);
            return new Edge(
                pair.source(),
                pair.target(),
                estimate.applyAsDouble(pair.source(), pair.target()),
                pair.associations().get(group).weight(),
                pair.verdict() == Verdicts.Verdict.SHARED,
                column -> Double.NaN);
          });
    }
  }

  private record Edge(
      int source,
      int target,
      double estimate,
      double weight,
      boolean shared,
      ToDoubleFunction<String> column) {}

  private GraphMl(
      Fit fit, Writer out, List<Layer> networks, List<String> own, Optional<Verdicts> verdicts) {
    this.verdicts = verdicts;
    this.fit = fit;
    this.out = out;
    this.networks = networks;
    this.own = own;
  }

  public static void write(Fit fit, Path folder) throws IOException {
    Estimate estimate = fit.estimate();
    write(
        fit,
        folder.resolve("network.graphml"),
        "undirected",
        estimate.networksAndLayers().stream().map(network -> layer(network, estimate)).toList(),
        estimate.columnsOf(Network::columns),
        fit.verdicts());
    if (fit.verdicts().isPresent()) {
      write(
          fit,
          folder.resolve("supported.graphml"),
          "undirected",
          IntStream.range(0, estimate.networks().size())
              .mapToObj(
                  k ->
                      Layer.supported(
                          fit, fit.verdicts().get(), k, estimate.networks().get(k).matrix()::get))
              .toList(),
          List.of(),
          fit.verdicts());
    }
    if (fit.laggedVerdicts().isPresent()) {
      write(
          fit,
          folder.resolve("lagged-supported.graphml"),
          "directed",
          IntStream.range(0, estimate.lagged().size())
              .mapToObj(
                  k ->
                      Layer.supported(
                          fit, fit.laggedVerdicts().get(), k, estimate.lagged().get(k)::estimateOf))
              .toList(),
          List.of(),
          fit.laggedVerdicts());
    }
    if (!estimate.lagged().isEmpty()) {
      write(
          fit,
          folder.resolve("lagged.graphml"),
          "directed",
          IntStream.range(0, estimate.lagged().size()).mapToObj(k -> lagged(fit, k)).toList(),
          estimate.lagged().get(0).columns(),
          fit.laggedVerdicts());
    }
  }

  private static Layer layer(Network network, Estimate estimate) {
    SymmetricMatrix matrix = network.matrix();
    return new Layer(
        network.name(),
        network.degrees(),
        network.edgeCount(),
        e ->
            new Edge(
                matrix.row(e),
                matrix.column(e),
                matrix.value(e),
                network.weight(e),
                estimate.isShared(matrix.row(e), matrix.column(e)),
                column -> network.value(column, e)));
  }

  private static Layer lagged(Fit fit, int k) {
    DirectedNetwork network = fit.estimate().lagged().get(k);
    int[] degrees = new int[network.size()];
    IntStream.range(0, network.edgeCount())
        .flatMap(e -> IntStream.of(network.source(e), network.target(e)))
        .forEach(j -> degrees[j]++);
    return new Layer(
        network.name(),
        degrees,
        network.edgeCount(),
        e -> {
          int i = network.source(e);
          int j = network.target(e);
          double weight =
              fit.laggedVerdicts()
                  .flatMap(verdicts -> verdicts.from(i, j))
                  .map(pair -> pair.associations().get(k).weight())
                  .filter(Double::isFinite)
                  .orElse(network.estimate(e));
          return new Edge(
              i,
              j,
              network.estimate(e),
              weight,
              fit.estimate().lagged().stream().allMatch(other -> other.indexOf(i, j) >= 0),
              column -> network.value(column, e));
        });
  }

  private static void write(
      Fit fit,
      Path file,
      String direction,
      List<Layer> networks,
      List<String> own,
      Optional<Verdicts> verdicts)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      GraphMl graph = new GraphMl(fit, out, networks, own, verdicts);
      out.write(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
              + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
      graph.keys();
      out.write("<graph id=\"jointnet\" edgedefault=\"" + direction + "\">\n");
      graph.nodes();
      for (int k = 0; k < networks.size(); k++) {
        graph.edges(k);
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
    for (Layer network : networks) {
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
    if (verdicts.isPresent()) {
      key("verdict", "edge", "verdict", "string");
      for (String name : List.of("supported", "in_fit")) {
        key(name, "edge", name, "boolean");
      }
      for (String name : List.of("unpenalised_weight", "unpenalised_lower", "unpenalised_upper")) {
        key(name, "edge", name, "double");
      }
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
    List<int[]> degrees = networks.stream().map(Layer::degrees).toList();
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

  private void edges(int index) throws IOException {
    Layer network = networks.get(index);
    String group = escaped(network.name());
    StringBuilder line = new StringBuilder();
    for (int e = 0; e < network.edges(); e++) {
      Edge edge = network.edge().apply(e);
      line.setLength(0);
      line.append("<edge source=\"n")
          .append(edge.source())
          .append("\" target=\"n")
          .append(edge.target())
          .append("\" label=\"")
          .append(group)
          .append("\">");
      data(line, "group", group);
      data(line, "label", group);
      data(line, "estimate", edge.estimate());
      data(line, "weight", edge.weight());
      data(line, "absolute_weight", Math.abs(edge.weight()));
      data(line, "shared", Boolean.toString(edge.shared()));
      for (int c = 0; c < own.size(); c++) {
        data(line, "c" + c, edge.column().applyAsDouble(own.get(c)));
      }
      verdicts
          .filter(all -> index < all.smallestVisible().size())
          .flatMap(all -> all.from(edge.source(), edge.target()))
          .ifPresent(pair -> verdict(line, pair, pair.associations().get(index), edge));
      out.append(line.append("</edge>\n"));
    }
  }

  private static void verdict(
      StringBuilder line, Verdicts.Pair pair, Verdicts.Association own, Edge edge) {
    data(line, "verdict", EnumWords.of(pair.verdict()));
    data(line, "supported", Boolean.toString(own.supported()));
    data(line, "in_fit", Boolean.toString(edge.estimate() != 0));
    data(line, "unpenalised_weight", own.weight());
    data(line, "unpenalised_lower", own.lower());
    data(line, "unpenalised_upper", own.upper());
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
