package org.jointnet.engines.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jointnet.api.solver.Solver;

/** An orthonormal basis of some columns, by the process of Gram and Schmidt. For one thread. */
public final class Basis {
  /**
   * By default, a column with less than this share of its squared length left is determined by the
   * others.
   */
  public static final double DETERMINED = 1e-10;

  private final int rows;
  private final Solver solver;
  private final double determined;
  private final int passes;
  private final UnaryOperator<double[]> metric;
  private final List<double[]> directions = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private final List<double[]> coordinates = new ArrayList<>();

  /** Creates an empty basis for columns of a length. */
  public Basis(int rows, Solver solver) {
    this(rows, DETERMINED, 1, UnaryOperator.identity(), solver);
  }

  private Basis(
      int rows, double determined, int passes, UnaryOperator<double[]> metric, Solver solver) {
    this.rows = rows;
    this.determined = determined;
    this.passes = passes;
    this.metric = metric;
    this.solver = solver;
  }

  /**
   * Returns an empty basis for columns that may hold very little that is new, each of which is
   * therefore projected twice. Its inner product is xᵀ M y, for a metric that returns M y.
   */
  public static Basis careful(
      int rows, double determined, UnaryOperator<double[]> metric, Solver solver) {
    return new Basis(rows, determined, 2, metric, solver);
  }

  /** Adds a column, which is not changed, and returns whether the others leave anything of it. */
  public boolean add(double[] column) {
    int rank = rank();
    double[] overlaps = new double[rank + 1];
    double[] rest = residual(column, overlaps);
    double left = solver.dot(rest, rest, rows);
    if (rank == rows || !(left > determined * solver.dot(column, column, rows))) {
      return false;
    }
    double[] image = metric.apply(rest);
    overlaps[rank] = Math.sqrt(image == rest ? left : solver.dot(rest, image, rows));
    if (!(overlaps[rank] > 0)) {
      return false;
    }
    directions.add(UnitColumns.scale(rest, 1 / overlaps[rank]));
    images.add(image == rest ? rest : UnitColumns.scale(image, 1 / overlaps[rank]));
    return coordinates.add(overlaps);
  }

  /** Returns a new array of what the basis does not explain of a column. */
  public double[] residual(double[] column) {
    return residual(column, new double[rank()]);
  }

  private double[] residual(double[] column, double[] overlaps) {
    double[] rest = column.clone();
    for (int pass = 0; pass < passes; pass++) {
      for (int d = 0; d < rank(); d++) {
        double overlap = solver.dot(images.get(d), rest, rows);
        solver.addScaled(-overlap, directions.get(d), rest, rows);
        overlaps[d] += overlap;
      }
    }
    return rest;
  }

  /** Returns the number of directions. */
  public int rank() {
    return directions.size();
  }

  /** Returns the directions, in the order of the columns that gave them. They are not copied. */
  public List<double[]> directions() {
    return Collections.unmodifiableList(directions);
  }

  /** Returns the metric times each direction. They are not copied. */
  public List<double[]> images() {
    return Collections.unmodifiableList(images);
  }

  /**
   * Returns how much of an earlier direction, or of its own, is in the column that gave a
   * direction.
   */
  public double coordinate(int column, int direction) {
    return coordinates.get(column)[direction];
  }

  /** Returns the diagonal of the projection onto the basis. */
  public double[] leverages() {
    double[] leverages = new double[rows];
    directions.forEach(direction -> addSquares(direction, leverages));
    return leverages;
  }

  private static void addSquares(double[] values, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i] * values[i];
    }
  }
}
