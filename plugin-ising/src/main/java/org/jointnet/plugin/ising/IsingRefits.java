package org.jointnet.plugin.ising;

import java.util.List;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.reweighting.PairWeights;
import org.jointnet.core.sharing.GraphRefits;
import org.jspecify.annotations.Nullable;

/**
 * The greatest pseudo-likelihood on a given graph. Each edge enters two conditionals, so it is
 * halved.
 */
final class IsingRefits implements GraphRefits.Losses {
  /**
   * Times 1/n, a normal prior with a standard deviation of 3 on each log odds ratio. It keeps the
   * fit finite where variables predict each other perfectly.
   */
  private static final double RIDGE = 1.0 / 9;

  private static final double TOLERANCE = 5e-4;

  private final List<double[][]> data;
  private final int[] rows;
  private final Solver solver;

  IsingRefits(List<double[][]> data, int[] rows, Solver solver) {
    this.rows = rows;
    this.data = data;
    this.solver = solver;
  }

  @Override
  public double refitted(int group, SymmetricMatrix graph) {
    IsingLasso lasso = lasso(group, null);
    double empty = lasso.smoothPart();
    lasso.improve(PairWeights.uniform(graph.size(), 0).within(graph), TOLERANCE);
    return lasso.smoothPart() - empty;
  }

  @Override
  public double asFitted(int group, SymmetricMatrix estimate) {
    return lasso(group, estimate).smoothPart() - lasso(group, null).smoothPart();
  }

  private IsingLasso lasso(int group, @Nullable SymmetricMatrix start) {
    return new IsingLasso(data.get(group), RIDGE / rows[group], start, solver);
  }
}
