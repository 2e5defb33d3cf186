package org.jointnet.io.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Model;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.SymmetricMatrix;

/** Reads back what {@link NetworkTables} wrote. */
final class SavedNetworks {
  private static final int MEAN = 0;
  private static final int SCALE = 1;
  private static final int DIAGONAL = 2;

  private final Path folder;
  private final List<String> names;
  private final Map<String, Integer> networkIndex;
  private final List<String> variables = new ArrayList<>();
  private final Map<String, Integer> variableIndex;
  private final List<String> nodeHeader;

  /** For each network and variable, the numbers of its row. */
  private final List<List<double[]>> nodes;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
  private record Edge(int source, int target, double[] numbers) {}

  /** Takes the names of the groups and then the layers. */
  SavedNetworks(Path folder, List<String> names) throws IOException {
    this.folder = folder;
    this.names = names;
    networkIndex = CsvIn.indices(names);
    nodes = lists(names.size());
    nodeHeader =
        CsvIn.read(
            folder.resolve(NetworkTables.NODES),
            NetworkTables.NODE_COLUMNS,
            row -> {
              int k = row.index(0, networkIndex);
              int j = nodes.get(k).size();
              if (k == 0) {
                variables.add(row.text(1));
              } else if (j >= variables.size() || !variables.get(j).equals(row.text(1))) {
                throw row.damaged("the variables are out of order");
              }
              nodes.get(k).add(row.numbers(2));
            });
    if (variables.isEmpty() || nodes.stream().anyMatch(rows -> rows.size() != variables.size())) {
      throw new InputException(
          folder.resolve(NetworkTables.NODES)
              + " lacks rows. Restore it, or run the command again.");
    }
    variableIndex = CsvIn.indices(variables);
  }

  private static <T> List<List<T>> lists(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }

  List<String> variables() {
    return variables;
  }

  Scaling scaling(int group, int rows) {
    return new Scaling(rows, nodeColumn(group, MEAN), nodeColumn(group, SCALE));
  }

  private double[] nodeColumn(int network, int column) {
    return nodes.get(network).stream().mapToDouble(row -> row[column]).toArray();
  }

  /** Returns the groups' networks and then the layers. */
  List<Network> networks(Model model) throws IOException {
    List<List<Edge>> edges = lists(names.size());
    int fixed = NetworkTables.EDGE_COLUMNS.size();
    List<String> header =
        CsvIn.read(
            folder.resolve(NetworkTables.EDGES),
            NetworkTables.EDGE_COLUMNS,
            row -> {
              double[] numbers =
                  DoubleStream.concat(
                          DoubleStream.of(row.number(3), row.number(4)),
                          Arrays.stream(row.numbers(fixed)))
                      .toArray();
              Edge edge =
                  new Edge(row.index(1, variableIndex), row.index(2, variableIndex), numbers);
              if (edge.source() >= edge.target()
                  || numbers[0] == 0
                  || !Double.isFinite(numbers[0])) {
                throw row.damaged("this is no edge");
              }
              edges.get(row.index(0, networkIndex)).add(edge);
            });
    return IntStream.range(0, names.size())
        .mapToObj(k -> network(k, model, edges.get(k), header.subList(fixed, header.size())))
        .toList();
  }

  private Network network(int k, Model model, List<Edge> edges, List<String> own) {
    edges.sort(Comparator.comparingInt(Edge::source).thenComparingInt(Edge::target));
    SymmetricMatrix.Builder builder = SymmetricMatrix.builder(variables.size());
    IntStream.range(0, variables.size())
        .forEach(j -> builder.add(j, j, nodes.get(k).get(j)[DIAGONAL]));
    edges.forEach(edge -> builder.add(edge.source(), edge.target(), edge.numbers()[0]));
    SymmetricMatrix matrix = builder.build();
    if (matrix.pairCount() != edges.size()) {
      throw new InputException(
          folder.resolve(NetworkTables.EDGES)
              + " lists an edge of '"
              + names.get(k)
              + "' twice. Restore it, or run the command again.");
    }
    Network network = Network.of(names.get(k), model, matrix, e -> edges.get(e).numbers()[1]);
    for (int c = 0; c < own.size(); c++) {
      int at = 2 + c;
      network = network.withColumn(own.get(c), e -> edges.get(e).numbers()[at]);
    }
    for (int c = NetworkTables.NODE_COLUMNS.size(); c < nodeHeader.size(); c++) {
      double[] values = nodeColumn(k, c - 2);
      network = network.withNodeColumn(nodeHeader.get(c), j -> values[j]);
    }
    return network;
  }

  /** Returns each of so many groups' regressions, or nothing if the result has none. */
  List<Coefficients> coefficients(int groups) throws IOException {
    Path file = folder.resolve(NetworkTables.COEFFICIENTS);
    if (!Files.exists(file)) {
      return List.of();
    }
    int size = variables.size();
    List<Map<Integer, Double>> regressions =
        Stream.<Map<Integer, Double>>generate(TreeMap::new)
            .limit((long) names.size() * size)
            .toList();
    CsvIn.read(
        file,
        NetworkTables.COEFFICIENT_COLUMNS,
        row ->
            regressions
                .get(row.index(0, networkIndex) * size + row.index(1, variableIndex))
                .put(row.index(2, variableIndex), row.number(3)));
    return IntStream.range(0, groups)
        .mapToObj(k -> regressions.subList(k * size, (k + 1) * size))
        .map(
            own ->
                new Coefficients(
                    own.stream()
                        .map(terms -> terms.keySet().stream().mapToInt(j -> j).toArray())
                        .toArray(int[][]::new),
                    own.stream()
                        .map(terms -> terms.values().stream().mapToDouble(x -> x).toArray())
                        .toArray(double[][]::new)))
        .toList();
  }
}
