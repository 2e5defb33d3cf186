package org.jointnet.engines.numeric;

import org.jointnet.api.solver.Solver;

/**
 * The factor L of a small matrix A = LLᵀ that gains and loses rows, for loops in which a {@link
 * Solver}'s new arrays would cost more than the arithmetic. A workspace for one thread.
 */
public final class SmallCholesky {
  /** A shorter inner product is not worth a call to the solver. */
  private static final int LONG_ROW = 16;

  private final Solver solver;
  private final double[][] lower;

  /** Of L's diagonal. */
  private final double[] reciprocals;

  private int size;

  /** Creates an empty factor with room for so many rows. */
  public SmallCholesky(int capacity, Solver solver) {
    this.solver = solver;
    lower = new double[capacity][capacity];
    reciprocals = new double[capacity];
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Removes all rows. */
  public void clear() {
    size = 0;
  }

  /**
   * Adds a row and column to A, unless the earlier ones leave no more than {@code least} of its
   * diagonal, and returns whether it did. The row holds its entries in the earlier columns, and
   * then its diagonal.
   */
  public boolean append(double[] row, double least) {
    double[] own = lower[size];
    forward(row, own);
    double pivot = row[size] - dot(own, own, size);
    if (!(pivot > least)) {
      return false;
    }
    own[size] = Math.sqrt(pivot);
    reciprocals[size] = 1 / own[size];
    size++;
    return true;
  }

  /** Deletes a row and column of A, and restores the factor's shape by Givens rotations. */
  public void remove(int position) {
    double[] spare = lower[position];
    size--;
    System.arraycopy(lower, position + 1, lower, position, size - position);
    lower[size] = spare;
    for (int m = position; m < size; m++) {
      double radius = Math.sqrt(lower[m][m] * lower[m][m] + lower[m][m + 1] * lower[m][m + 1]);
      double cos = lower[m][m] / radius;
      double sin = lower[m][m + 1] / radius;
      for (int r = m; r < size; r++) {
        double[] row = lower[r];
        double left = row[m];
        row[m] = cos * left + sin * row[m + 1];
        row[m + 1] = cos * row[m + 1] - sin * left;
      }
      reciprocals[m] = 1 / lower[m][m];
    }
  }

  /** Overwrites x with A⁻¹b, and returns bᵀA⁻¹b. */
  public double solve(double[] b, double[] x) {
    forward(b, x);
    double form = dot(x, x, size);
    for (int m = size - 1; m >= 0; m--) {
      double solved = x[m] * reciprocals[m];
      double[] row = lower[m];
      x[m] = solved;
      for (int r = 0; r < m; r++) {
        x[r] -= solved * row[r];
      }
    }
    return form;
  }

  /** Returns the lower triangle of A⁻¹, as the sum of the outer products of the rows of L⁻¹. */
  public double[][] inverse() {
    double[][] rows = new double[size][];
    double[][] inverse = new double[size][];
    for (int m = 0; m < size; m++) {
      double[] row = new double[m + 1];
      row[m] = reciprocals[m];
      for (int r = 0; r < m; r++) {
        solver.addScaled(-lower[m][r] * reciprocals[m], rows[r], row, r + 1);
      }
      rows[m] = row;
      inverse[m] = new double[m + 1];
      for (int r = 0; r <= m; r++) {
        solver.addScaled(row[r], row, inverse[r], r + 1);
      }
    }
    return inverse;
  }

  /** Returns log det A. */
  public double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int m = 0; m < size; m++) {
      product *= lower[m][m];
      if (m % 8 == 7 || m == size - 1) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return 2 * sum;
  }

  private void forward(double[] b, double[] x) {
    for (int m = 0; m < size; m++) {
      x[m] = (b[m] - dot(lower[m], x, m)) * reciprocals[m];
    }
  }

  private double dot(double[] x, double[] y, int length) {
    if (length >= LONG_ROW) {
      return solver.dot(x, y, length);
    }
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
