package org.jointnet.core.centrality;

import java.util.Locale;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** The measures of a variable that resampling follows. Each has a column of {@code nodes.csv}. */
public enum Centrality {
  STRENGTH,
  EXPECTED_INFLUENCE,
  BETWEENNESS,
  CLOSENESS,
  BRIDGE_STRENGTH,
  BRIDGE_EXPECTED_INFLUENCE;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean needsPaths() {
    return this == BETWEENNESS || this == CLOSENESS;
  }

  boolean isBridge() {
    return this == BRIDGE_STRENGTH || this == BRIDGE_EXPECTED_INFLUENCE;
  }

  /** Returns a measure that is a sum of weights. Only a bridge's needs the communities. */
  public double[] sums(Network network, int[] communities) {
    SymmetricMatrix matrix = network.matrix();
    double[] sums = new double[matrix.size()];
    for (int e = 0; e < network.edgeCount(); e++) {
      if (!isBridge() || communities[matrix.row(e)] != communities[matrix.column(e)]) {
        double weight =
            this == STRENGTH || this == BRIDGE_STRENGTH
                ? Math.abs(network.weight(e))
                : network.weight(e);
        sums[matrix.row(e)] += weight;
        sums[matrix.column(e)] += weight;
      }
    }
    return sums;
  }

  public static double[] strengths(Network network) {
    return STRENGTH.sums(network, new int[0]);
  }
}
