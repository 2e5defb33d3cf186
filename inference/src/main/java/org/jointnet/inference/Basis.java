package org.jointnet.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;

/** An orthonormal basis of some columns, by the process of Gram and Schmidt. For one thread. */
final class Basis {
  /** A column with less than this share of its squared length left is determined by the others. */
  static final double DETERMINED = 1e-10;

  private final int rows;
  private final Solver solver;
  private final List<double[]> directions = new ArrayList<>();

  Basis(int rows, Solver solver) {
    this.rows = rows;
    this.solver = solver;
  }

  static Basis of(Sample sample, int[] variables, Solver solver) {
    Basis basis = new Basis(sample.rows(), solver);
    for (int variable : variables) {
      basis.add(sample.column(variable));
    }
    return basis;
  }

  /** Adds a column, and returns whether the others leave anything of it. */
  boolean add(double[] column) {
    double[] rest = residual(column);
    double left = solver.dot(rest, rest, rows);
    if (!(left > DETERMINED * solver.dot(column, column, rows))) {
      return false;
    }
    Sample.scale(rest, 1 / Math.sqrt(left));
    return directions.add(rest);
  }

  /** Returns a new array of what the basis does not explain of a column. */
  double[] residual(double[] column) {
    double[] rest = column.clone();
    for (double[] direction : directions) {
      solver.addScaled(-solver.dot(direction, rest, rows), direction, rest, rows);
    }
    return rest;
  }

  int rank() {
    return directions.size();
  }

  /** Returns the directions, which must not be changed. */
  List<double[]> directions() {
    return directions;
  }

  /** Returns the diagonal of the projection onto the basis, plus a constant. */
  double[] leverages(double base) {
    double[] leverages = new double[rows];
    Arrays.fill(leverages, base);
    for (double[] direction : directions) {
      addSquares(direction, leverages);
    }
    return leverages;
  }

  private static void addSquares(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}
