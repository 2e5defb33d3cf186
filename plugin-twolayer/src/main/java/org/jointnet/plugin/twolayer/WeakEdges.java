package org.jointnet.plugin.twolayer;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.engines.reweighting.Tangent;

/**
 * The edges that the objective may be lower without. Under a penalty whose slope at zero is
 * infinite, an edge and its absence can both be local minima, and how closely the first M-steps
 * were solved then decides between them.
 */
final class WeakEdges {
  private final Layers layers;
  private final List<Edge> weakestFirst;

  /** A pair of the systemic layer, or of all the groups' own. */
  private record Edge(boolean systemic, int i, int j) {}

  /** Takes the layers at a stationary point, and the penalties on the two kinds. */
  WeakEdges(Layers layers, Tangent own, Tangent systemic) {
    record Change(Edge edge, double size) {}
    this.layers = layers;
    weakestFirst =
        IntStream.range(0, layers.precisions().size())
            .boxed()
            .flatMap(
                k ->
                    IntStream.range(0, layers.precisions().get(k).pairCount())
                        .mapToObj(e -> edge(k, e)))
            .distinct()
            .map(
                edge ->
                    new Change(
                        edge,
                        edge.systemic()
                            ? changeAtZero(systemic, List.of(layers.systemic()), edge)
                            : changeAtZero(own, layers.own(), edge)))
            .filter(change -> change.size() < 0)
            .sorted(Comparator.comparingDouble(Change::size))
            .map(Change::edge)
            .toList();
  }

  private Edge edge(int layer, int pair) {
    SymmetricMatrix matrix = layers.precisions().get(layer);
    return new Edge(layer == layers.own().size(), matrix.row(pair), matrix.column(pair));
  }

  /**
   * Returns how the objective changes, to second order, if a pair is set to zero and all other
   * entries adjust. The curvature is then one over the variance of an estimated precision.
   */
  private static double changeAtZero(Tangent penalty, List<SymmetricMatrix> layers, Edge edge) {
    if (!penalty.trapsZeros()) {
      return 0;
    }
    int i = edge.i();
    int j = edge.j();
    double[] theta = layers.stream().mapToDouble(layer -> layer.get(i, j)).toArray();
    double[] slopes = new double[theta.length];
    penalty.slopes(theta, i, j, slopes);
    double change = -2 * penalty.value(theta, i, j);
    for (int k = 0; k < theta.length; k++) {
      double square = theta[k] * theta[k];
      change +=
          2 * slopes[k] * Math.abs(theta[k])
              + square / (layers.get(k).diagonal(i) * layers.get(k).diagonal(j) + square);
    }
    return change;
  }

  /** Returns the layers without so many of these edges, which need not be positive definite. */
  Layers without(int count) {
    Set<Edge> dropped = weakestFirst.stream().limit(count).collect(Collectors.toSet());
    return new Layers(
        IntStream.range(0, layers.precisions().size())
            .mapToObj(
                k -> {
                  SymmetricMatrix layer = layers.precisions().get(k);
                  return layer.map(
                      layer::diagonal, e -> dropped.contains(edge(k, e)) ? 0 : layer.value(e));
                })
            .toList(),
        layers.loadings());
  }
}
