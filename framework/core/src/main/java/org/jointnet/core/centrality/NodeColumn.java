package org.jointnet.core.centrality;

import java.util.List;
import org.jointnet.api.result.Estimate;

/**
 * A column of {@code nodes.csv} that waits to be added, with its values by network and variable.
 */
public record NodeColumn(String name, List<double[]> values) {
  /** A method's own column of that name prevails. */
  public Estimate addTo(Estimate estimate) {
    return estimate.map(
        (network, k) ->
            network.nodeColumns().contains(name)
                ? network
                : network.withNodeColumn(name, j -> values.get(k)[j]));
  }
}
