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
    return Math.abs(t) < 0.02
        ? t * (1 + t * t * (1.0 / 3 + t * t / 5))
        : Math.log((1 + x) * (1 - y) / ((1 - x) * (1 + y))) / 2;
  }

  /** Returns the nearest correlation whose transform is finite. */
  public static double bounded(double correlation) {
    return Math.max(-PERFECT, Math.min(PERFECT, correlation));
  }
}
