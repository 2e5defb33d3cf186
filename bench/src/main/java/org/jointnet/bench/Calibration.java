package org.jointnet.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.api.result.SymmetricMatrix;

/** Of the edges with a probability near 0.5, 0.7 and 0.9, the share that are true. */
final class Calibration {
  static final List<Double> LEVELS = List.of(0.5, 0.7, 0.9);
  private static final double NEAR = 0.05;

  private final int[] listed = new int[LEVELS.size()];
  private final int[] right = new int[LEVELS.size()];

  synchronized void add(Fit fit, Fit truth) {
    for (Network network : fit.estimate().networks()) {
      SymmetricMatrix edges = network.matrix();
      for (int e = 0; e < edges.pairCount(); e++) {
        for (int level = 0; level < listed.length; level++) {
          if (Math.abs(network.value("probability", e) - LEVELS.get(level)) < NEAR) {
            listed[level]++;
            right[level] +=
                truth.network(network.name()).matrix().indexOf(edges.row(e), edges.column(e)) >= 0
                    ? 1
                    : 0;
          }
        }
      }
    }
  }

  /** Returns a cell for each level, with the number of edges in brackets. */
  synchronized Stream<String> cells() {
    return IntStream.range(0, listed.length)
        .mapToObj(
            level ->
                String.format(
                    Locale.ROOT, "%.2f (%d)", (double) right[level] / listed[level], listed[level]))
        .toList()
        .stream();
  }
}
