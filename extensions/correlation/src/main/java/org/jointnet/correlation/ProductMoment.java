package org.jointnet.correlation;

/** Pearson's correlation of two columns or, if they are ranks, 2 sin(πρ / 6) of it. */
final class ProductMoment implements PairEstimate {
  private final Margin first;
  private final Margin second;
  private final boolean ranks;
  private final double correlation;
  private int rows;

  ProductMoment(Margin first, Margin second, boolean ranks) {
    this.first = first;
    this.second = second;
    this.ranks = ranks;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < first.levels.length; i++) {
      if ((first.levels[i] | second.levels[i]) >= 0) {
        x += first.scores[i];
        y += second.scores[i];
        xx += first.scores[i] * first.scores[i];
        xy += first.scores[i] * second.scores[i];
        yy += second.scores[i] * second.scores[i];
        rows++;
      }
    }
    double spread = (xx - x * x / rows) * (yy - y * y / rows);
    correlation = spread > 1e-12 ? (xy - x * y / rows) / Math.sqrt(spread) : 0;
  }

  @Override
  public double value() {
    return ranks ? 2 * Math.sin(Math.PI * correlation / 6) : correlation;
  }

  @Override
  public void addInfluences(double factor, double[] sums) {
    double[] x = first.scores;
    double[] y = second.scores;
    double[] viaFirst = ranks ? throughRanks(first, second) : new double[first.counts.length];
    double[] viaSecond = ranks ? throughRanks(second, first) : new double[second.counts.length];
    double scale =
        factor
            / Math.max(1, rows)
            * (ranks ? Math.PI / 3 * Math.cos(Math.PI * correlation / 6) : 1);
    for (int i = 0; i < sums.length; i++) {
      if ((first.levels[i] | second.levels[i]) >= 0) {
        sums[i] +=
            scale
                * (x[i] * y[i]
                    - correlation * (x[i] * x[i] + y[i] * y[i]) / 2
                    + viaFirst[first.levels[i]]
                    + viaSecond[second.levels[i]]);
      }
    }
  }

  /**
   * A row also raises the ranks of all rows above it. Returns that part of its influence, by its
   * level.
   */
  private double[] throughRanks(Margin own, Margin other) {
    double[] parts = new double[own.counts.length];
    for (int i = 0; i < own.levels.length; i++) {
      if ((own.levels[i] | other.levels[i]) >= 0) {
        parts[own.levels[i]] +=
            (other.scores[i] - correlation * own.scores[i]) * Math.sqrt(12) / rows;
      }
    }
    double above = 0;
    for (int a = parts.length - 1; a >= 0; a--) {
      above += parts[a];
      parts[a] = above - parts[a] / 2;
    }
    return parts;
  }
}
