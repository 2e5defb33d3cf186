package org.jointnet.plugin.mixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;

/**
 * The {@link Potentials} as {@code blocks.csv}. A row whose source is its target is a main effect,
 * and a number has no level.
 */
record BlockTable(List<String> variables, List<Domain> domains) {
  static final Table.Kind KIND = new Table.Kind("blocks");

  private static final List<String> TEXTS =
      List.of("group", "source", "target", "source_level", "target_level");
  private static final String ESTIMATE = "estimate";

  private List<String> labels(int variable) {
    return domains.get(variable).isCategory()
        ? domains.get(variable).levels().stream().map(Domain.Level::label).toList()
        : List.of("");
  }

  Table write(List<String> groups, List<Potentials> models) {
    List<List<String>> labels =
        IntStream.range(0, variables.size()).mapToObj(this::labels).toList();
    List<List<String>> rows = new ArrayList<>();
    List<Double> estimates = new ArrayList<>();
    for (int k = 0; k < groups.size(); k++) {
      for (Potentials.Edge edge : models.get(k).edges()) {
        for (int x = 0; x < edge.terms().length; x++) {
          for (int y = 0; y < edge.terms()[x].length; y++) {
            rows.add(
                List.of(
                    groups.get(k),
                    variables.get(edge.j()),
                    variables.get(edge.l()),
                    labels.get(edge.j()).get(x),
                    labels.get(edge.l()).get(y)));
            estimates.add(edge.terms()[x][y]);
          }
        }
      }
      for (int j = 0; j < variables.size(); j++) {
        for (int x = 0; x < labels.get(j).size(); x++) {
          rows.add(
              List.of(
                  groups.get(k),
                  variables.get(j),
                  variables.get(j),
                  labels.get(j).get(x),
                  labels.get(j).get(x)));
          estimates.add(models.get(k).mains()[j][x]);
        }
      }
    }
    return new Table(
        KIND.word(),
        Stream.<Table.Column>concat(
                IntStream.range(0, TEXTS.size())
                    .mapToObj(
                        c ->
                            new Table.Texts(
                                TEXTS.get(c), rows.stream().map(row -> row.get(c)).toList())),
                Stream.of(new Table.Numbers(ESTIMATE, estimates)))
            .toList(),
        KIND);
  }

  /**
   * Returns a network's model, without any edge that the network has lost since. A pooled fit has
   * one for all groups.
   */
  Potentials read(Table table, Network network) {
    List<List<String>> texts = TEXTS.stream().map(table::texts).toList();
    List<Double> estimates = table.numbers(ESTIMATE);
    Map<String, Integer> index =
        IntStream.range(0, variables.size())
            .boxed()
            .collect(Collectors.toMap(variables::get, j -> j));
    List<List<String>> labels =
        IntStream.range(0, variables.size()).mapToObj(this::labels).toList();
    SymmetricMatrix sizes = network.matrix();
    double[][] mains = labels.stream().map(own -> new double[own.size()]).toArray(double[][]::new);
    List<Potentials.Edge> edges =
        IntStream.range(0, sizes.pairCount())
            .mapToObj(
                e ->
                    new Potentials.Edge(
                        sizes.row(e),
                        sizes.column(e),
                        new double[mains[sizes.row(e)].length][mains[sizes.column(e)].length]))
            .toList();
    boolean pooled = Set.copyOf(texts.get(0)).size() == 1;
    for (int row = 0; row < estimates.size(); row++) {
      if (pooled || texts.get(0).get(row).equals(network.name())) {
        int j = Objects.requireNonNull(index.get(texts.get(1).get(row)));
        int l = Objects.requireNonNull(index.get(texts.get(2).get(row)));
        int x = labels.get(j).indexOf(texts.get(3).get(row));
        if (j == l) {
          mains[j][x] = estimates.get(row);
        } else if (sizes.indexOf(j, l) >= 0) {
          edges.get(sizes.indexOf(j, l)).terms()[x][labels.get(l).indexOf(texts.get(4).get(row))] =
              estimates.get(row);
        }
      }
    }
    // A group that was set aside has no precisions.
    return new Potentials(
        mains,
        IntStream.range(0, mains.length)
            .mapToDouble(j -> sizes.diagonal(j) > 0 ? sizes.diagonal(j) : 1)
            .toArray(),
        edges);
  }
}
