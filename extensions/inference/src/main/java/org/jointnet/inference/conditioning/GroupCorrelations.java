package org.jointnet.inference.conditioning;

import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * One group's correlations, as forward selection asks for them: exactly for a few pairs, and
 * roughly for a combination of columns with all others. Several threads may call it at once.
 */
sealed interface GroupCorrelations {
  /** Takes columns of length 1 or 0. */
  static GroupCorrelations of(double[][] columns, boolean held, Solver solver) {
    return held
        ? new Held(solver.gram(columns), solver)
        : new Computed(columns, new RoughCorrelations(columns), solver);
  }

  Solver solver();

  double between(int a, int b);

  /** Returns the length of the tiles in which rough correlations come. */
  int width();

  /** Returns the most by which a rough correlation is wrong. */
  double error();

  /**
   * Takes a combination of some columns that has length 1, and returns it for {@link #correlate}.
   */
  float[] direction(int[] some, double[] factors, int count);

  /** Does as {@link RoughCorrelations#correlate}. */
  void correlate(float[][] directions, int tile, float[][] out);

  /** All correlations are at hand, and a direction is its own correlations, in one tile. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Held(double[][] matrix, Solver solver) implements GroupCorrelations {
    @Override
    public double between(int a, int b) {
      return matrix[a][b];
    }

    @Override
    public int width() {
      return matrix.length;
    }

    @Override
    public double error() {
      return 0x1p-22;
    }

    @Override
    public float[] direction(int[] some, double[] factors, int count) {
      double[] row = new double[matrix.length];
      solver.combine(matrix, some, factors, count, row, row.length);
      float[] rough = new float[row.length];
      for (int c = 0; c < row.length; c++) {
        rough[c] = (float) row[c];
      }
      return rough;
    }

    @Override
    public void correlate(float[][] directions, int tile, float[][] out) {
      for (int a = 0; a < directions.length; a++) {
        System.arraycopy(directions[a], 0, out[a], 0, matrix.length);
      }
    }
  }

  /** There are too many to hold. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Computed(double[][] columns, RoughCorrelations rough, Solver solver)
      implements GroupCorrelations {
    @Override
    public double between(int a, int b) {
      return solver.dot(columns[a], columns[b], columns[a].length);
    }

    @Override
    public int width() {
      return rough.width();
    }

    @Override
    public double error() {
      return rough.error();
    }

    @Override
    public float[] direction(int[] some, double[] factors, int count) {
      double[] vector = new double[columns[0].length];
      solver.combine(columns, some, factors, count, vector, vector.length);
      return RoughCorrelations.direction(vector);
    }

    @Override
    public void correlate(float[][] directions, int tile, float[][] out) {
      rough.correlate(directions, tile, out);
    }
  }
}
