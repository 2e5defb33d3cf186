package org.jointnet.inference.changes;

import java.util.Arrays;
import java.util.List;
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

  Slopes(List<Stratum> strata, int units) {
    this.strata = strata;
    this.units = units;
  }

  private static double mean(Stratum stratum, int i, int j) {
    Rows rows = stratum.products().rows;
    double sum = 0;
    double total = 0;
    for (int r = 0; r < rows.size(); r++) {
      double weight = rows.has(r, i, j) ? rows.weights[r] : 0;
      sum += weight * stratum.moderator()[r];
      total += weight;
    }
    return total == 0 ? 0 : sum / total;
  }

  Trend of(int i, int j) {
    double[] scores = new double[units];
    double[] spreads = new double[units];
    double least = 0;
    double weight = 0;
    for (Stratum stratum : strata) {
      Rows rows = stratum.products().rows;
      double[] pulls = new double[rows.size()];
      double own = stratum.products().pulls(i, j, pulls);
      double mean = mean(stratum, i, j);
      double variance = stratum.products().leastVariance(i, j, own);
      weight += own * rows.size();
      for (int r = 0; r < pulls.length; r++) {
        double away = rows.has(r, i, j) ? stratum.moderator()[r] - mean : 0;
        scores[rows.units[r]] += away * pulls[r];
        spreads[rows.units[r]] += away * away * rows.weights[r];
        least += variance * away * away * rows.weights[r] * rows.weights[r];
      }
    }
    double spread = Arrays.stream(spreads).sum();
    double slope = Arrays.stream(scores).sum() / spread;
    double variance = 0;
    double squares = 0;
    for (int u = 0; u < units; u++) {
      variance += Math.pow((scores[u] - slope * spreads[u]) / (1 - spreads[u] / spread), 2);
      squares += spreads[u] * spreads[u];
    }
    // False trends are those whose jackknife fell short, so none is taken to be under normal rows'.
    return new Trend(
        weight / strata.stream().mapToInt(stratum -> stratum.moderator().length).sum(),
        slope,
        Math.sqrt(Math.max(variance, least)) / spread,
        Math.max(1, spread * spread / squares - 1));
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
    for (Stratum stratum : strata) {
      Rows rows = stratum.products().rows;
      double[] pulls = new double[rows.size()];
      stratum.products().pulls(i, j, pulls);
      // Each stratum is set on the common line, since its own level is no part of the trend.
      double shift = trend.slope() * (mean(stratum, i, j) - centre);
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
