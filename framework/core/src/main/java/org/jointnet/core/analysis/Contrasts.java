package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.centrality.Centrality;

/** The statistics by which the groups' networks are compared. */
final class Contrasts {
  /** The statistics of whole networks. The first is the largest of all pairs'. */
  private static final List<String> OVERALL = List.of("structure", "distance", "strength");

  private Contrasts() {}

  /**
   * Returns the names of an estimate's overall statistics: those of its networks, and then those of
   * any lagged effects.
   */
  static List<String> overall(Estimate estimate) {
    return Stream.concat(
            OVERALL.stream(),
            OVERALL.stream()
                .filter(name -> !estimate.lagged().isEmpty())
                .map(name -> "lagged_" + name))
        .toList();
  }

  private static DoubleStream overall(double[] ranges, double strength) {
    return DoubleStream.of(
        Arrays.stream(ranges).max().orElse(0),
        Math.sqrt(Arrays.stream(ranges).map(range -> range * range).sum()),
        strength);
  }

  /** The autoregressions count too. */
  private static DoubleStream ofLagged(List<DirectedNetwork> networks) {
    if (networks.isEmpty()) {
      return DoubleStream.empty();
    }
    int size = networks.get(0).size();
    return overall(
        IntStream.range(0, size * size)
            .mapToDouble(a -> range(networks, network -> network.estimateOf(a / size, a % size)))
            .toArray(),
        range(
            networks,
            network ->
                IntStream.range(0, network.edgeCount())
                    .mapToDouble(e -> Math.abs(network.estimate(e)))
                    .sum()));
  }

  /** Returns a matrix whose non-zero pairs are those that are an edge in some group. */
  static SymmetricMatrix anyEdge(List<Network> networks) {
    SymmetricMatrix.Builder union = SymmetricMatrix.builder(networks.get(0).matrix().size());
    networks.forEach(network -> union.add(network.matrix().map(i -> 0, e -> 1), 1));
    return union.build();
  }

  /**
   * Returns the overall statistics, then those of some pairs, and then the range of each variable's
   * strength.
   */
  static double[] of(Estimate estimate, SymmetricMatrix pairs) {
    double[] all = ranges(estimate, anyEdge(estimate.networks()));
    double strength =
        range(
            estimate.networks(),
            network ->
                IntStream.range(0, network.edgeCount())
                    .mapToDouble(e -> Math.abs(network.weight(e)))
                    .sum());
    List<double[]> strengths = estimate.networks().stream().map(Centrality::strengths).toList();
    return Stream.of(
            overall(all, strength),
            ofLagged(estimate.lagged()),
            Arrays.stream(ranges(estimate, pairs)),
            IntStream.range(0, pairs.size()).mapToDouble(j -> range(strengths, own -> own[j])))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  private static double[] ranges(Estimate estimate, SymmetricMatrix pairs) {
    return IntStream.range(0, pairs.pairCount())
        .mapToDouble(
            e ->
                range(
                    estimate.networks(),
                    network -> network.weightOf(pairs.row(e), pairs.column(e))))
        .toArray();
  }

  private static <T> double range(List<T> networks, ToDoubleFunction<T> value) {
    double[] values = networks.stream().mapToDouble(value).sorted().toArray();
    return values[values.length - 1] - values[0];
  }
}
