package org.jointnet.engines.gaussian;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.solver.Solver;

/**
 * A chordal graph that contains a given one. Among the correlation matrices that agree on it, the
 * greatest determinant has a closed form (Grone et al. 1984): the product of each variable's
 * variance given the neighbours that it has when it is eliminated. That costs far less than a dense
 * factor, and is at least the determinant of the matrix that the entries came from.
 */
final class ChordalCover {
  /**
   * A variable is eliminated while the cube of its neighbours is under this share of the square of
   * the variables left, which is what it would cost in their dense factor.
   */
  private static final double WORTH = 0.3;

  private final List<Eliminated> eliminated = new ArrayList<>();
  private final int[] core;
  private final BlockRegression regression;
  private final Solver solver;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Eliminated(int variable, int[] neighbours) {}

  ChordalCover(int[][] neighbours, Solver solver) {
    this.solver = solver;
    EliminationGraph graph = new EliminationGraph(neighbours);
    int most = 0;
    for (double left = neighbours.length; left > 1; left--) {
      int variable = graph.leastConnected();
      if (Math.pow(graph.degree(variable), 3) > WORTH * left * left) {
        break;
      }
      most = Math.max(most, graph.degree(variable));
      eliminated.add(new Eliminated(variable, graph.remove(variable)));
    }
    core = graph.remaining();
    regression = new BlockRegression(most, solver);
  }

  /** Returns the greatest log-determinant of any matrix that agrees here with this one. */
  double logDeterminant(DualMatrix correlations) {
    correlations.flush(correlations.size());
    double sum = 0;
    for (Eliminated next : eliminated) {
      int[] given = next.neighbours();
      regression.gather(correlations, given);
      correlations.gather(next.variable(), given, given.length, regression.target);
      sum += Math.log(regression.solve(given.length));
    }
    double[][] block = new double[core.length][core.length];
    for (int a = 0; a < core.length; a++) {
      correlations.gather(core[a], core, core.length, block[a]);
    }
    return sum + solver.cholesky(block).logDeterminant();
  }
}
