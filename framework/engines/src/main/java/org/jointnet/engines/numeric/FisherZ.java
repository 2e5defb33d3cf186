package org.jointnet.engines.numeric;

/** Fisher's transform z = atanh r, on whose scale a sample correlation is about normal. */
public final class FisherZ {
  /** Keeps it finite for a variable and its copy. */
  private static final double PERFECT = 1 - 1e-10;

  private FisherZ() {}

  /** Returns the transform of a correlation. That of ±1 is about ±11.9. */
  public static double of(double correlation) {
    return difference(correlation, 0);
  }

  /**
   * Returns atanh x − atanh y, which is atanh t for t = (x − y) / (1 − x y). In a jackknife most t
   * are so small that a short series spares the logarithm.
   */
  public static double difference(double first, double second) {
    double x = bounded(first);
    double y = bounded(second);
    double t = (x - y) / (1 - x * y);
    double s = t * t;
    return s < 0.01
        ? t * (1 + s * (1.0 / 3 + s * (1.0 / 5 + s * (1.0 / 7 + s * (1.0 / 9 + s * (1.0 / 11))))))
        : Math.log((1 + x) * (1 - y) / ((1 - x) * (1 + y))) / 2;
  }

  /** Returns the nearest correlation whose transform is finite. */
  public static double bounded(double correlation) {
    return Math.abs(correlation) > PERFECT ? Math.copySign(PERFECT, correlation) : correlation;
  }
}
