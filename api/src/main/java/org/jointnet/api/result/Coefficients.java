package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Arrays;

/** The sparse regression of each variable on the others, within one group. Immutable. */
public final class Coefficients implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] predictors;
  private final double[][] values;

  /**
   * Copies, for each response, its predictors in ascending order and their non-zero coefficients.
   */
  public Coefficients(int[][] predictors, double[][] values) {
    this.predictors = Arrays.stream(predictors).map(int[]::clone).toArray(int[][]::new);
    this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the number of a response's predictors. */
  public int count(int response) {
    return predictors[response].length;
  }

  /** Returns the variable that is a response's a-th predictor. */
  public int predictor(int response, int a) {
    return predictors[response][a];
  }

  /** Returns the coefficient of a response's a-th predictor. */
  public double value(int response, int a) {
    return values[response][a];
  }

  /** Returns the coefficient of any variable in a response's regression. */
  public double get(int response, int variable) {
    int a = Arrays.binarySearch(predictors[response], variable);
    return a < 0 ? 0 : values[response][a];
  }
}
