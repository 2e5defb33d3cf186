package org.jointnet.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.Solver;

/** The prepared rows of one group that is judged. Its columns are centred, and of length 1 or 0. */
final class Sample {
  private final double[][] columns;
  private final Group prepared;
  private final int spent;

  Sample(Group prepared, Solver solver) {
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
    Basis covariates = new Basis(prepared.size(), solver);
    covariates.add(DoubleStream.generate(() -> 1).limit(prepared.size()).toArray());
    Arrays.stream(prepared.covariates()).forEach(covariates::add);
    spent = covariates.rank() - 1;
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
    return rows() - spent;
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
