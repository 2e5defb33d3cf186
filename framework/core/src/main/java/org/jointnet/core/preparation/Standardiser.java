package org.jointnet.core.preparation;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Scaling;
import org.jointnet.engines.rows.Moments;

/**
 * Centres, and perhaps scales, one group. A variable that was constant in training becomes zero.
 */
final class Standardiser {
  /** Unscaled spreads are kept within this factor of 1, so that their fourth powers are numbers. */
  private static final double EXTREME = 1e60;

  private final int rows;
  private final double[] means;
  private final double[] deviations;
  private final double[] scales;

  /** Learns each group's means, and its own scales or else one for all groups. */
  static List<Standardiser> learn(
      Dataset training, boolean scale, boolean oneScale, IntPredicate untouched) {
    List<List<Moments>> moments =
        training.groups().stream()
            .map(
                group ->
                    IntStream.range(0, group.variableCount())
                        .mapToObj(
                            j ->
                                untouched.test(j)
                                    ? new Moments(0, 1, group.size())
                                    : Moments.of(group, j))
                        .toList())
            .toList();
    double[] pooled =
        IntStream.range(0, oneScale ? training.variables().size() : 0)
            .mapToDouble(
                j -> Moments.pooledDeviation(moments.stream().map(own -> own.get(j)).toList()))
            .toArray();
    return IntStream.range(0, moments.size())
        .mapToObj(
            k ->
                new Standardiser(
                    training.groups().get(k),
                    training.variables(),
                    moments.get(k),
                    scale,
                    j -> oneScale ? pooled[j] : moments.get(k).get(j).deviation()))
        .toList();
  }

  private Standardiser(
      Group training,
      List<String> variables,
      List<Moments> all,
      boolean scale,
      IntToDoubleFunction divisor) {
    rows = training.size();
    means = new double[training.variableCount()];
    deviations = new double[means.length];
    scales = new double[means.length];
    for (int j = 0; j < means.length; j++) {
      Moments moments = all.get(j);
      double deviation = moments.deviation();
      if (!Double.isFinite(deviation)
          || (!scale && deviation != 0 && (deviation > EXTREME || deviation < 1 / EXTREME))) {
        throw new InputException(
            "The values of '"
                + variables.get(j)
                + "' in group '"
                + training.name()
                + "' are too large or too small to compute with. Change their units.");
      }
      means[j] = moments.mean();
      deviations[j] = deviation;
      scales[j] = scale && divisor.applyAsDouble(j) > 0 ? divisor.applyAsDouble(j) : 1;
    }
  }

  Group apply(Group group) {
    return group.standardised(
        means,
        IntStream.range(0, scales.length)
            .mapToDouble(j -> deviations[j] == 0 ? 0 : scales[j])
            .toArray());
  }

  Scaling scaling() {
    return new Scaling(rows, means, scales);
  }
}
