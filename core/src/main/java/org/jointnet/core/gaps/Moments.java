package org.jointnet.core.gaps;

import java.util.List;

/**
 * The mean and standard deviation, with divisor n, of the values that are not missing. A large
 * offset costs no more digits than the values have already lost to it, and squares do not overflow.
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

  public static Moments of(double[] values) {
    double origin = Double.NaN;
    double range = 0;
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        origin = count++ == 0 ? value : origin;
        sum += value - origin;
        double distance = Math.abs(value - origin);
        range = distance > range ? distance : range;
      }
    }
    if (range == 0) {
      return new Moments(count == 0 ? 0 : origin, 0, count);
    }
    double shift = sum / count;
    double squares = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        double relative = (value - origin - shift) / range;
        squares += relative * relative;
      }
    }
    return new Moments(origin + shift, range * Math.sqrt(squares / count), count);
  }
}
