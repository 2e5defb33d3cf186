package org.jointnet.core.sharing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Refit;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.TaskRunner;

/**
 * The deviance of each group's refit, worked out once for each graph. The rows count less 1 and
 * less the mean degree of an edge's ends, or with few rows noise would pass for fit.
 */
public final class GraphRefits implements Refit {
  /**
   * An edge gains less in a halved pseudo-likelihood than in a likelihood. Crediting it with this
   * much, chosen by simulation, puts the two on one scale.
   */
  public static final double PSEUDO_GAIN = 1;

  private final Losses losses;
  private final int[] rows;
  private final TaskRunner runner;
  private final Map<Graph, Double> known = new ConcurrentHashMap<>();

  private record Graph(int group, SymmetricMatrix edges) {}

  /** A group's deviance for each row, less that of the empty graph. */
  public interface Losses {
    /** Returns it at the refit on a matrix's non-zero pairs. It must not depend on their values. */
    double refitted(int group, SymmetricMatrix graph);

    /** Returns it at an estimate as it is, or 0 if that is not known. */
    double asFitted(int group, SymmetricMatrix estimate);
  }

  public GraphRefits(Setup setup, Losses losses) {
    this.losses = losses;
    rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    runner = setup.runner();
  }

  @Override
  public double deviance(Estimate estimate) {
    List<SymmetricMatrix> matrices = estimate.matrices();
    int most = Arrays.stream(rows).max().orElseThrow();
    if (IntStream.range(0, rows.length)
        .anyMatch(k -> rows[k] == most && isTooDense(matrices.get(k), most))) {
      return Double.POSITIVE_INFINITY;
    }
    double[] deviances = new double[rows.length];
    runner.forEach(rows.length, k -> deviances[k] = deviance(k, matrices.get(k)));
    return Arrays.stream(deviances).sum();
  }

  /**
   * A small group may have borrowed more edges than it could refit, which must not stop the others.
   */
  private double deviance(int k, SymmetricMatrix matrix) {
    if (matrix.pairCount() == 0) {
      return 0;
    }
    Graph graph = new Graph(k, matrix.map(j -> 0, e -> 1));
    Double loss = known.get(graph);
    if (loss == null && isTooDense(matrix, rows[k])) {
      loss = losses.asFitted(k, matrix);
    } else if (loss == null) {
      loss = losses.refitted(k, graph.edges());
      known.put(graph, loss);
    }
    return rowsThatCount(rows[k], List.of(matrix)) * loss;
  }

  /** Returns so many rows, less 1 and less the mean degree of the ends of some graphs' edges. */
  public static double rowsThatCount(int rows, List<SymmetricMatrix> graphs) {
    double squares =
        graphs.stream()
            .flatMapToInt(graph -> Arrays.stream(degrees(graph, new BitSet())))
            .mapToDouble(d -> (double) d * d)
            .sum();
    double ends = 2.0 * graphs.stream().mapToInt(SymmetricMatrix::pairCount).sum();
    return Math.max(1, rows - 1 - squares / Math.max(1, ends));
  }

  /**
   * A refit exists if variables can be removed one by one, each with fewer than n − 1 neighbours
   * left (Gross and Sullivant 2018). Long before that it fits noise, so half as many are allowed.
   */
  public static boolean isTooDense(SymmetricMatrix graph, int rows) {
    BitSet removed = new BitSet();
    for (int before = -1; removed.cardinality() > before; ) {
      before = removed.cardinality();
      int[] degrees = degrees(graph, removed);
      IntStream.range(0, degrees.length).filter(j -> 2 * degrees[j] < rows).forEach(removed::set);
    }
    return removed.cardinality() < graph.size();
  }

  private static int[] degrees(SymmetricMatrix graph, BitSet removed) {
    int[] degrees = new int[graph.size()];
    for (int e = 0; e < graph.pairCount(); e++) {
      if (!removed.get(graph.row(e)) && !removed.get(graph.column(e))) {
        degrees[graph.row(e)]++;
        degrees[graph.column(e)]++;
      }
    }
    return degrees;
  }
}
