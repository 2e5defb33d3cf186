package org.jointnet.inference.multiplicity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.inference.variance.PairEvidence;

/**
 * The share of two groups' edges that both have, with a profile-likelihood interval. Its mixture
 * gives shared and specific edges one distribution of sizes. With sizes of their own, faint
 * specific edges would pass for none while faint shared ones are seen twice, and the share would
 * run high.
 */
final class OverlapLikelihood {
  private static final int SHARES = 40;
  private static final int STEPS = 10;
  private static final double BIN = 0.3;
  private static final double LARGEST = 12;
  private static final double SPREAD = 0.2;

  /** Half of the χ² that bounds a 95% interval. */
  private static final double DROP = 1.92;

  /**
   * Pairs with like z-scores, and their densities by size: in the first group or the second alone,
   * and in both at one size.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Bin(
      double count, double none, double[] first, double[] second, double[] equal, double[] free) {}

  private final List<Bin> bins = new ArrayList<>();
  private final Solver solver;
  private final double[] sizes;
  private double edges = 0.05;
  private double firstAlone = 0.5;
  private double alike = 0.5;

  /** Takes each group's usual standard error. */
  OverlapLikelihood(List<PairEvidence> pairs, int k, int l, double[] usualErrors, Solver solver) {
    this.solver = solver;
    double least = Math.min(usualErrors[k], usualErrors[l]);
    double[] grid =
        DoubleStream.iterate(
                1.5,
                size -> size < LARGEST * Math.max(usualErrors[k], usualErrors[l]) / least,
                size -> 1.45 * size)
            .limit(12)
            .toArray();
    sizes = new double[grid.length];
    Arrays.fill(sizes, 1.0 / sizes.length);
    Map<List<Long>, Double> counts = new LinkedHashMap<>();
    List<PairEvidence> known = pairs.stream().filter(pair -> pair.has(k) && pair.has(l)).toList();
    for (PairEvidence pair : known) {
      double sign = Math.copySign(1, pair.values()[k] * pair.values()[l]);
      counts.merge(
          List.of(
              Math.round(Math.min(LARGEST, pair.score(k)) / BIN),
              Math.round(sign * Math.min(LARGEST, pair.score(l)) / BIN)),
          pair.pick().weight(),
          Double::sum);
    }
    double rho = known.stream().mapToDouble(PairEvidence::correlation).average().orElse(0);
    double ofFirst = least / usualErrors[k];
    double ofSecond = least / usualErrors[l];
    counts.forEach(
        (at, count) -> {
          DoubleBinaryOperator density =
              (a, b) ->
                  density(
                      BIN * at.get(0),
                      BIN * at.get(1),
                      Math.min(LARGEST, a * ofFirst),
                      Math.copySign(Math.min(LARGEST, Math.abs(b) * ofSecond), b),
                      rho);
          double[] free =
              IntStream.range(0, grid.length * grid.length)
                  .mapToDouble(
                      c ->
                          (density.applyAsDouble(grid[c / grid.length], grid[c % grid.length])
                                  + density.applyAsDouble(
                                      grid[c / grid.length], -grid[c % grid.length]))
                              / 2)
                  .toArray();
          bins.add(
              new Bin(
                  count,
                  density.applyAsDouble(0, 0),
                  Arrays.stream(grid).map(size -> density.applyAsDouble(size, 0)).toArray(),
                  Arrays.stream(grid).map(size -> density.applyAsDouble(0, size)).toArray(),
                  Arrays.stream(grid).map(size -> density.applyAsDouble(size, size)).toArray(),
                  free));
        });
  }

  /** That of two z-scores about some means, or about their negatives. */
  private static double density(double x, double y, double meanX, double meanY, double rho) {
    double xx = 1 + SPREAD * SPREAD * meanX * meanX;
    double yy = 1 + SPREAD * SPREAD * meanY * meanY;
    double determinant = xx * yy - rho * rho;
    double sum = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      double a = x - sign * meanX;
      double b = y - sign * meanY;
      sum += Math.exp(-(yy * a * a - 2 * rho * a * b + xx * b * b) / (2 * determinant));
    }
    return sum / Math.sqrt(determinant) + 1e-60;
  }

  /**
   * Returns the overlap of two of the fit's groups. The shares are gone through up and down, each
   * from the fit of the last.
   */
  Verdicts.Overlap overlap(int first, int second) {
    double[] profile = new double[SHARES + 1];
    Arrays.fill(profile, Double.NEGATIVE_INFINITY);
    for (int step = 0; step < 10 * STEPS; step++) {
      improve(0.5);
    }
    for (int turn = SHARES / 2; turn <= 5 * SHARES / 2; turn++) {
      int at = turn <= SHARES ? turn : Math.abs(2 * SHARES - turn);
      for (int step = 0; step < STEPS; step++) {
        profile[at] = Math.max(profile[at], improve((double) at / SHARES));
      }
    }
    double best = Arrays.stream(profile).max().orElseThrow();
    int[] within =
        IntStream.rangeClosed(0, SHARES).filter(at -> profile[at] >= best - DROP).toArray();
    int likeliest =
        Arrays.stream(within).filter(at -> profile[at] == best).findFirst().orElseThrow();
    return new Verdicts.Overlap(
        first,
        second,
        (double) likeliest / SHARES,
        Math.max(0, within[0] - 0.5) / SHARES,
        Math.min(SHARES, within[within.length - 1] + 0.5) / SHARES);
  }

  /** Takes a step of EM at a fixed share, and returns the log-likelihood before it. */
  private double improve(double share) {
    int count = sizes.length;
    double both = edges * share / (2 - share);
    double[] pairsOfSizes = new double[count * count];
    Arrays.setAll(pairsOfSizes, c -> sizes[c / count] * sizes[c % count]);
    double[] weights = {
      (edges - both) * firstAlone,
      (edges - both) * (1 - firstAlone),
      both * alike,
      both * (1 - alike)
    };
    double[][] sums = {
      new double[count], new double[count], new double[count], new double[count * count]
    };
    double likelihood = 0;
    double total = 0;
    for (Bin bin : bins) {
      double[][] densities = {bin.first(), bin.second(), bin.equal(), bin.free()};
      double density = (1 - edges) * bin.none();
      for (int kind = 0; kind < 4; kind++) {
        density +=
            weights[kind]
                * solver.dot(kind < 3 ? sizes : pairsOfSizes, densities[kind], sums[kind].length);
      }
      for (int kind = 0; kind < 4; kind++) {
        solver.addScaled(
            bin.count() * weights[kind] / density, densities[kind], sums[kind], sums[kind].length);
      }
      likelihood += bin.count() * Math.log(density);
      total += bin.count();
    }
    double[] kinds = new double[4];
    double[] ofSizes = new double[count];
    Arrays.fill(ofSizes, 0.01);
    for (int kind = 0; kind < 4; kind++) {
      for (int c = 0; c < sums[kind].length; c++) {
        double expected = sums[kind][c] * (kind < 3 ? sizes : pairsOfSizes)[c];
        kinds[kind] += expected;
        ofSizes[c % count] += expected;
        ofSizes[c / count] += kind < 3 ? 0 : expected;
      }
    }
    double all = Arrays.stream(ofSizes).sum();
    Arrays.setAll(sizes, s -> ofSizes[s] / all);
    edges = (Arrays.stream(kinds).sum() + 0.1) / (total + 0.2);
    firstAlone = (kinds[0] + 0.5) / (kinds[0] + kinds[1] + 1);
    alike = (kinds[2] + 0.5) / (kinds[2] + kinds[3] + 1);
    return likelihood;
  }
}
