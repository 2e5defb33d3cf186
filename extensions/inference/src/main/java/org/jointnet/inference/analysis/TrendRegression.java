package org.jointnet.inference.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.estimation.Statistic;
import org.jointnet.inference.variance.DesignJackknife;
import org.jointnet.inference.variance.PairEvidence;
import org.jointnet.inference.variance.VarianceEstimator;

/**
 * The regression of a pair's jackknife pseudo-values on a moderator (after Andersen, Klein and
 * Rosthøj 2003). The slope is Σ w x y / Σ w x², for each row's weight w, centred moderator x and
 * pseudo-value y. It is a {@link Statistic} like any other, and its variance is the design's.
 */
final class TrendRegression {
  private static final int BINS = 6;

  private final Inference inference;
  private final Solver solver;

  /** All groups' rows, one group after another. */
  private final RowDesign design;

  private final double[] moderator;
  private final double[] weights;
  private final int[] starts;

  /** Whether each group has an intercept of its own. */
  private final boolean withinGroups;

  private final VarianceEstimator variance;

  /**
   * A pair's trend: its weight at the moderator's mean, and the change for each unit of that with
   * half the width of its 95% interval.
   */
  record Trend(double weight, double slope, double margin, double p) {}

  /**
   * A pair's weight among the rows whose moderator is about some value, and the fitted trend there.
   */
  record Point(double at, double weight, double lower, double upper, double line) {}

  /** Takes each group's rows' moderator. */
  TrendRegression(
      Inference inference, List<double[]> moderators, boolean withinGroups, Solver solver) {
    this.inference = inference;
    this.withinGroups = withinGroups;
    this.solver = solver;
    moderator = moderators.stream().flatMapToDouble(Arrays::stream).toArray();
    weights =
        inference.samples().stream()
            .flatMapToDouble(sample -> Arrays.stream(sample.design().weights()))
            .toArray();
    design =
        Group.pooled(
                "all groups",
                inference.samples().stream()
                    .map(
                        sample ->
                            sample.group().keeping(new int[] {0}).withCovariates(new double[0][]))
                    .toList())
            .design()
            .withWeights(weights);
    starts = new int[moderators.size() + 1];
    IntStream.range(0, moderators.size())
        .forEach(k -> starts[k + 1] = starts[k] + moderators.get(k).length);
    variance = DesignJackknife.ofCoefficient(design, centred(weights), solver);
  }

  private double mean(double[] seen, int from, int to) {
    double sum = 0;
    double total = 0;
    for (int r = from; r < to; r++) {
      sum += seen[r] * moderator[r];
      total += seen[r];
    }
    return total == 0 ? 0 : sum / total;
  }

  /** Returns the moderator less its weighted mean: that of its group, or of all rows. */
  private double[] centred(double[] seen) {
    double[] centred = new double[moderator.length];
    double overall = mean(seen, 0, seen.length);
    for (int k = 0; k + 1 < starts.length; k++) {
      double mean = withinGroups ? mean(seen, starts[k], starts[k + 1]) : overall;
      for (int r = starts[k]; r < starts[k + 1]; r++) {
        centred[r] = moderator[r] - mean;
      }
    }
    return centred;
  }

  /** Returns the moderator of a group's rows, centred as it is in the regression. */
  double[] regressor(int group) {
    return Arrays.copyOfRange(centred(weights), starts[group], starts[group + 1]);
  }

  /** One pair's pseudo-values. */
  private final class Responses {
    final SampledPair pair;
    final List<Statistic> statistics;

    /** The weights, with 0 for the rows that lack the pair. */
    final double[] seen = new double[weights.length];

    /** By row: its group's value z, and its w (y − z). */
    final double[] levels = new double[weights.length];

    final double[] deviations = new double[weights.length];

    /**
     * By row: the variance of y under the model, and the root of the inflation of the jackknife's.
     */
    final double[] modelVariances = new double[weights.length];

    final double[] roots = new double[weights.length];

    Responses(SampledPair pair) {
      this.pair = pair;
      statistics = inference.statistics(pair.i(), pair.j());
      IntStream.range(0, statistics.size())
          .filter(k -> statistics.get(k).exists())
          .forEach(this::add);
    }

    private void add(int group) {
      Statistic statistic = statistics.get(group);
      int from = starts[group];
      double[] own = Arrays.copyOfRange(weights, from, starts[group + 1]);
      double[] values =
          inference.samples().get(group).pseudoValues(statistic, pair.i(), pair.j(), own);
      double total = 0;
      for (int r = 0; r < own.length; r++) {
        if (!Double.isNaN(values[r])) {
          seen[from + r] = own[r];
          deviations[from + r] = own[r] * (values[r] - statistic.value());
          total += own[r];
        }
      }
      Arrays.fill(levels, from, starts[group + 1], statistic.value());
      Arrays.fill(modelVariances, from, starts[group + 1], total * statistic.modelVariance());
      Arrays.fill(roots, from, starts[group + 1], Math.sqrt(statistic.inflation()));
    }

    /** Returns the mean of y. */
    double level() {
      return solver.dot(seen, levels, seen.length) / Arrays.stream(seen).sum();
    }

    /**
     * Returns Σ w x y / Σ w x². A row's residual is its y less the part of the fit that varies
     * within its group.
     */
    Statistic coefficient(double[] x, boolean variesWithinGroups) {
      double sum = 0;
      double ofDeviations = 0;
      double squares = 0;
      double modelVariance = 0;
      for (int r = 0; r < x.length; r++) {
        sum += x[r] * seen[r] * levels[r];
        ofDeviations += x[r] * deviations[r];
        squares += seen[r] * x[r] * x[r];
        modelVariance += seen[r] * x[r] * x[r] * modelVariances[r];
      }
      if (!(squares > 0)) {
        return Statistic.NONE;
      }
      double fitted = variesWithinGroups ? ofDeviations / squares : 0;
      double[] influences = new double[x.length];
      for (int r = 0; r < x.length; r++) {
        influences[r] = -roots[r] * x[r] * (deviations[r] - seen[r] * fitted * x[r]) / squares;
      }
      return new Statistic(
          (sum + ofDeviations) / squares, modelVariance / squares / squares, influences);
    }

    Statistic slope() {
      return coefficient(centred(seen), withinGroups);
    }
  }

  /**
   * Returns a pair's trend, on the scale of its weight. Its p is NaN if the rows say nothing of it.
   */
  Trend of(SampledPair pair) {
    Responses values = new Responses(pair);
    PairEvidence slope = variance.evidence(pair, List.of(values.slope()));
    double level = values.level();
    double factor = inference.scale().slope(level);
    return new Trend(
        inference.scale().weight(level),
        factor * slope.values()[0],
        factor * slope.margins()[0],
        slope.meanP());
  }

  /**
   * Returns where each bin of the moderator starts: at each of its few values, or so that bins hold
   * about as many rows.
   */
  private double[] binStarts() {
    double[] sorted = Arrays.stream(moderator).sorted().toArray();
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    return distinct.length <= 2 * BINS
        ? distinct
        : IntStream.range(0, BINS)
            .mapToDouble(b -> sorted[b * sorted.length / BINS])
            .distinct()
            .toArray();
  }

  /** Returns a pair's weight in each bin of the moderator. */
  List<Point> curve(SampledPair pair) {
    Responses values = new Responses(pair);
    double slope = values.slope().value();
    double level = values.level();
    double centre = mean(values.seen, 0, moderator.length);
    if (withinGroups) {
      // Each group is set on the common line, since its own level is no part of the trend.
      double[] centred = centred(values.seen);
      Arrays.setAll(values.levels, r -> level + slope * (moderator[r] - centred[r] - centre));
    }
    double[] bins = binStarts();
    Scale scale = inference.scale();
    List<Point> points = new ArrayList<>();
    for (int b = 0; b < bins.length; b++) {
      double from = bins[b];
      double to = b + 1 < bins.length ? bins[b + 1] : Double.POSITIVE_INFINITY;
      double[] inBin =
          Arrays.stream(moderator).map(value -> from <= value && value < to ? 1 : 0).toArray();
      Statistic mean = values.coefficient(inBin, withinGroups);
      if (mean.exists()) {
        double margin =
            DesignJackknife.ofCoefficient(design, inBin, solver)
                .evidence(pair, List.of(mean))
                .margins()[0];
        double at = mean(Weighted.times(inBin, values.seen), 0, inBin.length);
        points.add(
            new Point(
                at,
                scale.weight(mean.value()),
                scale.weight(mean.value() - margin),
                scale.weight(mean.value() + margin),
                scale.weight(level + slope * (at - centre))));
      }
    }
    return points;
  }
}
