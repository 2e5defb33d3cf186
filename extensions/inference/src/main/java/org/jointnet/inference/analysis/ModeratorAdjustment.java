package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.inference.estimation.Observations;

/**
 * Takes from each variable a moderator's smooth effects on its mean and on its spread, which are no
 * change of an edge.
 */
final class ModeratorAdjustment {
  /** With fewer rows the curves are quadratic, and otherwise cubic. */
  private static final int LEAST_CUBIC = 60;

  /**
   * A size is taken as |x| plus this share of the deviation, since values near 0 say little of the
   * spread.
   */
  private static final double OFFSET = 0.2;

  private static final int ROUNDS = 3;

  private final double[] roots;
  private final double[][] powers;
  private final Basis curves;

  private ModeratorAdjustment(Group group, Solver solver) {
    double[] moderator = group.design().numbers(RowDesign.Part.MODERATOR);
    Moments moments = Moments.of(moderator);
    roots = Arrays.stream(group.design().weights()).map(Math::sqrt).toArray();
    powers =
        IntStream.rangeClosed(0, group.size() < LEAST_CUBIC ? 2 : 3)
            .mapToObj(
                power ->
                    Arrays.stream(moderator)
                        .map(
                            value ->
                                Math.pow((value - moments.mean()) / moments.deviation(), power))
                        .toArray())
            .toArray(double[][]::new);
    curves = new Basis(group.size(), solver);
    Arrays.stream(powers).forEach(power -> curves.add(Weighted.times(power.clone(), roots)));
  }

  /**
   * Returns observations with the curves among their covariates. Binary values stay as they are.
   */
  static Observations of(Observations observations, Solver solver) {
    return new Observations(
        observations.rows(),
        observations.imputations().stream()
            .map(
                data ->
                    data.withGroups(
                        data.groups().stream()
                            .map(
                                group ->
                                    new ModeratorAdjustment(group, solver)
                                        .apply(group, !observations.isBinary()))
                            .toList()))
            .toList(),
        observations.estimand(),
        observations.wholes());
  }

  private Group apply(Group group, boolean numbers) {
    return (numbers
            ? group.withColumns(
                Arrays.stream(group.columns()).map(this::adjusted).toArray(double[][]::new))
            : group)
        .withCovariates(
            Stream.concat(Arrays.stream(group.covariates()), Arrays.stream(powers).skip(1))
                .toArray(double[][]::new));
  }

  private double[] residual(double[] column) {
    double[] rest = curves.residual(Weighted.times(column.clone(), roots));
    Arrays.setAll(rest, r -> rest[r] / roots[r]);
    return rest;
  }

  /** Regresses the logarithm of each residual's size on the curves, and divides by the fit. */
  private double[] adjusted(double[] values) {
    double[] column = residual(values);
    double deviation = Moments.of(column).deviation();
    for (int round = 0; round < ROUNDS && deviation > 0; round++) {
      double[] sizes =
          Arrays.stream(column)
              .map(value -> Math.log(Math.abs(value) + OFFSET * deviation))
              .toArray();
      double[] noise = residual(sizes);
      double mean = Moments.of(sizes).mean();
      Arrays.setAll(column, r -> column[r] * Math.exp(mean - sizes[r] + noise[r]));
    }
    return column;
  }
}
