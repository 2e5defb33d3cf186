package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * The factorisation of a sparse positive definite matrix. Variables with few neighbours are
 * eliminated one by one, fewest first; what is left when all have many goes to the solver's dense
 * Cholesky. For a sparse network this makes the inverse about as cheap as one sweep of the
 * graphical lasso.
 */
public final class SparseFactor {
  /** Eliminating a variable pays while it neighbours less than this share of those left. */
  private static final double SPARSE_SHARE = 0.12;

  private final Solver solver;
  private final int size;

  /** The variables: first those of the dense core, then the others, last eliminated first. */
  private final int[] order;

  /** By position in the order: the neighbours at elimination, and minus their multipliers. */
  private final int[][] neighbours;

  private final double[][] multipliers;
  private final double[] pivots;
  private final int coreSize;
  private final Cholesky core;

  /**
   * Factorises a matrix.
   *
   * @throws NotPositiveDefiniteException if it is not positive definite
   */
  public SparseFactor(SymmetricMatrix matrix, Solver solver) {
    this.solver = solver;
    size = matrix.size();
    order = new int[size];
    neighbours = new int[size][];
    multipliers = new double[size][];
    pivots = new double[size];
    double[][] a = matrix.toDense();
    EliminationGraph graph = new EliminationGraph(matrix);
    int left = size;
    while (left > 1) {
      int variable = graph.leastConnected();
      if (graph.degree(variable) > 2 + SPARSE_SHARE * left) {
        break;
      }
      eliminate(a, variable, graph.remove(variable), --left);
    }
    coreSize = left;
    System.arraycopy(graph.remaining(), 0, order, 0, left);
    core = solver.cholesky(Blocks.gather(a, Arrays.copyOf(order, left)));
  }

  private void eliminate(double[][] a, int variable, int[] adjacent, int position) {
    double pivot = a[variable][variable];
    if (!(pivot > 0)) {
      throw new NotPositiveDefiniteException();
    }
    double[] entries = new double[adjacent.length];
    double[] factors = new double[adjacent.length];
    for (int b = 0; b < adjacent.length; b++) {
      entries[b] = a[variable][adjacent[b]];
      factors[b] = -entries[b] / pivot;
    }
    for (int b = 0; b < adjacent.length; b++) {
      double[] row = a[adjacent[b]];
      for (int c = 0; c < adjacent.length; c++) {
        row[adjacent[c]] += factors[b] * entries[c];
      }
    }
    order[position] = variable;
    neighbours[position] = adjacent;
    multipliers[position] = factors;
    pivots[position] = pivot;
  }

  /** Returns the matrix's log-determinant. */
  public double logDeterminant() {
    double sum = core.logDeterminant();
    for (int m = coreSize; m < size; m++) {
      sum += Math.log(pivots[m]);
    }
    return sum;
  }

  /**
   * Returns the inverse: each eliminated variable's row is a combination of its neighbours' rows.
   */
  public double[][] inverse() {
    double[][] ofCore = core.inverse();
    if (coreSize == size) {
      return ofCore;
    }
    int[] position = new int[size];
    double[][] rows = new double[size][];
    for (int m = 0; m < size; m++) {
      position[order[m]] = m;
      rows[m] = m < coreSize ? Arrays.copyOf(ofCore[m], size) : new double[size];
    }
    MirroredRows inverse = new MirroredRows(rows, solver);
    double[] row = new double[size];
    int[] used = new int[size];
    for (int m = coreSize; m < size; m++) {
      int count = neighbours[m].length;
      for (int b = 0; b < count; b++) {
        used[b] = position[neighbours[m][b]];
        inverse.refresh(used[b]);
      }
      solver.combine(rows, used, multipliers[m], count, row, m);
      row[m] = 1 / pivots[m];
      for (int b = 0; b < count; b++) {
        row[m] += multipliers[m][b] * row[used[b]];
      }
      inverse.replace(m, row, m + 1);
      inverse.finish(m);
    }
    inverse.flush(size);
    double[][] unpermuted = new double[size][];
    for (int m = 0; m < size; m++) {
      System.arraycopy(rows[m], 0, row, 0, size);
      unpermuted[order[m]] = Blocks.gather(row, position, rows[m]);
    }
    return unpermuted;
  }
}
