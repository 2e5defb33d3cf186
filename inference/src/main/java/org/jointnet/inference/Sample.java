package org.jointnet.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;

/** The prepared rows of one group that is judged. Its columns are centred, and of length 1 or 0. */
final class Sample {
  private final double[][] columns;
  private final Group prepared;
  private final List<double[]> covariates;

  /** By variable, the rows in which it was missing. */
  private final int[][] gaps;

  Sample(Group complete, Solver solver) {
    this(complete, complete, solver);
  }

  /** Takes the rows as they were read, and a completion of them. */
  Sample(Group read, Group prepared, Solver solver) {
    gaps =
        IntStream.range(0, read.variableCount())
            .mapToObj(
                j ->
                    IntStream.range(0, read.missingCount(j) % read.size() == 0 ? 0 : read.size())
                        .filter(i -> Double.isNaN(read.value(i, j)))
                        .toArray())
            .toArray(int[][]::new);
    this.prepared = prepared;
    columns = prepared.columns();
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double sum = 0;
      for (double value : column) {
        sum += value;
      }
      for (int i = 0; i < column.length; i++) {
        column[i] -= sum / column.length;
      }
      scale(
          column,
          prepared.isConstant(j) ? 0 : 1 / Math.sqrt(solver.dot(column, column, column.length)));
    }
    // The indicators of a factor's levels add up to the mean, which is counted apart.
    Basis basis = new Basis(prepared.size(), solver);
    basis.add(DoubleStream.generate(() -> 1).limit(prepared.size()).toArray());
    Arrays.stream(prepared.covariates()).forEach(basis::add);
    covariates = basis.directions().subList(1, basis.rank());
  }

  static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  int rows() {
    return prepared.size();
  }

  /** Returns the rows, less those that adjusting for covariates has used up. */
  int freeRows() {
    return rows() - covariates.size();
  }

  /** Returns the rows that a usual pair has, less those of the covariates. */
  int effectiveRows() {
    return prepared.effectiveSize() - covariates.size();
  }

  /** Returns the rows in which a variable was missing, which must not be changed. */
  int[] gaps(int variable) {
    return gaps[variable];
  }

  /** Returns orthonormal columns that span the centred covariates, which must not be changed. */
  List<double[]> covariates() {
    return covariates;
  }

  boolean hasGaps() {
    return Arrays.stream(gaps).anyMatch(rows -> rows.length > 0);
  }

  /**
   * Returns the rows in which either of two variables was missing. They say nothing of that pair
   * but what the filling put in.
   */
  BitSet gaps(int i, int j) {
    BitSet either = new BitSet();
    Arrays.stream(gaps[i]).forEach(either::set);
    Arrays.stream(gaps[j]).forEach(either::set);
    return either;
  }

  int size() {
    return columns.length;
  }

  /** Returns a column, which must not be changed. */
  double[] column(int variable) {
    return columns[variable];
  }

  /** Returns a copy of a column as the estimator saw it. */
  double[] prepared(int variable) {
    return prepared.column(variable);
  }

  /** Returns each row's subject, or nothing. */
  List<String> subjects() {
    return prepared.subjects();
  }
}
