package org.jointnet.inference;

/**
 * One pair's association in one group, on a scale where it is about normal.
 *
 * @param value Fisher's transform of a partial correlation, or a log odds ratio
 * @param leastVariance its variance if the model holds and the rows are independent
 * @param rowVariance its variance by the jackknife over rows; 0 if there are no real rows
 * @param influences by row, how far leaving that row out moves it; none unless something needs
 *     them. Leaving out a subject or cluster moves it by their sum, over one less its share of the
 *     group.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Measurement(double value, double leastVariance, double rowVariance, double[] influences) {
  /** That of a pair on which the group has no evidence. */
  static final Measurement NONE = new Measurement(0, Double.POSITIVE_INFINITY, 0, new double[0]);

  Measurement(double value, double leastVariance, double[] influences) {
    this(value, leastVariance, jackknife(influences), influences);
  }

  private static double jackknife(double[] influences) {
    double sum = 0;
    double squares = 0;
    for (double influence : influences) {
      sum += influence;
      squares += influence * influence;
    }
    return jackknife(sum, squares, influences.length);
  }

  /**
   * Returns the jackknife's variance from the sum of so many influences, and that of their squares.
   */
  static double jackknife(double sum, double squares, int rows) {
    return rows == 0 ? 0 : Math.max(0, squares - sum * sum / rows) * (rows - 1) / rows;
  }

  boolean exists() {
    return leastVariance < Double.POSITIVE_INFINITY;
  }

  /** Returns this measurement with its variances times a factor. */
  Measurement inflated(double factor) {
    return new Measurement(value, factor * leastVariance, factor * rowVariance, influences);
  }
}
