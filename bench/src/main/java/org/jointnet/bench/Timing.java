package org.jointnet.bench;

import java.util.Objects;
import java.util.function.Supplier;

/** Times work in this JVM once it is compiled. */
final class Timing {
  private Timing() {}

  /** Returns the best of several runs: at least three, and as many more as fit in two seconds. */
  static double bestSeconds(Supplier<?> work) {
    double best = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int run = 0; total < 2 || (run < 3 && total < 10); run++) {
      double seconds = seconds(work);
      best = Math.min(best, seconds);
      total += seconds;
    }
    return best;
  }

  static double seconds(Supplier<?> work) {
    long start = System.nanoTime();
    Objects.requireNonNull(work.get());
    return (System.nanoTime() - start) / 1e9;
  }
}
