package org.jointnet.correlation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The correlation of a number with the normal variable behind an item, by maximum likelihood at the
 * item's own thresholds (Olsson, Drasgow and Dorans 1982).
 */
final class Polyserial implements PairEstimate {
  private final Margin number;
  private final Margin item;
  private final double[] thresholds;
  private final double value;
  private final double[] influences;

  Polyserial(Margin number, Margin item) {
    this.number = number;
    this.item = item;
    thresholds = item.thresholds();
    int[] rows =
        IntStream.range(0, item.levels.length)
            .filter(i -> (item.levels[i] | number.levels[i]) >= 0)
            .toArray();
    double start =
        Arrays.stream(rows).mapToDouble(i -> number.scores[i] * item.scores[i]).average().orElse(0);
    value =
        rows.length < 2
            ? 0
            : PairEstimate.maximise(
                rho -> Arrays.stream(rows).mapToDouble(i -> slope(i, rho)).sum(),
                1.1 * start,
                rows.length);
    influences = new double[item.levels.length];
    Arrays.stream(rows).forEach(i -> influences[i] = slope(i, value));
    double information =
        Arrays.stream(influences).map(slope -> slope * slope).sum() + Double.MIN_NORMAL;
    Arrays.setAll(influences, i -> influences[i] / information);
  }

  private double slope(int row, double rho) {
    double z = number.scores[row];
    double root = Math.sqrt(1 - rho * rho);
    int level = item.levels[row];
    double low = (thresholds[level] - rho * z) / root;
    double high = (thresholds[level + 1] - rho * z) / root;
    double probability = Normal.between(low, high);
    double change =
        Normal.density(high) * (rho * thresholds[level + 1] - z)
            - Normal.density(low) * (rho * thresholds[level] - z);
    return probability > 1e-280
        ? change / probability / (root * root * root)
        : -1e3 * rho / (root * root);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public void addInfluences(double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * influences[i];
    }
  }
}
