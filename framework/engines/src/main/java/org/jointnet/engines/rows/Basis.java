package org.jointnet.engines.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * An orthonormal basis of some columns, by the process of Gram and Schmidt. Directions that are
 * mostly 0 cost only their other rows, so a factor's indicators are best added first and not
 * centred. For one thread.
 */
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

  /** By direction, the rows in which it is not 0; none unless it is sparse. */
  private final List<int[]> supports = new ArrayList<>();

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

  /**
   * Returns whether at most an eighth of a column is not 0, at which a loop over those rows beats a
   * vectorised one over all.
   */
  public static boolean isSparse(double[] column) {
    int left = column.length / 8;
    for (int i = 0; i < column.length && left >= 0; i++) {
      left -= column[i] == 0 ? 0 : 1;
    }
    return left >= 0;
  }

  /** Returns the rows in which a column is not 0. */
  public static int[] support(double[] column) {
    IntStream.Builder rows = IntStream.builder();
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0) {
        rows.add(i);
      }
    }
    return rows.build().toArray();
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
    supports.add(image == rest && isSparse(rest) ? support(rest) : new int[0]);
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
        overlaps[d] += remove(d, rest);
      }
    }
    return rest;
  }

  /** Takes one direction out of a column, and returns how much of it there was. */
  private double remove(int index, double[] column) {
    double[] direction = directions.get(index);
    int[] support = supports.get(index);
    if (support.length == 0) {
      double overlap = solver.dot(images.get(index), column, rows);
      solver.addScaled(-overlap, direction, column, rows);
      return overlap;
    }
    double overlap = 0;
    for (int i : support) {
      overlap += direction[i] * column[i];
    }
    for (int i : support) {
      column[i] -= overlap * direction[i];
    }
    return overlap;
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
