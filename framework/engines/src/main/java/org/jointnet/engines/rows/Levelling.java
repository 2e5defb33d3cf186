package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.solver.Solver;

/**
 * One group's log(1 + f), freed of each row's depth, for tests to be made on.
 *
 * <p>Log ratios take the same from every variable, but a rare one follows the depth less than a
 * common one, since a zero stays a zero. That is left in them, and joins the rare ones. For Poisson
 * counts a variable's response to the log of the depth is the mean of f log(1 + 1 / f). So the
 * row's mean is taken away in proportion to that, and then what is left of its square and its cube.
 */
public final class Levelling {
  /** With fewer rows, the curve is not worth its two parameters. */
  private static final int LEAST_CURVED = 30;

  private final Composition whole;
  private final double[] loadings;
  private final Group rows;

  /** Takes a group's counts, and each variable's block from {@link Composition#blocks}. */
  public Levelling(Group counts, int[] blocks, Solver solver) {
    whole = new Composition(Transform.CLR, blocks, counts);
    double[][] columns = counts.columns();
    double[][] depths = whole.scales(columns);
    loadings =
        Arrays.stream(columns)
            .mapToDouble(
                column ->
                    Arrays.stream(column)
                        .filter(count -> !Double.isNaN(count))
                        .map(count -> count == 0 ? 0 : count * Math.log1p(1 / count))
                        .average()
                        .orElse(0))
            .toArray();
    double[] means = new double[depths.length];
    IntStream.range(0, blocks.length)
        .forEach(j -> means[blocks[j]] += whole.weight(j) * loadings[j]);
    Arrays.setAll(loadings, j -> loadings[j] == 0 ? 0 : loadings[j] / means[blocks[j]]);
    List<List<double[]>> curves =
        Arrays.stream(depths).map(depth -> curves(depth, solver)).toList();
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      Arrays.setAll(column, i -> Math.log1p(column[i]));
      solver.addScaled(-loadings[j], depths[blocks[j]], column, column.length);
      double mean = Moments.of(column).mean();
      double[] known =
          Arrays.stream(column).map(value -> Double.isNaN(value) ? 0 : value - mean).toArray();
      curves
          .get(blocks[j])
          .forEach(
              curve ->
                  solver.addScaled(
                      -solver.dot(curve, known, known.length), curve, column, column.length));
    }
    rows =
        counts
            .withColumns(columns)
            .withCovariates(
                Stream.concat(
                        Arrays.stream(counts.covariates()), curves.stream().flatMap(List::stream))
                    .toArray(double[][]::new));
  }

  /** Returns orthonormal columns for the square and the cube of a depth, beyond a straight line. */
  private static List<double[]> curves(double[] depth, Solver solver) {
    double mean = Moments.of(depth).mean();
    Basis basis = new Basis(depth.length, solver);
    IntStream.rangeClosed(0, depth.length < LEAST_CURVED ? 1 : 3)
        .forEach(
            power ->
                basis.add(
                    Arrays.stream(depth).map(value -> Math.pow(value - mean, power)).toArray()));
    return basis.directions().stream().skip(2).toList();
  }

  /**
   * Returns the rows, with their gaps. The curves are among their covariates, since each uses up a
   * degree of freedom.
   */
  public Group rows() {
    return rows;
  }

  /** Returns a variable's share in its block's mean; 0 if the group never counts it. */
  public double weight(int variable) {
    return whole.weight(variable);
  }

  /** Returns the multiple of that mean that was taken from a variable. */
  public double loading(int variable) {
    return loadings[variable];
  }
}
