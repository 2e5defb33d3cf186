package org.jointnet.core.centrality;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Classical multidimensional scaling of the variables, with 1 − r, averaged over the groups, as the
 * squared distance. The two leading axes come from power iteration on the rows, which needs no p ×
 * p array. They serve a picture, and are exact only where they stand out from the next.
 */
public final class VariableMap {
  private static final int MAX_STEPS = 25;
  private static final double SETTLED = 1e-5;

  /** Up to so many variables, their Gram matrix costs less than the steps on all rows. */
  private static final int FEW = 200;

  /** A copy or a constant makes the Gram matrix singular. */
  private static final double RIDGE = 1e-10;

  private VariableMap() {}

  /** Returns the two coordinates of each variable of prepared data, as {@code [axis][variable]}. */
  public static double[][] of(Dataset prepared, Solver solver) {
    double[][] points = points(prepared, solver);
    return new double[][] {removeAxis(points, solver), removeAxis(points, solver)};
  }

  /** Returns points with given inner products, and as many coordinates as there are points. */
  private static double[][] shortened(double[][] gram, Solver solver) {
    IntStream.range(0, gram.length).forEach(j -> gram[j][j] += RIDGE);
    return solver.cholesky(gram).lower();
  }

  /** Returns each variable as a point, with the points' mean at the origin. */
  private static double[][] points(Dataset data, Solver solver) {
    int size = data.variables().size();
    int rows = data.groups().stream().mapToInt(Group::size).sum();
    boolean shorten = size <= FEW && rows > 2 * size;
    double[][] points = new double[size][shorten ? size : rows];
    double share = 0.5 / data.groups().size();
    int at = 0;
    for (Group group : data.groups()) {
      double[][] units = UnitColumns.of(group, solver);
      double[][] parts = shorten ? solver.gram(units) : units;
      for (int j = 0; j < size; j++) {
        if (shorten) {
          solver.addScaled(share, parts[j], points[j], size);
        } else {
          System.arraycopy(
              UnitColumns.scale(parts[j], Math.sqrt(share)), 0, points[j], at, group.size());
        }
      }
      at += group.size();
    }
    return centred(shorten ? shortened(points, solver) : points, solver);
  }

  private static double[][] centred(double[][] points, Solver solver) {
    double[] centre = new double[points[0].length];
    Arrays.stream(points)
        .forEach(point -> solver.addScaled(1.0 / points.length, point, centre, centre.length));
    Arrays.stream(points).forEach(point -> solver.addScaled(-1, centre, point, centre.length));
    return points;
  }

  /** Returns the points' coordinates on their leading axis, and projects that axis out of them. */
  private static double[] removeAxis(double[][] points, Solver solver) {
    int rows = points[0].length;
    int[] all = IntStream.range(0, points.length).toArray();
    double[] coordinates = new Random(1).doubles(points.length, -1, 1).toArray();
    double[] axis = new double[rows];
    double spread = 0;
    for (int step = 0; step < MAX_STEPS; step++) {
      solver.combine(points, all, coordinates, all.length, axis, rows);
      double length = Math.sqrt(solver.dot(axis, axis, rows));
      Arrays.setAll(axis, i -> length > 0 ? axis[i] / length : 0);
      Arrays.setAll(coordinates, j -> solver.dot(points[j], axis, rows));
      double before = spread;
      spread = solver.dot(coordinates, coordinates, all.length);
      if (spread - before <= SETTLED * spread) {
        break;
      }
    }
    Arrays.stream(all).forEach(j -> solver.addScaled(-coordinates[j], axis, points[j], rows));
    return coordinates;
  }
}
