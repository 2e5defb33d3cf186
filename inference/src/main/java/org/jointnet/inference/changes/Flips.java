package org.jointnet.inference.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.series.Matrices;
import org.jointnet.inference.Tails;

/**
 * Tests many pairs at once. The statistic is the sum of their squared differences, each over its
 * own spread. Its null comes from turning each unit's sign at random, for all pairs together, which
 * keeps the dependence between them. The sum of the differences with their signs is tested too, and
 * the two share the level.
 */
final class Flips {
  private static final int DRAWS = 1999;

  /** The share of the level that goes to the sum of squares. */
  private static final double SQUARES = 0.5;

  /**
   * With fewer draws than this beyond the statistic, their tail is continued by a gamma
   * distribution.
   */
  private static final int FEW = 10;

  /** So many pairs are multiplied at once. */
  private static final int BLOCK = 128;

  private final Contrasts contrasts;
  private final Solver solver;

  /** By draw and unit. The first turns none. */
  private final double[][] signs;

  /**
   * What is known of some pairs together.
   *
   * @param connectivity each group's mean weight of them
   * @param connectedP the p-value of that mean being 0 in all groups together
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Outcome(int pairs, double p, double[] connectivity, double connectedP) {}

  Flips(Contrasts contrasts, long seed, Solver solver) {
    this.contrasts = contrasts;
    this.solver = solver;
    Random random = new Random(seed);
    signs =
        IntStream.rangeClosed(0, DRAWS)
            .mapToObj(
                draw ->
                    DoubleStream.generate(() -> draw == 0 || random.nextBoolean() ? 1 : -1)
                        .limit(contrasts.units)
                        .toArray())
            .toArray(double[][]::new);
  }

  Outcome test(List<Questions.Pair> pairs, int groups) {
    double[] statistics = new double[DRAWS + 1];
    DoubleSummaryStatistics[] weights =
        Stream.generate(DoubleSummaryStatistics::new)
            .limit(groups)
            .toArray(DoubleSummaryStatistics[]::new);
    double[] pulls = new double[contrasts.units];
    double[][] signed = new double[groups - 1][contrasts.units];
    double total = 0;
    for (int from = 0; from < pairs.size(); from += BLOCK) {
      List<double[]> terms = new ArrayList<>();
      for (Questions.Pair pair : pairs.subList(from, Math.min(pairs.size(), from + BLOCK))) {
        Contrasts.Evidence own = contrasts.of(pair.i(), pair.j());
        if (own.terms().length == signed.length) {
          Matrices.add(1, own.terms(), signed, solver);
        }
        double squares =
            Stream.of(own.terms()).mapToDouble(term -> solver.dot(term, term, term.length)).sum();
        Stream.of(own.terms())
            .filter(term -> squares > 0)
            .forEach(
                term ->
                    terms.add(UnitColumns.scale(term, Math.sqrt(own.terms().length / squares))));
        IntStream.range(0, groups)
            .filter(k -> !Double.isNaN(own.weights()[k]))
            .forEach(k -> weights[k].accept(own.weights()[k]));
        solver.addScaled(1, own.pulls(), pulls, pulls.length);
        total += own.pooled();
      }
      double[][] sums =
          terms.isEmpty()
              ? new double[0][]
              : solver.multiplyTransposed(signs, terms.toArray(double[][]::new));
      for (int draw = 0; draw < sums.length; draw++) {
        statistics[draw] += solver.dot(sums[draw], sums[draw], terms.size());
      }
    }
    int units = contrasts.units;
    double error = Math.sqrt(solver.dot(pulls, pulls, units) * units / (units - 1));
    double p =
        statistics[0] == 0
            ? Double.NaN
            : DoubleStream.of(
                    1,
                    tail(
                            statistics[0] * (units - 1) / units,
                            Arrays.copyOfRange(statistics, 1, DRAWS + 1))
                        / SQUARES,
                    Contrasts.p(signed, Double.POSITIVE_INFINITY, solver) / (1 - SQUARES))
                .filter(own -> !Double.isNaN(own))
                .min()
                .orElseThrow();
    return new Outcome(
        pairs.size(),
        p,
        Stream.of(weights).mapToDouble(own -> own.getSum() / own.getCount()).toArray(),
        error == 0 ? Double.NaN : Tails.twoSided(total / error, units - 1.0));
  }

  /** Takes a statistic that allows for the one unit that centring used up. */
  private static double tail(double statistic, double[] draws) {
    long beyond = Arrays.stream(draws).filter(draw -> draw >= statistic).count();
    double counted = (beyond + 1.0) / (DRAWS + 1);
    Moments moments = Moments.of(draws);
    if (beyond >= FEW || moments.deviation() == 0) {
      return counted;
    }
    // A sum of squares is never less skewed than a χ² with its mean and variance.
    double skew =
        Math.max(
            2 * moments.deviation() / moments.mean(),
            Arrays.stream(draws)
                .map(draw -> Math.pow((draw - moments.mean()) / moments.deviation(), 3))
                .average()
                .orElseThrow());
    double shape = 4 / (skew * skew);
    return Math.max(
        beyond / (DRAWS + 1.0),
        RegularizedGamma.Q.value(
            shape,
            Math.max(
                0, shape + Math.sqrt(shape) * (statistic - moments.mean()) / moments.deviation())));
  }
}
