package org.jointnet.engines.kernel;

/** Row operations on floats, which a solver does not offer. */
public final class SinglePrecision {
  private SinglePrecision() {}

  /** Adds multiples of four rows to y. That is as long a loop as the JIT still vectorises. */
  public static void addFour(
      float[] y,
      float f0,
      float[] x0,
      float f1,
      float[] x1,
      float f2,
      float[] x2,
      float f3,
      float[] x3) {
    for (int i = 0; i < y.length; i++) {
      y[i] += (f0 * x0[i] + f1 * x1[i]) + (f2 * x2[i] + f3 * x3[i]);
    }
  }
}
