package org.jointnet.engines.rows;

import java.util.List;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;

/**
 * The mean and standard deviation, with divisor n, of the values that are not missing. A large
 * offset costs no more digits than the values have already lost to it, and squares do not overflow.
 *
 * @param mean their mean; 0 if there are none
 * @param deviation their standard deviation; exactly 0 if they are all equal
 * @param count their number
 */
public record Moments(double mean, double deviation, int count) {
  /** Returns the standard deviation within the groups in which a variable varies. */
  public static double pooledDeviation(List<Moments> groups) {
    List<Moments> varying = groups.stream().filter(group -> group.deviation() != 0).toList();
    double largest = varying.stream().mapToDouble(Moments::deviation).max().orElse(0);
    double squares =
        varying.stream()
            .mapToDouble(group -> group.count() * Math.pow(group.deviation() / largest, 2))
            .sum();
    return varying.isEmpty()
        ? 0
        : largest * Math.sqrt(squares / varying.stream().mapToInt(Moments::count).sum());
  }

  /** Returns the moments of some values that count alike. */
  public static Moments of(double[] values) {
    return of(values, new double[0]);
  }

  /** Returns the moments of one of a group's variables, under its rows' weights. */
  public static Moments of(Group group, int variable) {
    return of(group.column(variable), group.design().numbers(RowDesign.Part.WEIGHT));
  }

  /**
   * Returns the moments of some values under a weight each, in any unit; or with no weights, as
   * they are.
   */
  public static Moments of(double[] values, double[] weights) {
    boolean weighted = weights.length > 0;
    double origin = Double.NaN;
    double range = 0;
    double sum = 0;
    double total = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      if (!Double.isNaN(value)) {
        double weight = weighted ? weights[i] : 1;
        origin = count++ == 0 ? value : origin;
        sum += weight * (value - origin);
        total += weight;
        double distance = Math.abs(value - origin);
        range = distance > range ? distance : range;
      }
    }
    if (range == 0) {
      return new Moments(count == 0 ? 0 : origin, 0, count);
    }
    double shift = sum / total;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        double relative = (values[i] - origin - shift) / range;
        squares += (weighted ? weights[i] : 1) * relative * relative;
      }
    }
    return new Moments(origin + shift, range * Math.sqrt(squares / total), count);
  }

  /**
   * Returns the mean fourth power of the z-scores of the values that are not missing; 0 for a
   * constant.
   */
  public static double kurtosis(double[] values) {
    Moments moments = of(values);
    double sum = 0;
    for (double value : values) {
      double score = (value - moments.mean) / moments.deviation;
      sum += Double.isFinite(score) ? score * score * score * score : 0;
    }
    return sum / Math.max(1, moments.count);
  }
}
