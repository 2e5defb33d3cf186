package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Scaling;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.rows.Moments;

/**
 * Gives standardised groups back as much of their differences in mean and scale as chance explains.
 * With few subjects or stretches, groups that agree exactly in those are no random split, and a
 * permutation test would reject too often.
 */
final class ChanceDifferences {
  /** Differences are left whole up to so many times their expected size, squared. */
  private static final double USUAL = 1.5;

  private ChanceDifferences() {}

  static Dataset restored(Dataset standardised, List<Scaling> scalings) {
    List<Group> groups = standardised.groups();
    Units exchanged = Units.exchanged(standardised);
    if (exchanged.areSingleRows()) {
      return standardised;
    }
    int[][] units = exchanged.numbers();
    int size = standardised.variables().size();
    double[][] means = new double[size][];
    double[][] scales = new double[size][];
    double[] spreads =
        IntStream.range(0, size)
            .mapToDouble(
                j ->
                    Moments.pooledDeviation(
                        groups.stream().map(group -> Moments.of(group, j)).toList()))
            .toArray();
    for (int j = 0; j < size; j++) {
      int variable = j;
      double usual =
          Math.exp(
              scalings.stream()
                  .mapToDouble(own -> Math.log(own.scale(variable)))
                  .average()
                  .orElseThrow());

      means[j] =
          centred(
              scalings.stream()
                  .mapToDouble(
                      own ->
                          spreads[variable] == 0
                              ? 0
                              : own.mean(variable) / usual / spreads[variable])
                  .toArray());
      scales[j] =
          centred(scalings.stream().mapToDouble(own -> Math.log(own.scale(variable))).toArray());
    }
    double ofMeans = kept(means, groups, units, score -> score);
    double ofScales = kept(scales, groups, units, score -> (score * score - 1) / 2);
    return Preparation.eachGroup(
        standardised,
        (group, k) ->
            group.withColumns(
                IntStream.range(0, size)
                    .mapToObj(
                        j ->
                            Arrays.stream(group.column(j))
                                .map(
                                    value ->
                                        value * Math.exp(ofScales * scales[j][k])
                                            + ofMeans * means[j][k] * spreads[j])
                                .toArray())
                    .toArray(double[][]::new)));
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  /** Returns the share of some differences to keep, from each row's influence on them. */
  private static double kept(
      double[][] differences, List<Group> groups, int[][] units, DoubleUnaryOperator influence) {
    int count = 1 + Arrays.stream(units).flatMapToInt(Arrays::stream).max().orElseThrow();
    double expected = 0;
    for (int j = 0; j < differences.length; j++) {
      double[][] sums = new double[count][groups.size()];
      for (int k = 0; k < groups.size(); k++) {
        Group group = groups.get(k);
        Moments moments = Moments.of(group, j);
        double[] weights = group.design().weights();
        for (int i = 0; i < group.size(); i++) {
          sums[units[k][i]][k] +=
              moments.deviation() == 0
                  ? 0
                  : weights[i]
                      * influence.applyAsDouble(
                          (group.value(i, j) - moments.mean()) / moments.deviation())
                      / group.size();
        }
      }
      expected +=
          Arrays.stream(sums)
              .flatMapToDouble(own -> Arrays.stream(centred(own)))
              .map(part -> part * part)
              .sum();
    }
    double observed =
        Arrays.stream(differences).flatMapToDouble(Arrays::stream).map(part -> part * part).sum();
    double fewest =
        (double)
            Arrays.stream(units)
                .mapToLong(own -> Arrays.stream(own).distinct().count())
                .min()
                .orElseThrow();
    return observed == 0
        ? 0
        : Math.min(
            1,
            Math.sqrt(USUAL * expected * Math.pow(fewest / Math.max(1, fewest - 1), 2) / observed));
  }
}
