package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * The matrix of greatest determinant that agrees with a correlation matrix on a graph, which is the
 * inverse of the maximum-likelihood precision there (Dempster 1972).
 *
 * <p>A variable whose neighbours are all joined has a closed form, and is taken out. In the rest
 * each column in turn is replaced by its regression on its neighbours, and moved some way further.
 * That keeps the matrix positive definite as long as the regression is exact, and saves most of the
 * sweeps where correlations reach far.
 */
final class Completion {

  private static final int PLAIN_SWEEPS = 3;
  private static final int MAX_SWEEPS = 1000;

  /**
   * Where some variables nearly determine others, the determinant creeps up for a thousand sweeps.
   * So in a large block the tolerance grows with the square of the sweeps over this.
   */
  private static final double PATIENCE = 15;

  private final double[][] covariance;
  private final double[] scales;
  private final BitSet[] adjacent;
  private final Solver solver;
  private final BlockRegression regression;

  /** Takes a share by which to shrink the correlations, which keeps the answer finite. */
  Completion(double[][] covariance, double shrink, SymmetricMatrix graph, Solver solver) {
    this.covariance = covariance;
    this.solver = solver;
    scales = new double[graph.size()];
    Arrays.setAll(scales, j -> Math.sqrt((1 - shrink) / covariance[j][j]));
    adjacent = Stream.generate(BitSet::new).limit(graph.size()).toArray(BitSet[]::new);
    for (int e = 0; e < graph.pairCount(); e++) {
      adjacent[graph.row(e)].set(graph.column(e));
      adjacent[graph.column(e)].set(graph.row(e));
    }
    int most = Arrays.stream(adjacent).mapToInt(BitSet::cardinality).max().orElse(0);
    regression = new BlockRegression(most, solver);
  }

  private double correlation(int i, int j) {
    return i == j ? 1 : covariance[i][j] * scales[i] * scales[j];
  }

  /**
   * Returns its log-determinant, once a further half as many sweeps raise that by less than a
   * tolerance. Call it once.
   *
   * @throws NotPositiveDefiniteException if rounding leaves no such matrix
   */
  double logDeterminant(double tolerance) {
    double sum = 0;
    for (boolean any = true; any; ) {
      any = false;
      for (int j = 0; j < adjacent.length; j++) {
        if (!adjacent[j].isEmpty() && isClique(adjacent[j])) {
          sum += Math.log(takeOut(j));
          any = true;
        }
      }
    }
    Blocks blocks = new Blocks(adjacent.length);
    IntStream.range(0, adjacent.length)
        .forEach(i -> adjacent[i].stream().forEach(j -> blocks.join(i, j)));
    for (int[] members : blocks.components(IntStream.range(0, adjacent.length).toArray())) {
      sum += complete(members, tolerance * members.length / adjacent.length);
    }
    return sum;
  }

  private boolean isClique(BitSet set) {
    for (int i = set.nextSetBit(0); i >= 0; i = set.nextSetBit(i + 1)) {
      for (int j = set.nextSetBit(i + 1); j >= 0; j = set.nextSetBit(j + 1)) {
        if (!adjacent[i].get(j)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the variable's variance given its neighbours. */
  private double takeOut(int j) {
    int[] own = adjacent[j].stream().toArray();
    for (int a = 0; a < own.length; a++) {
      regression.target[a] = correlation(j, own[a]);
      for (int b = 0; b <= a; b++) {
        regression.block[a][b] = correlation(own[a], own[b]);
      }
      adjacent[own[a]].clear(j);
    }
    adjacent[j].clear();
    return regression.solve(own.length);
  }

  private double complete(int[] members, double tolerance) {
    if (members.length >= SingleRows.LEAST_SIZE) {
      try {
        return complete(members, new SingleRows(members.length, a -> row(members, a)), tolerance);
      } catch (NotPositiveDefiniteException e) {
        // Some variables are nearly copies, and need double precision.
      }
    }
    return complete(
        members, DualMatrix.of(members.length, a -> row(members, a), false, solver), tolerance);
  }

  private double[] row(int[] members, int a) {
    double[] row = new double[members.length];
    for (int b = 0; b < row.length; b++) {
      row[b] = correlation(members[a], members[b]);
    }
    return row;
  }

  private double complete(int[] members, DualMatrix matrix, double tolerance) {
    int size = members.length;
    int[] positions = Blocks.positions(members, adjacent.length);
    int[][] neighbours = new int[size][];
    double[][] known = new double[size][];
    for (int a = 0; a < size; a++) {
      int variable = members[a];
      neighbours[a] = adjacent[variable].stream().map(j -> positions[j]).toArray();
      known[a] = adjacent[variable].stream().mapToDouble(j -> correlation(variable, j)).toArray();
    }
    ChordalCover cover = new ChordalCover(neighbours, solver);
    double last = Double.NEGATIVE_INFINITY;
    for (int sweep = 1, due = PLAIN_SWEEPS; ; sweep++) {
      double further =
          sweep <= PLAIN_SWEEPS ? 0 : Math.min(0.85, (sweep - PLAIN_SWEEPS) / (sweep + 1.0));
      for (int j = 0; j < size; j++) {
        update(matrix, j, neighbours[j], known[j], further);
      }
      if (sweep == due) {
        double reached = cover.logDeterminant(matrix);
        double patience =
            size < SingleRows.LEAST_SIZE ? 1 : Math.max(1, Math.pow(sweep / PATIENCE, 2));
        if (Math.abs(reached - last) <= tolerance * patience || sweep > MAX_SWEEPS) {
          return Math.max(reached, last);
        }
        last = reached;
        due += (due + 1) / 2;
      }
    }
  }

  private void update(DualMatrix matrix, int j, int[] own, double[] known, double further) {
    regression.gather(matrix, own);
    System.arraycopy(known, 0, regression.target, 0, own.length);
    if (regression.solve(own.length) < SingleRows.LEAST_LEFT && matrix instanceof SingleRows) {
      throw new NotPositiveDefiniteException();
    }
    matrix.combine(own, regression.beta, own.length);
    matrix.replace(j, further);
    matrix.set(j, own, own.length, known);
    matrix.set(j, j, 1);
    matrix.finish(j);
  }
}
