package org.jointnet.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.core.JointNet;
import org.jointnet.lab.Design;
import org.jointnet.lab.DesignBuilder;
import org.jointnet.lab.Simulation;

/** A family of networks to simulate, and how often. */
record Cell(
    DesignBuilder.Graph graph,
    int variables,
    List<Integer> rows,
    double sharing,
    double strength,
    UnaryOperator<DesignBuilder> more,
    String remark) {
  static Cell of(DesignBuilder.Graph graph, int variables, double sharing, int... rows) {
    return new Cell(
        graph, variables, IntStream.of(rows).boxed().toList(), sharing, 1, design -> design, "");
  }

  static int[] each(int groups, int rows) {
    return IntStream.range(0, groups).map(k -> rows).toArray();
  }

  Cell weaker(double factor) {
    return new Cell(graph, variables, rows, sharing, factor, more, remark);
  }

  Cell with(String words, UnaryOperator<DesignBuilder> change) {
    return new Cell(
        graph,
        variables,
        rows,
        sharing,
        strength,
        design -> change.apply(more.apply(design)),
        remark + ", " + words);
  }

  Simulation simulate(int replication) {
    return design().simulate(label().toString().hashCode() + (long) replication, Inputs.SOLVER);
  }

  Design design() {
    DesignBuilder design =
        Design.builder()
            .recipe(DesignBuilder.Values.FAMILY)
            .graph(graph)
            .variables(variables)
            .groups(rows.size())
            .rows(rows.stream().mapToInt(n -> n).toArray())
            .sharing(sharing)
            .strength(strength);
    return more.apply(design).build();
  }

  /** Returns the cells of the {@link #columns}. */
  List<String> label() {
    return List.of(
        graph.name().toLowerCase(Locale.ROOT).replace('_', '-')
            + (strength == 1 ? "" : ", \u00d7" + strength)
            + remark,
        String.valueOf(variables),
        rows.size() > 1 && Set.copyOf(rows).size() == 1
            ? rows.size() + " \u00d7 " + rows.get(0)
            : rows.stream().map(String::valueOf).collect(Collectors.joining(", ")),
        rows.size() == 1 ? "" : BigDecimal.valueOf(sharing).stripTrailingZeros().toPlainString());
  }

  static String[] columns(String... more) {
    return Stream.concat(Stream.of("graph", "p", "rows", "sharing"), Stream.of(more))
        .toArray(String[]::new);
  }

  void print(Object... more) {
    Markdown.row(Stream.concat(label().stream(), Stream.of(more)).toArray());
  }

  /** Returns a result for each of so many replications, which run side by side on a thread each. */
  <T> List<T> replicate(int count, BiFunction<Simulation, JointNet, T> work) {
    return Replications.of(count, (jointNet, seed) -> work.apply(simulate(seed - 1), jointNet));
  }
}
