package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.report.json.JsonOut;

/**
 * Writes and reads the lagged effects: {@code lagged.csv}, {@code lagged-pairs.csv} and their part
 * of {@code fit.json}.
 */
public final class LaggedTables {
  static final String FIELD = "lagged";
  private static final String EFFECTS = "lagged.csv";
  private static final String PAIRS = "lagged-pairs.csv";
  private static final List<String> COLUMNS =
      List.of(
          "group",
          "source",
          "target",
          "estimate",
          "weight",
          "lower",
          "upper",
          "p",
          "probability",
          "supported");

  private LaggedTables() {}

  private record Ends(int source, int target) {}

  public static void write(Fit fit, Path folder) throws IOException {
    List<DirectedNetwork> networks = fit.estimate().lagged();
    if (networks.isEmpty()) {
      return;
    }
    Optional<Verdicts> verdicts = fit.laggedVerdicts();
    List<String> own =
        networks.stream().flatMap(network -> network.columns().stream()).distinct().toList();
    try (CsvOut out =
        new CsvOut(
            folder.resolve(EFFECTS),
            Stream.of(COLUMNS, own, VerdictTables.LAST_COLUMNS).flatMap(List::stream).toList())) {
      for (int k = 0; k < networks.size(); k++) {
        DirectedNetwork network = networks.get(k);
        List<Ends> rows =
            verdicts
                .map(
                    tested ->
                        tested.pairs().stream().map(pair -> new Ends(pair.source(), pair.target())))
                .orElseGet(
                    () ->
                        IntStream.range(0, network.edgeCount())
                            .mapToObj(e -> new Ends(network.source(e), network.target(e))))
                .toList();
        for (Ends ends : rows) {
          int group = k;
          int edge = network.indexOf(ends.source(), ends.target());
          out.text(network.name())
              .text(fit.variables().get(ends.source()))
              .text(fit.variables().get(ends.target()))
              .number(edge < 0 ? 0 : network.estimate(edge));
          Verdicts.Association association =
              verdicts
                  .flatMap(tested -> tested.from(ends.source(), ends.target()))
                  .map(pair -> pair.associations().get(group))
                  .orElse(Verdicts.Association.NONE);
          VerdictTables.write(association, out);
          own.forEach(column -> out.number(edge < 0 ? Double.NaN : network.value(column, edge)));
          VerdictTables.endRow(association, out);
        }
      }
    }
    if (verdicts.isPresent()) {
      VerdictTables.writePairs(fit, verdicts.get(), folder.resolve(PAIRS));
    }
  }

  /** The counts are for people, and leave out the variables' effects on themselves. */
  static void summarise(Fit fit, JsonOut json) throws IOException {
    List<DirectedNetwork> networks = fit.estimate().lagged();
    json.name("edges").array(networks.stream().map(DirectedNetwork::crossEdgeCount).toList());
    if (fit.laggedVerdicts().isPresent()) {
      json.name("verdicts")
          .object(
              fit.laggedVerdicts().get().keeping(pair -> pair.source() != pair.target()),
              verdicts ->
                  VerdictTables.summarise(
                      verdicts, networks.stream().map(DirectedNetwork::name).toList(), json));
    }
  }

  static List<DirectedNetwork> networks(Path folder, List<String> groups, List<String> variables)
      throws IOException {
    Map<String, Integer> variable = CsvIn.indices(variables);
    Map<String, Integer> group = CsvIn.indices(groups);
    double[][][] estimates = new double[groups.size()][variables.size()][variables.size()];
    Map<List<Integer>, double[]> further = new HashMap<>();
    List<String> header =
        CsvIn.read(
            folder.resolve(EFFECTS),
            COLUMNS,
            row -> {
              List<Integer> cell =
                  List.of(row.index(0, group), row.index(1, variable), row.index(2, variable));
              if (!Double.isFinite(row.number(3))
                  || further.put(
                          cell,
                          IntStream.range(
                                  COLUMNS.size(),
                                  row.column("absent") < 0 ? row.width() : row.column("absent"))
                              .mapToDouble(row::number)
                              .toArray())
                      != null) {
                throw row.damaged("this is no edge, or is listed twice");
              }
              estimates[cell.get(0)][cell.get(1)][cell.get(2)] = row.number(3);
            });
    return IntStream.range(0, groups.size())
        .mapToObj(
            k -> {
              DirectedNetwork plain = DirectedNetwork.of(groups.get(k), estimates[k]);
              DirectedNetwork network = plain;
              for (int c = COLUMNS.size();
                  c < header.size() && !header.get(c).equals("absent");
                  c++) {
                int at = c - COLUMNS.size();
                network =
                    network.withColumn(
                        header.get(c),
                        e ->
                            Objects.requireNonNull(
                                further.get(List.of(k, plain.source(e), plain.target(e))))[at]);
              }
              return network;
            })
        .toList();
  }

  static Verdicts verdicts(Path folder, JsonNode json, List<String> groups, List<String> variables)
      throws IOException {
    return VerdictTables.read(
        folder.resolve(PAIRS), folder.resolve(EFFECTS), COLUMNS, json, groups, variables);
  }
}
