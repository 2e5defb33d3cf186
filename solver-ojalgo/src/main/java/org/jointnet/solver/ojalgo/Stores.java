package org.jointnet.solver.ojalgo;

import org.ojalgo.OjAlgoUtils;
import org.ojalgo.matrix.store.R064Store;

/**
 * Moves matrices into and out of ojAlgo. Every operation starts here, and so does ojAlgo's set-up.
 */
final class Stores {
  static {
    // ojAlgo prints a notice on standard output for hardware that it has no profile of.
    if (System.getProperty("shut.up.ojAlgo") == null) {
      System.setProperty("shut.up.ojAlgo", "true");
    }
    // Its thread pool would fight the task runner's. The limit is JVM-wide, and must come first.
    OjAlgoUtils.limitThreadsTo(1);
  }

  private Stores() {}

  static R064Store ofRows(double[][] rows) {
    R064Store store = R064Store.FACTORY.make(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        store.set(i, j, rows[i][j]);
      }
    }
    return store;
  }

  static R064Store ofColumns(double[][] columns) {
    int length = columns[0].length;
    R064Store store = R064Store.FACTORY.make(length, columns.length);
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, store.data, j * length, length);
    }
    return store;
  }

  static double[][] product(R064Store left, R064Store right) {
    R064Store product = R064Store.FACTORY.make(left.getRowDim(), right.getColDim());
    product.fillByMultiplying(left, right);
    return product.toRawCopy2D();
  }

  /** Copies the upper triangle onto the lower, in place: ojAlgo's two differ by rounding. */
  static double[][] mirrored(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] = matrix[j][i];
      }
    }
    return matrix;
  }
}
