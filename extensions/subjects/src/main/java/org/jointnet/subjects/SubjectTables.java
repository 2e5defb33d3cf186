package org.jointnet.subjects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.result.Table;

/** Collects the subjects' weights, and their variation, as tables. */
final class SubjectTables {
  static final String EDGES = "subject-edges";
  static final String VARIATION = "subject-variation";

  private final List<String> variables;
  private final List<Edge> edges = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();

  private record Edge(String group, String kind, int index, OwnWeights weights) {
    double deviation() {
      return Math.sqrt(weights.variances()[index]);
    }
  }

  private record Cell(String name, int subject, Edge edge) {}

  SubjectTables(List<String> variables) {
    this.variables = variables;
  }

  void add(
      String group,
      String kind,
      List<String> subjects,
      OwnWeights weights,
      BiPredicate<Integer, Integer> listed) {
    int size = variables.size();
    List<Edge> own =
        IntStream.range(0, size * size)
            .filter(e -> listed.test(e / size, e % size))
            .mapToObj(e -> new Edge(group, kind, e, weights))
            .toList();
    edges.addAll(own);
    IntStream.range(0, subjects.size())
        .forEach(s -> own.forEach(edge -> cells.add(new Cell(subjects.get(s), s, edge))));
  }

  private String source(Edge edge) {
    return variables.get(edge.index() / variables.size());
  }

  private String target(Edge edge) {
    return variables.get(edge.index() % variables.size());
  }

  /** Millions of rows are written, and further digits would be noise. */
  private static double rounded(double value) {
    return Math.rint(1e5 * value) / 1e5;
  }

  Table edges() {
    return new Table(
        EDGES,
        List.of(
            Table.ofTexts("subject", cells, Cell::name),
            Table.ofTexts("group", cells, cell -> cell.edge().group()),
            Table.ofTexts("kind", cells, cell -> cell.edge().kind()),
            Table.ofTexts("source", cells, cell -> source(cell.edge())),
            Table.ofTexts("target", cells, cell -> target(cell.edge())),
            Table.ofNumbers(
                "weight",
                cells,
                cell ->
                    rounded(cell.edge().weights().means()[cell.subject()][cell.edge().index()])),
            Table.ofNumbers(
                "probability",
                cells,
                cell ->
                    rounded(
                        cell.edge().weights().probability(cell.subject(), cell.edge().index())))));
  }

  Table variation() {
    List<Edge> sorted =
        edges.stream().sorted(Comparator.comparingDouble(edge -> -edge.deviation())).toList();
    return new Table(
        VARIATION,
        List.of(
            Table.ofTexts("group", sorted, Edge::group),
            Table.ofTexts("kind", sorted, Edge::kind),
            Table.ofTexts("source", sorted, this::source),
            Table.ofTexts("target", sorted, this::target),
            Table.ofNumbers("weight", sorted, edge -> edge.weights().centres()[edge.index()]),
            Table.ofNumbers("sd", sorted, Edge::deviation)));
  }
}
