package org.jointnet.core.centrality;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Network;

/**
 * The centralities that are taken of each resample, with bridges between the communities of the
 * real fit.
 */
public record ResampledCentralities(List<Centrality> measures, Communities communities)
    implements Serializable {
  /**
   * Beyond this sum of variables times edges, the shortest paths would cost more than a draw's fit.
   */
  private static final double AFFORDABLE = 3e5;

  public static ResampledCentralities of(Estimate estimate, Communities communities, boolean all) {
    boolean paths = all || Centralities.pathsCost(estimate) <= AFFORDABLE;
    return new ResampledCentralities(
        Stream.of(Centrality.values())
            .filter(
                measure ->
                    (paths || !measure.needsPaths())
                        && (communities.exist() || !measure.isBridge()))
            .toList(),
        communities);
  }

  /**
   * Returns the values by measure and variable, for what stands in place of the fit's k-th network.
   */
  public double[][] of(int k, Network network) {
    ShortestPaths paths =
        measures.contains(Centrality.CLOSENESS) ? new ShortestPaths(network) : null;
    double[][] values = new double[measures.size()][];
    for (int m = 0; m < values.length; m++) {
      Centrality measure = measures.get(m);
      values[m] =
          paths == null || !measure.needsPaths()
              ? measure.sums(network, communities.in(k))
              : IntStream.range(0, network.matrix().size())
                  .mapToDouble(
                      measure == Centrality.CLOSENESS ? paths::closeness : paths::betweenness)
                  .toArray();
    }
    return values;
  }
}
