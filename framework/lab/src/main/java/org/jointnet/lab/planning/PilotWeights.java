package org.jointnet.lab.planning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.result.Verdicts;
import org.jointnet.engines.numeric.FisherZ;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.numeric.MixtureEm;
import org.jointnet.engines.rows.UnitColumns;

/**
 * What a pilot's true weights may be. Its own are too large where they were picked for being large,
 * and its zeros hide many small edges. So a prior is learnt from all pairs, by empirical Bayes, and
 * each truth is a draw from the posterior.
 *
 * <p>The prior is a mixture of normal distributions over the groups' weights of a pair. A fit lists
 * only the pairs that stand out, so of the others it counts only how many had a z-score under 1,
 * and under 2.
 */
final class PilotWeights implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A pair stands out with so large a z-score in all groups together, or in one. */
  private static final double TOGETHER = 2.5;

  private static final double ALONE = 3.3;
  private static final int TRIALS = 2000;
  private static final int ROUNDS = 300;
  private static final int MOST_SINGLED = 6;

  /**
   * So many pairs are added to those that are no edge, which settles what the pilot cannot tell.
   */
  private static final double EMPTY = 1;

  /**
   * Weights μ + δ_k, with μ common to the groups.
   *
   * @param own the variance of each group's δ
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Part(double common, double[] own) implements Serializable {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Seen(double[] values, double[] variances) implements Serializable {}

  private final List<Part> parts = new ArrayList<>();
  private final Map<List<Integer>, Seen> seen = new LinkedHashMap<>();
  private final double[] shares;

  /** By part, the chance that a pair does not stand out. */
  private final double[] quiet;

  /** Each group's usual variance of a weight, on the scale of the tests. */
  private final double[] usual;

  private final int size;
  private final boolean correlations;

  /**
   * Takes the shares of all pairs with a z-score under 1 and under 2, or none if those are not
   * known.
   */
  PilotWeights(Verdicts verdicts, int size, boolean correlations, double[] under) {
    this.size = size;
    this.correlations = correlations;
    List<Integer> groups = verdicts.judgedGroups();
    usual = variances(verdicts, correlations);
    for (Verdicts.Pair pair : verdicts.pairs()) {
      List<Verdicts.Association> own = groups.stream().map(pair.associations()::get).toList();
      if (own.stream()
          .allMatch(
              one ->
                  variance(one, correlations) > 0
                      && Double.isFinite(variance(one, correlations)))) {
        seen.put(
            List.of(pair.source(), pair.target()),
            new Seen(
                own.stream().mapToDouble(one -> scaled(one.weight(), correlations)).toArray(),
                own.stream().mapToDouble(one -> variance(one, correlations)).toArray()));
      }
    }
    addParts();
    Random random = new Random(1);
    // By band of the z-score and part, the chance of a pair that lies there and does not stand out.
    double[][] chances = new double[under.length + 1][parts.size()];
    for (int c = 0; c < parts.size(); c++) {
      for (int trial = 0; trial < TRIALS; trial++) {
        Seen pair = measured(draw(parts.get(c), random), random);
        chances[band(pair, under)][c] += standsOut(pair) ? 1e-9 : 1.0 / TRIALS;
      }
    }
    quiet =
        IntStream.range(0, parts.size())
            .mapToDouble(c -> Stream.of(chances).mapToDouble(band -> band[c]).sum())
            .toArray();
    shares = learn(chances, under);
  }

  private static double scaled(double weight, boolean correlations) {
    return correlations ? FisherZ.of(weight) : weight;
  }

  private static double variance(Verdicts.Association own, boolean correlations) {
    return Math.pow(
        (scaled(own.upper(), correlations) - scaled(own.weight(), correlations)) / 1.959964, 2);
  }

  /** Returns each judged group's median variance of a weight; NaN if it has none. */
  static double[] variances(Verdicts verdicts, boolean correlations) {
    return verdicts.judgedGroups().stream()
        .mapToDouble(
            k ->
                Median.high(
                        verdicts.pairs().stream()
                            .mapToDouble(pair -> variance(pair.associations().get(k), correlations))
                            .filter(Double::isFinite))
                    .orElse(Double.NaN))
        .toArray();
  }

  private void addParts() {
    int groups = usual.length;
    double largest =
        seen.values().stream()
            .flatMapToDouble(pair -> Arrays.stream(pair.values()))
            .map(Math::abs)
            .max()
            .orElse(0);
    parts.add(new Part(0, new double[groups]));
    for (double scale = 0.7 * Math.sqrt(Arrays.stream(usual).min().orElseThrow());
        scale < largest;
        scale *= Math.sqrt(2)) {
      double variance = scale * scale;
      for (double apart : groups == 1 ? new double[] {0} : new double[] {0, 0.1, 0.5}) {
        parts.add(
            new Part(
                (1 - apart) * variance,
                DoubleStream.generate(() -> apart * variance).limit(groups).toArray()));
      }
      IntStream.range(0, groups > 1 && groups <= MOST_SINGLED ? groups : 0)
          .forEach(
              k ->
                  parts.add(
                      new Part(
                          0,
                          IntStream.range(0, groups)
                              .mapToDouble(l -> l == k ? variance : 0)
                              .toArray())));
    }
  }

  private Seen measured(double[] weights, Random random) {
    return new Seen(
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] + Math.sqrt(usual[k]) * random.nextGaussian())
            .toArray(),
        usual);
  }

  private static double[] scores(Seen pair) {
    return IntStream.range(0, pair.values().length)
        .mapToDouble(k -> pair.values()[k] / Math.sqrt(pair.variances()[k]))
        .toArray();
  }

  private static double together(Seen pair) {
    return Math.abs(Arrays.stream(scores(pair)).sum()) / Math.sqrt(pair.values().length);
  }

  private static int band(Seen pair, double[] under) {
    return (int) Math.min(under.length, together(pair));
  }

  private static boolean standsOut(Seen pair) {
    return together(pair) > TOGETHER
        || Arrays.stream(scores(pair)).anyMatch(own -> Math.abs(own) > ALONE);
  }

  /**
   * Returns the sums over the groups of 1, the value and its square, each over the variance apart
   * from μ.
   */
  private static double[] sums(Part part, Seen pair) {
    double[] sums = new double[3];
    for (int k = 0; k < part.own().length; k++) {
      for (int power = 0; power < 3; power++) {
        sums[power] += Math.pow(pair.values()[k], power) / (part.own()[k] + pair.variances()[k]);
      }
    }
    return sums;
  }

  private double[] likelihoods(Seen pair) {
    double[] logs =
        parts.stream()
            .mapToDouble(
                part -> {
                  double[] sums = sums(part, pair);
                  double growth = 1 + part.common() * sums[0];
                  return -(IntStream.range(0, usual.length)
                              .mapToDouble(k -> Math.log(part.own()[k] + pair.variances()[k]))
                              .sum()
                          + Math.log(growth)
                          + sums[2]
                          - part.common() * sums[1] * sums[1] / growth)
                      / 2;
                })
            .toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
  }

  /** EM, from a start in which the groups are mostly alike. */
  private double[] learn(double[][] chances, double[] under) {
    List<Seen> standing = seen.values().stream().filter(PilotWeights::standsOut).toList();
    List<double[]> clear = standing.stream().map(this::likelihoods).toList();
    double pairs = size * (size - 1) / 2.0;
    double[] banded =
        IntStream.rangeClosed(0, under.length)
            .mapToDouble(
                b ->
                    Math.max(
                        0,
                        pairs * ((b < under.length ? under[b] : 1) - (b > 0 ? under[b - 1] : 0))
                            - standing.stream().filter(pair -> band(pair, under) == b).count()))
            .toArray();
    double[] learnt =
        parts.stream()
            .mapToDouble(part -> Arrays.stream(part.own()).sum() == 0 ? 1 : 0.1)
            .toArray();
    new MixtureEm(
            Stream.concat(clear.stream(), Arrays.stream(chances)).toArray(double[][]::new),
            DoubleStream.concat(
                    DoubleStream.generate(() -> 1).limit(clear.size()), Arrays.stream(banded))
                .toArray(),
            Plugins.load().defaultSolver())
        .fit(
            learnt,
            counts -> {
              counts[0] += EMPTY;
              return UnitColumns.scale(counts, 1 / (pairs + EMPTY));
            },
            ROUNDS,
            0);
    return learnt;
  }

  private Part choose(double[] likelihoods, Random random) {
    double[] chances =
        IntStream.range(0, shares.length)
            .mapToDouble(part -> likelihoods[part] * shares[part])
            .toArray();
    double left = random.nextDouble() * Arrays.stream(chances).sum();
    int c = 0;
    for (; c < chances.length - 1 && left > chances[c]; c++) {
      left -= chances[c];
    }
    return parts.get(c);
  }

  private static double[] draw(Part part, Random random) {
    double common = Math.sqrt(part.common()) * random.nextGaussian();
    return Arrays.stream(part.own())
        .map(own -> common + Math.sqrt(own) * random.nextGaussian())
        .toArray();
  }

  private double[] posterior(Seen pair, Random random) {
    Part part = choose(likelihoods(pair), random);
    double[] sums = sums(part, pair);
    double doubt = part.common() / (1 + part.common() * sums[0]);
    double common = doubt * sums[1] + Math.sqrt(doubt) * random.nextGaussian();
    return IntStream.range(0, usual.length)
        .mapToDouble(
            k -> {
              double share = part.own()[k] / (part.own()[k] + pair.variances()[k]);
              return common
                  + share * (pair.values()[k] - common)
                  + Math.sqrt(share * pair.variances()[k]) * random.nextGaussian();
            })
        .toArray();
  }

  private double[] unlisted(Random random) {
    Part part = choose(quiet, random);
    return Stream.generate(() -> draw(part, random))
        .limit(TRIALS)
        .filter(weights -> !standsOut(measured(weights, random)))
        .findFirst()
        .orElse(new double[usual.length]);
  }

  /** Returns one truth, as each judged group's matrix of weights. */
  double[][][] draw(Random random) {
    double[][][] weights = new double[usual.length][size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < j; i++) {
        Seen pair = seen.get(List.of(i, j));
        double[] own = pair == null ? unlisted(random) : posterior(pair, random);
        for (int k = 0; k < own.length; k++) {
          weights[k][i][j] = correlations ? Math.tanh(own[k]) : own[k];
          weights[k][j][i] = weights[k][i][j];
        }
      }
    }
    return weights;
  }
}
