package org.jointnet.inference.estimation;

import java.util.List;

/**
 * The linearly independent predictors of a regression, the first a constant, under weights on the
 * rows that change as it is fitted. Every vector has each row times the root of its weight. For one
 * thread.
 */
interface Predictors {
  /** Returns the variable behind each predictor after the constant. It follows {@link #weigh}. */
  List<Integer> variables();

  /** Takes the roots of the rows' weights, and returns each row's leverage under them. */
  double[] weigh(double[] roots);

  /** Returns a new array of a vector's projection onto the predictors. */
  double[] fitted(double[] vector);

  /** Returns a new array of what the other predictors leave of one. */
  double[] beyondOthers(int index);

  /** Returns an orthonormal basis of the predictors. */
  List<double[]> directions();
}
