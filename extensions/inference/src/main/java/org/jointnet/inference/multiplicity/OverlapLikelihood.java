package org.jointnet.inference.multiplicity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.MixtureEm;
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
   * Its observations are bins of pairs with like z-scores. Its components are no edge; for each
   * size, an edge in the first group, in the second, and in both; and for each two sizes, an edge
   * in both.
   */
  private final MixtureEm em;

  private final double[] sizes;
  private double edges = 0.05;
  private double firstAlone = 0.5;
  private double alike = 0.5;

  /** Takes each group's usual standard error. */
  OverlapLikelihood(List<PairEvidence> pairs, int k, int l, double[] usualErrors, Solver solver) {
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
    List<double[]> likelihoods = new ArrayList<>();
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
          likelihoods.add(
              Stream.of(
                      DoubleStream.of(density.applyAsDouble(0, 0)),
                      Arrays.stream(grid).map(size -> density.applyAsDouble(size, 0)),
                      Arrays.stream(grid).map(size -> density.applyAsDouble(0, size)),
                      Arrays.stream(grid).map(size -> density.applyAsDouble(size, size)),
                      Arrays.stream(free))
                  .flatMapToDouble(part -> part)
                  .toArray());
        });
    em =
        new MixtureEm(
            likelihoods.toArray(double[][]::new),
            counts.values().stream().mapToDouble(count -> count).toArray(),
            solver);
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
    fit(0.5, 10 * STEPS);
    for (int turn = SHARES / 2; turn <= 5 * SHARES / 2; turn++) {
      int at = turn <= SHARES ? turn : Math.abs(2 * SHARES - turn);
      profile[at] = Math.max(profile[at], fit((double) at / SHARES, STEPS));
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

  /** Takes some steps of EM at a fixed share, and returns the log-likelihood. */
  private double fit(double share, int steps) {
    return em.fit(
        weights(share),
        counts -> {
          maximise(counts);
          return weights(share);
        },
        steps,
        0);
  }

  private double[] weights(double share) {
    int count = sizes.length;
    double both = edges * share / (2 - share);
    double[] weights = new double[1 + 3 * count + count * count];
    weights[0] = 1 - edges;
    for (int s = 0; s < count; s++) {
      weights[1 + s] = (edges - both) * firstAlone * sizes[s];
      weights[1 + count + s] = (edges - both) * (1 - firstAlone) * sizes[s];
      weights[1 + 2 * count + s] = both * alike * sizes[s];
      for (int t = 0; t < count; t++) {
        weights[1 + (3 + s) * count + t] = both * (1 - alike) * sizes[s] * sizes[t];
      }
    }
    return weights;
  }

  /** The small added counts keep every parameter off its bounds. */
  private void maximise(double[] counts) {
    int count = sizes.length;
    double[] kinds = new double[4];
    double[] ofSizes = new double[count];
    Arrays.fill(ofSizes, 0.01);
    for (int c = 0; c < counts.length - 1; c++) {
      int block = c / count;
      kinds[Math.min(3, block)] += counts[1 + c];
      ofSizes[c % count] += counts[1 + c];
      if (block >= 3) {
        ofSizes[block - 3] += counts[1 + c];
      }
    }
    double all = Arrays.stream(ofSizes).sum();
    Arrays.setAll(sizes, s -> ofSizes[s] / all);
    edges = (Arrays.stream(kinds).sum() + 0.1) / (Arrays.stream(counts).sum() + 0.2);
    firstAlone = (kinds[0] + 0.5) / (kinds[0] + kinds[1] + 1);
    alike = (kinds[2] + 0.5) / (kinds[2] + kinds[3] + 1);
  }
}
