package org.jointnet.inference.changes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.engines.series.Matrices;

/**
 * Each pair's partial correlation, and how far each row pulls it.
 *
 * <p>Every variable is regressed on its neighbours. With e the standardised residuals and r the
 * mean of e_i e_j, the partial correlation is −r if the two were given each other, and else r (Liu
 * 2013). A row pulls it by e_i e_j − r (e_i² + e_j²) / 2, which no change of either's scale moves.
 */
final class Products {
  /** A variable is given at most one other for so many rows. */
  private static final int ROWS_A_VARIABLE = 4;

  private static final int MOST_NEIGHBOURS = 48;

  final Rows rows;
  private final List<BitSet> neighbours;

  /** The residuals, which are 0 where the value was missing. */
  private final double[][] residuals;

  /** What the regressions left of each variable's rows, as a share. */
  private final double[] left;

  private final boolean[] complete;
  private final Solver solver;

  Products(Rows rows, List<BitSet> neighbours, Solver solver, TaskRunner runner) {
    this.rows = rows;
    this.neighbours = neighbours;
    int size = neighbours.size();
    double[] roots = Arrays.stream(rows.weights).map(Math::sqrt).toArray();
    double[][] weighted =
        Stream.of(rows.columns)
            .map(column -> Weighted.times(column.clone(), roots))
            .toArray(double[][]::new);
    boolean whole = neighbours.get(0).cardinality() == size - 1;
    residuals =
        whole
            ? solver.multiply(
                Matrices.steadyInverse(solver.gram(weighted), 1e-9, solver), rows.columns)
            : new double[size][];
    left = new double[size];
    complete = new boolean[size];
    this.solver = solver;
    runner.forEach(
        size,
        j -> {
          if (!whole) {
            Basis basis = new Basis(roots.length, solver);
            neighbours.get(j).stream().forEach(l -> basis.add(weighted[l]));
            double[] own = basis.residual(weighted[j]);
            residuals[j] =
                IntStream.range(0, own.length).mapToDouble(r -> own[r] / roots[r]).toArray();
          }
          rows.gaps(j).stream().forEach(r -> residuals[j][r] = 0);
          double squares =
              IntStream.range(0, roots.length)
                  .mapToDouble(r -> rows.weights[r] * residuals[j][r] * residuals[j][r])
                  .sum();
          UnitColumns.scale(
              residuals[j],
              squares > 1e-200
                  ? Math.sqrt((roots.length - rows.gaps(j).cardinality()) / squares)
                  : 0);
          complete[j] = Arrays.stream(residuals[j]).allMatch(residual -> residual != 0);
          left[j] = 1 - (double) neighbours.get(j).cardinality() / roots.length;
        });
  }

  /** Returns no neighbours, which gives plain correlations. */
  static List<BitSet> none(int size) {
    return Collections.nCopies(size, new BitSet());
  }

  /**
   * Returns all other variables if so many rows allow, and else the strongest neighbours in any of
   * a fit's networks.
   */
  static List<BitSet> neighbours(Fit fit, int rows) {
    int size = fit.variables().size();
    List<BitSet> all = Stream.generate(BitSet::new).limit(size).toList();
    if (ROWS_A_VARIABLE * size <= rows) {
      IntStream.range(0, size)
          .forEach(
              j -> {
                all.get(j).set(0, size);
                all.get(j).clear(j);
              });
      return all;
    }
    SymmetricMatrix.Builder sizes = SymmetricMatrix.builder(size);
    fit.estimate()
        .networksAndLayers()
        .forEach(
            network ->
                sizes.add(network.matrix().map(j -> 0, e -> Math.abs(network.weight(e))), 1));
    SymmetricMatrix union = sizes.build();
    int most = Math.min(MOST_NEIGHBOURS, Math.min(size - 2, rows / ROWS_A_VARIABLE));
    IntStream.range(0, union.pairCount())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -union.value(e)))
        .forEach(
            e -> {
              BitSet first = all.get(union.row(e));
              BitSet second = all.get(union.column(e));
              if (first.cardinality() < most && second.cardinality() < most) {
                first.set(union.column(e));
                second.set(union.row(e));
              }
            });
    return all;
  }

  /**
   * Writes each row's pull on a pair, times its weight, and returns the pair's partial correlation.
   * A row with a gap pulls by 0.
   */
  double pulls(int i, int j, double[] into) {
    double[] first = residuals[i];
    double[] second = residuals[j];
    double scale = 1 / Math.sqrt(left[i] * left[j]);
    double correlation =
        complete[i] && complete[j]
            ? pullsOfAll(first, second, scale, into)
            : pullsOfSome(first, second, scale, into);
    return neighbours.get(i).get(j) ? -correlation : correlation;
  }

  /** Without gaps the mean squares are 1, and the loops have no branch. */
  private double pullsOfAll(double[] first, double[] second, double scale, double[] into) {
    double[] weights = rows.weights;
    System.arraycopy(first, 0, into, 0, first.length);
    double correlation =
        solver.dot(Weighted.times(into, weights), second, first.length) / first.length;
    double half = correlation / 2;
    for (int r = 0; r < first.length; r++) {
      double x = first[r];
      double y = second[r];
      into[r] = scale * weights[r] * (x * y - half * (x * x + y * y));
    }
    return correlation;
  }

  private double pullsOfSome(double[] first, double[] second, double scale, double[] into) {
    double products = 0;
    double squares = 0;
    for (int r = 0; r < first.length; r++) {
      double product = first[r] * second[r];
      products += rows.weights[r] * product;
      squares +=
          product == 0 ? 0 : rows.weights[r] * (first[r] * first[r] + second[r] * second[r]) / 2;
    }
    double correlation = squares == 0 ? 0 : products / squares;
    for (int r = 0; r < first.length; r++) {
      double product = first[r] * second[r];
      into[r] =
          product == 0
              ? 0
              : scale
                  * rows.weights[r]
                  * (product - correlation * (first[r] * first[r] + second[r] * second[r]) / 2);
    }
    return correlation;
  }

  /** Returns the variance of a row's pull if the rows are normal. */
  double leastVariance(int i, int j, double correlation) {
    return Math.pow(1 - correlation * correlation, 2) / Math.sqrt(left[i] * left[j]);
  }
}
