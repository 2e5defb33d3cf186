package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;

/**
 * Columns that are centred and have length 1, so that the inner product of two is their
 * correlation. A gap becomes 0, and so does all of a constant.
 */
public final class UnitColumns {
  private UnitColumns() {}

  /** Returns all of a group's variables, under its rows' weights. */
  public static double[][] of(Group group, Solver solver) {
    double[] roots = Weighted.roots(group);
    return IntStream.range(0, group.variableCount())
        .mapToObj(j -> unit(group.column(j), roots, solver))
        .toArray(double[][]::new);
  }

  /** Changes a column in place under some {@link Weighted#roots}, or none, and returns it. */
  public static double[] unit(double[] column, double[] roots, Solver solver) {
    double mean = mean(column, roots);
    for (int i = 0; i < column.length; i++) {
      column[i] = Double.isNaN(column[i]) ? 0 : column[i] - mean;
    }
    double length = Math.sqrt(solver.dot(Weighted.times(column, roots), column, column.length));
    return scale(column, length > 0 ? 1 / length : 0);
  }

  /** It is taken from the first value, so that a constant's is exact. */
  private static double mean(double[] column, double[] roots) {
    double origin =
        Arrays.stream(column).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
    double sum = 0;
    double total = 0;
    for (int i = 0; i < column.length; i++) {
      if (!Double.isNaN(column[i])) {
        double weight = roots.length == 0 ? 1 : roots[i] * roots[i];
        sum += weight * (column[i] - origin);
        total += weight;
      }
    }
    return origin + sum / total;
  }

  /** Multiplies a column by a factor in place, and returns it. */
  public static double[] scale(double[] column, double factor) {
    for (int i = 0; i < column.length; i++) {
      column[i] *= factor;
    }
    return column;
  }
}
