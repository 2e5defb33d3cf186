package org.jointnet.inference.estimation;

/**
 * An estimate from one group's rows, on a scale where it is about normal, with what its variance is
 * worked out from.
 *
 * @param value Fisher's z of a partial correlation, a log odds ratio, or a linear function of such
 * @param modelVariance its variance if the model holds and the sampled units are single rows
 * @param rowVariance its variance by the jackknife over rows; 0 if there are no real rows
 * @param influences by row, how far leaving that row out moves it; none unless something needs
 *     them. Leaving out a subject or cluster moves it by their sum, over one less its share of the
 *     group.
 * @param inflation the factor on any variance of the influences, for imputation and
 *     autocorrelation. The two variances above include it.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Statistic(
    double value, double modelVariance, double rowVariance, double[] influences, double inflation) {

  /** That of a pair on which the group has no evidence. */
  public static final Statistic NONE = new Statistic(0, Double.POSITIVE_INFINITY, new double[0]);

  public Statistic(double value, double modelVariance, double[] influences) {
    this(value, modelVariance, jackknife(influences), influences, 1);
  }

  public Statistic(double value, double modelVariance, double rowVariance, double[] influences) {
    this(value, modelVariance, rowVariance, influences, 1);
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

  /** Returns (n − 1) / n Σ (d − d̄)² from the sum of n influences d, and that of their squares. */
  static double jackknife(double sum, double squares, int rows) {
    return rows == 0 ? 0 : Math.max(0, squares - sum * sum / rows) * (rows - 1) / rows;
  }

  public boolean exists() {
    return modelVariance < Double.POSITIVE_INFINITY;
  }

  /**
   * Returns this statistic with the model's variance times one factor, and the jackknife's times
   * another.
   */
  public Statistic inflated(double ofModel, double ofJackknife) {
    return new Statistic(
        value,
        ofModel * modelVariance,
        ofJackknife * rowVariance,
        influences,
        ofJackknife * inflation);
  }
}
