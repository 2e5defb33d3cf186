package org.jointnet.lab.planning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Domain;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;

/**
 * The shares of a scale's levels: those of a normal variable, cut between them, that has a given
 * mean and spread.
 */
final class LevelShares implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int POINTS = 400;
  private static final int ROUNDS = 200;

  private final double[] levels;
  private double centre;
  private double spread;

  /** The correlation of the answers with the normal variable. */
  final double likeness;

  LevelShares(Domain domain, double mean, double deviation) {
    levels = domain.levels().stream().mapToDouble(Domain.Level::value).sorted().toArray();
    double[] normal = new double[POINTS];
    Random random = new Random(1);
    Arrays.setAll(normal, i -> i % 2 == 0 ? random.nextGaussian() : -normal[i - 1]);
    UnitColumns.scale(normal, 1 / Moments.of(normal).deviation());
    centre = mean;
    spread = deviation;
    for (int round = 0; round < ROUNDS; round++) {
      Moments cut = Moments.of(Arrays.stream(normal).map(this::of).toArray());
      centre += (mean - cut.mean()) / 2;
      spread =
          Math.min(
              4 * deviation,
              spread * Math.sqrt(deviation / Math.max(cut.deviation(), deviation / 2)));
    }
    double[] answers = Arrays.stream(normal).map(this::of).toArray();
    likeness =
        Math.max(
            0.5,
            IntStream.range(0, POINTS).mapToDouble(i -> answers[i] * normal[i]).sum()
                / POINTS
                / Math.max(1e-9, Moments.of(answers).deviation()));
  }

  /** Returns the level that is nearest to a standard normal value. */
  double of(double normal) {
    double value = centre + spread * normal;
    int level = 0;
    while (level + 1 < levels.length && value > (levels[level] + levels[level + 1]) / 2) {
      level++;
    }
    return levels[level];
  }
}
