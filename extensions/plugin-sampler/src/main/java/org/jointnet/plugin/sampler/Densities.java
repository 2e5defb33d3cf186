package org.jointnet.plugin.sampler;

import java.util.Arrays;

/**
 * How likely a group's score is under each signed size of edge, and under none. The rows are worked
 * out as they are needed, so each chain has its own.
 */
final class Densities {
  /** A size's spread, as a share of it. */
  private static final double SPREAD = 0.2;

  /** Scores have so many rows to the unit up to {@link #FINE}, and then to each factor of e. */
  private static final int STEPS = 24;

  private static final int FINE = 8;

  /** No row is ever certain, so that a product over the groups keeps a number. */
  private static final double FLOOR = 1e-14;

  private final double[] means;
  private final double[][] rows = new double[2 * STEPS * (FINE + 12)][];

  /** Takes the {@link EdgePrior#sizes}, and the group's effective rows. */
  Densities(double[] sizes, int effective) {
    double root = Math.sqrt(Math.max(1, effective - 4));
    means = Arrays.stream(sizes).map(size -> size * root).toArray();
  }

  /**
   * Returns a score's densities over the greatest of them: by size, then under no edge, and last
   * the log of that greatest.
   */
  double[] at(double score) {
    double size = Math.abs(score);
    int step = (int) (STEPS * (size < FINE ? size : FINE + Math.min(11, Math.log(size / FINE))));
    int index = 2 * step + (score < 0 ? 1 : 0);
    double[] row = rows[index];
    if (row == null) {
      double middle = (step + 0.5) / STEPS;
      row =
          row(
              Math.copySign(
                  middle < FINE ? middle : FINE * Math.exp(middle - FINE), score < 0 ? -1 : 1));
      rows[index] = row;
    }
    return row;
  }

  private double[] row(double score) {
    int count = means.length;
    double[] row = new double[count + 2];
    row[count] = -score * score / 2;
    double greatest = row[count];
    for (int c = 0; c < count; c++) {
      double variance = 1 + SPREAD * SPREAD * means[c] * means[c];
      row[c] = -((score - means[c]) * (score - means[c]) / variance + Math.log(variance)) / 2;
      greatest = Math.max(greatest, row[c]);
    }
    for (int c = 0; c <= count; c++) {
      row[c] = Math.max(FLOOR, Math.exp(row[c] - greatest));
    }
    row[count + 1] = greatest;
    return row;
  }
}
