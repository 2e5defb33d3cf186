package org.jointnet.plugin.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * One group's model in the terms of its density, over all levels of each domain. A number has one
 * "level". A block's rows and columns sum to zero over the levels that the group has, and are zero
 * at the others.
 *
 * @param mains α or φ_rr, by variable and level
 * @param precisions β_ss; 1 for a category
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Potentials(double[][] mains, double[] precisions, List<Potentials.Edge> edges) {
  /** The terms that a pair j &lt; l adds to the log density, by j's level and l's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Edge(int j, int l, double[][] terms) {}

  static int width(Domain domain) {
    return domain.isCategory() ? domain.levels().size() : 1;
  }

  /**
   * A level that the group lacks gets the chance of half a row, so that no other row is impossible.
   */
  static Potentials of(Theta theta, SymmetricMatrix sizes, List<Node> nodes, List<Domain> domains) {
    double[][] intercepts =
        Arrays.stream(theta.intercepts()).map(double[]::clone).toArray(double[][]::new);
    shift(intercepts, theta.blocks(), nodes, -1);
    List<Edge> edges = new ArrayList<>();
    for (Theta.Block block : theta.blocks()) {
      Node first = nodes.get(block.j());
      Node second = nodes.get(block.l());
      double[][] terms = new double[width(domains.get(block.j()))][width(domains.get(block.l()))];
      forEachProduct(
          first, second, (x, y, c, product) -> terms[x][y] += product * block.values()[c]);
      edges.add(new Edge(block.j(), block.l(), terms));
    }
    double[] precisions = IntStream.range(0, nodes.size()).mapToDouble(sizes::diagonal).toArray();
    double[][] mains = new double[nodes.size()][];
    for (int j = 0; j < mains.length; j++) {
      Node node = nodes.get(j);
      mains[j] = new double[width(domains.get(j))];
      Arrays.fill(mains[j], Math.log(0.5 * node.contrasts.length / node.rows));
      for (int l = 0; l < node.contrasts.length; l++) {
        mains[j][node.place(l)] =
            node.isNumber() && node.size() > 0 ? precisions[j] * node.means[0] : 0;
        for (int a = 0; a < node.size(); a++) {
          mains[j][node.place(l)] += node.contrasts[l][a] * intercepts[j][a];
        }
      }
    }
    return new Potentials(mains, precisions, edges);
  }

  /** Undoes {@link #of}. */
  Theta theta(List<Node> nodes) {
    List<Theta.Block> blocks = new ArrayList<>();
    for (Edge edge : edges) {
      double[] values = new double[nodes.get(edge.j()).size() * nodes.get(edge.l()).size()];
      forEachProduct(
          nodes.get(edge.j()),
          nodes.get(edge.l()),
          (x, y, c, product) -> values[c] += product * edge.terms()[x][y]);
      blocks.add(new Theta.Block(edge.j(), edge.l(), values));
    }
    double[][] intercepts =
        IntStream.range(0, nodes.size())
            .mapToObj(
                j -> {
                  Node node = nodes.get(j);
                  return IntStream.range(0, node.size())
                      .mapToDouble(
                          a ->
                              IntStream.range(0, node.contrasts.length)
                                  .mapToDouble(l -> node.contrasts[l][a] * mains[j][node.place(l)])
                                  .sum())
                      .toArray();
                })
            .toArray(double[][]::new);
    shift(intercepts, blocks, nodes, 1);
    // A centred number has none.
    IntStream.range(0, nodes.size())
        .filter(j -> nodes.get(j).isNumber())
        .forEach(j -> Arrays.fill(intercepts[j], 0));
    return new Theta(blocks, intercepts);
  }

  /** Moves intercepts between centred features and plain ones. */
  private static void shift(
      double[][] intercepts, List<Theta.Block> blocks, List<Node> nodes, int sign) {
    for (Theta.Block block : blocks) {
      for (int c = 0, width = nodes.get(block.l()).size(); c < block.values().length; c++) {
        intercepts[block.j()][c / width] +=
            sign * block.values()[c] * nodes.get(block.l()).means[c % width];
        intercepts[block.l()][c % width] +=
            sign * block.values()[c] * nodes.get(block.j()).means[c / width];
      }
    }
  }

  private interface Product {
    void accept(int firstLevel, int secondLevel, int entry, double product);
  }

  private static void forEachProduct(Node first, Node second, Product action) {
    for (int x = 0; x < first.contrasts.length; x++) {
      for (int y = 0; y < second.contrasts.length; y++) {
        for (int c = 0; c < first.size() * second.size(); c++) {
          action.accept(
              first.place(x),
              second.place(y),
              c,
              first.contrasts[x][c / second.size()] * second.contrasts[y][c % second.size()]);
        }
      }
    }
  }

  /** Returns each variable's edges. */
  List<List<Edge>> byVariable() {
    List<List<Edge>> lists =
        Stream.<List<Edge>>generate(ArrayList::new).limit(mains.length).toList();
    edges.forEach(
        edge -> IntStream.of(edge.j(), edge.l()).forEach(end -> lists.get(end).add(edge)));
    return lists;
  }

  /**
   * Returns a variable's linear predictor for each level. Each other variable has a level and a
   * value: a number level 0, and a category the value 1.
   */
  double[] field(int variable, List<Edge> own, int[] levels, double[] values) {
    double[] field = mains[variable].clone();
    for (Edge edge : own) {
      for (int x = 0; x < field.length; x++) {
        field[x] +=
            edge.j() == variable
                ? edge.terms()[x][levels[edge.l()]] * values[edge.l()]
                : edge.terms()[levels[edge.j()]][x] * values[edge.j()];
      }
    }
    return field;
  }

  /** Overwrites a category's field with the logarithms of its chances. */
  static double[] normalised(double[] field) {
    double highest = Arrays.stream(field).max().orElseThrow();
    double total =
        highest + Math.log(Arrays.stream(field).map(value -> Math.exp(value - highest)).sum());
    Arrays.setAll(field, x -> field[x] - total);
    return field;
  }

  /** Returns the mean over some rows of the summed negative log conditionals. */
  double loss(Group rows, List<Domain> domains) {
    List<List<Edge>> own = byVariable();
    int[] levels = new int[mains.length];
    double[] values = new double[mains.length];
    double[] weights = rows.design().weights();
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < mains.length; j++) {
        levels[j] = domains.get(j).isCategory() ? domains.get(j).indexOf(rows.value(i, j)) : 0;
        values[j] = domains.get(j).isCategory() ? 1 : rows.value(i, j);
      }
      for (int j = 0; j < mains.length; j++) {
        double[] field = field(j, own.get(j), levels, values);
        sum +=
            weights[i]
                * (domains.get(j).isCategory()
                    ? -normalised(field)[levels[j]]
                    : (precisions[j] * Math.pow(values[j] - field[0] / precisions[j], 2)
                            - Math.log(precisions[j]))
                        / 2);
      }
    }
    return sum / rows.size();
  }
}
