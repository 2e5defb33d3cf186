package org.jointnet.subjects;

import org.apache.commons.numbers.gamma.Erfc;

/**
 * One group's weights of one kind. An edge's index is its source times the number of variables,
 * plus its target.
 *
 * @param centres the group's weights
 * @param variances those of the subjects' true weights
 * @param means by subject, their posterior means
 * @param doubts by subject, their posterior variances
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record OwnWeights(double[] centres, double[] variances, double[][] means, double[][] doubts) {
  /** A smaller weight than this is as good as no edge. */
  private static final double NEGLIGIBLE = 0.05;

  /** Returns the probability that a subject's true weight is not negligible. */
  double probability(int subject, int edge) {
    double scale = Math.sqrt(2 * doubts[subject][edge]) + 1e-12;
    double mean = means[subject][edge];
    return (Erfc.value((NEGLIGIBLE - mean) / scale) + Erfc.value((NEGLIGIBLE + mean) / scale)) / 2;
  }
}
