package org.jointnet.inference.changes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.engines.rows.Moments;
import org.jointnet.inference.Tails;

/**
 * Regresses the rows' pulls on a moderator, within some strata of rows, with errors from the
 * jackknife over units.
 */
final class Slopes {
  /** Some rows' products, and their moderator. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Stratum(Products products, double[] moderator) {}

  /** A pair's trend: its weight at the moderator's mean, and the change for each unit of that. */
  record Trend(double weight, double slope, double error, double freedom) {
    double p() {
      return error > 0 ? Tails.twoSided(slope / error, freedom) : Double.NaN;
    }

    double margin() {
      return error * Tails.quantile(0.05, freedom);
    }
  }

  /** A pair's weight among the rows whose moderator is about some value. */
  record Point(double at, double weight, double margin, double line) {}

  private static final int BINS = 6;

  private final List<Stratum> strata;
  private final int units;

  /** That of every pair without gaps. */
  private final Spread complete;

  Slopes(List<Stratum> strata, int units) {
    this.strata = strata;
    this.units = units;
    complete = new Spread(strata, units, rows -> rows.weights);
  }

  /** How the moderator varies over the rows that a pair has. */
  private static final class Spread {
    /**
     * By stratum: the moderator's mean, its rows' distances from that, and Σ (weight distance)².
     */
    final double[] means;

    final double[][] distances;
    final double[] leasts;

    /** Each unit's weighted squared distances, and what leaving it out does to a slope. */
    final double[] ofUnit;

    final double[] inflations;
    final double total;
    final double freedom;

    /** Takes the weights of some rows, in which a gap has 0. */
    Spread(List<Stratum> strata, int units, Function<Rows, double[]> weights) {
      means = new double[strata.size()];
      distances = new double[means.length][];
      leasts = new double[means.length];
      ofUnit = new double[units];
      for (int s = 0; s < means.length; s++) {
        Rows rows = strata.get(s).products().rows;
        add(s, strata.get(s).moderator(), weights.apply(rows), rows.units);
      }
      double sum = 0;
      double squares = 0;
      for (double own : ofUnit) {
        sum += own;
        squares += own * own;
      }
      total = sum;
      freedom = Math.max(1, total * total / squares - 1);
      inflations = new double[units];
      for (int u = 0; u < units; u++) {
        inflations[u] = total / (total - ofUnit[u]);
      }
    }

    private void add(int stratum, double[] moderator, double[] weights, int[] units) {
      double sum = 0;
      double weight = 0;
      for (int r = 0; r < weights.length; r++) {
        sum += weights[r] * moderator[r];
        weight += weights[r];
      }
      means[stratum] = weight == 0 ? 0 : sum / weight;
      double[] own = new double[weights.length];
      double least = 0;
      for (int r = 0; r < own.length; r++) {
        own[r] = moderator[r] - means[stratum];
        double weighted = own[r] * weights[r];
        ofUnit[units[r]] += own[r] * weighted;
        least += weighted * weighted;
      }
      distances[stratum] = own;
      leasts[stratum] = least;
    }
  }

  private Spread spread(int i, int j) {
    return strata.stream().allMatch(stratum -> stratum.products().rows.hasAll(i, j))
        ? complete
        : new Spread(strata, units, rows -> rows.weights(i, j));
  }

  Trend of(int i, int j) {
    Spread spread = spread(i, j);
    double[] scores = new double[units];
    double score = 0;
    double least = 0;
    double weight = 0;
    int count = 0;
    for (int s = 0; s < strata.size(); s++) {
      Products products = strata.get(s).products();
      double[] pulls = new double[products.rows.size()];
      double own = products.pulls(i, j, pulls);
      weight += own * pulls.length;
      count += pulls.length;
      least += products.leastVariance(i, j, own) * spread.leasts[s];
      score += addScores(spread.distances[s], pulls, products.rows.units, scores);
    }
    double slope = score / spread.total;
    double variance = 0;
    for (int u = 0; u < units; u++) {
      double change = (scores[u] - slope * spread.ofUnit[u]) * spread.inflations[u];
      variance += change * change;
    }
    // False trends are those whose jackknife fell short, so none is taken to be under normal rows'.
    return new Trend(
        weight / count, slope, Math.sqrt(Math.max(variance, least)) / spread.total, spread.freedom);
  }

  private static double addScores(double[] distances, double[] pulls, int[] units, double[] sums) {
    double total = 0;
    for (int r = 0; r < pulls.length; r++) {
      double score = distances[r] * pulls[r];
      sums[units[r]] += score;
      total += score;
    }
    return total;
  }

  /** Returns a pair's weight in some bins of the moderator, which hold about as many rows each. */
  List<Point> curve(int i, int j) {
    double[] sorted =
        strata.stream()
            .flatMapToDouble(stratum -> Arrays.stream(stratum.moderator()))
            .sorted()
            .toArray();
    double[] levels = Arrays.stream(sorted).distinct().toArray();
    double[] starts =
        levels.length <= 2 * BINS
            ? levels
            : IntStream.range(0, BINS)
                .mapToDouble(b -> sorted[b * sorted.length / BINS])
                .distinct()
                .toArray();
    double[][] pulled = new double[starts.length][units];
    double[] totals = new double[starts.length];
    double[] places = new double[starts.length];
    Trend trend = of(i, j);
    double centre = Arrays.stream(sorted).average().orElseThrow();
    double[] means = spread(i, j).means;
    for (int s = 0; s < means.length; s++) {
      Stratum stratum = strata.get(s);
      Rows rows = stratum.products().rows;
      double[] pulls = new double[rows.size()];
      stratum.products().pulls(i, j, pulls);
      // Each stratum is set on the common line, since its own level is no part of the trend.
      double shift = trend.slope() * (means[s] - centre);
      IntStream.range(0, rows.size())
          .filter(r -> rows.has(r, i, j))
          .forEach(
              r -> {
                int found = Arrays.binarySearch(starts, stratum.moderator()[r]);
                int bin = found < 0 ? -found - 2 : found;
                pulled[bin][rows.units[r]] += pulls[r] + shift * rows.weights[r];
                totals[bin] += rows.weights[r];
                places[bin] += rows.weights[r] * stratum.moderator()[r];
              });
    }
    return IntStream.range(0, starts.length)
        .filter(b -> totals[b] > 0)
        .mapToObj(
            b -> {
              double[] own = Arrays.stream(pulled[b]).filter(pull -> pull != 0).toArray();
              return new Point(
                  places[b] / totals[b],
                  trend.weight() + Arrays.stream(own).sum() / totals[b],
                  Tails.quantile(0.05, Math.max(1, own.length - 1))
                      * Moments.of(own).deviation()
                      * Math.sqrt(own.length)
                      / totals[b],
                  trend.weight() + trend.slope() * (places[b] / totals[b] - centre));
            })
        .toList();
  }
}
