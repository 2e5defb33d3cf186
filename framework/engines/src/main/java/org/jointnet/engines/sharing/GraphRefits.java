package org.jointnet.engines.sharing;

import java.util.Arrays;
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
import org.jointnet.engines.rows.Density;

/**
 * The deviance of each group's refit, worked out once for each graph. The rows count less 1 and
 * less the mean degree of an edge's ends, or with few rows noise would pass for fit.
 */
public final class GraphRefits implements Refit {
  /**
   * An edge gains less in a halved pseudo-likelihood than in a likelihood. Crediting it with this
   * much, chosen by simulation (bench/run methods), puts the two on one scale.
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
        .anyMatch(k -> rows[k] == most && Density.isTooDense(matrices.get(k), most))) {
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
    if (loss == null && Density.isTooDense(matrix, rows[k])) {
      loss = losses.asFitted(k, matrix);
    } else if (loss == null) {
      loss = losses.refitted(k, graph.edges());
      known.put(graph, loss);
    }
    return Density.rowsThatCount(rows[k], List.of(matrix)) * loss;
  }
}
