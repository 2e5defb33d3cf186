package org.jointnet.subjects;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.series.Matrices;

/**
 * Each subject's covariance as a blend of their own and the group's, which is its posterior mean
 * under an inverse Wishart prior. Every edge is shrunk alike, but the inverse is exact, which
 * matters where variables are nearly combinations of each other.
 */
final class Blends {
  /** The prior is worth a subject's usual rows times 2 to one of these powers. */
  private static final int LEAST_POWER = -5;

  private static final int MOST_POWER = 5;

  /** The group's covariance. */
  private final double[][] centre;

  private final List<double[][]> rows;
  private final Solver solver;

  /** What the prior is worth, in rows. */
  private final double worth;

  /** The error of predicting the second half of each subject's rows from the first. */
  final double error;

  /** Takes each subject's centred rows, as {@code [variable][row]}. */
  Blends(double[][] centre, List<double[][]> rows, Solver solver, TaskRunner runner) {
    this.centre = centre;
    this.rows = rows;
    this.solver = solver;
    double usual = rows.stream().mapToInt(own -> own[0].length).average().orElseThrow();
    double[] worths =
        IntStream.rangeClosed(LEAST_POWER, MOST_POWER)
            .mapToDouble(power -> Math.scalb(usual, power))
            .toArray();
    double[] errors = new double[worths.length];
    runner.forEach(
        worths.length,
        w ->
            errors[w] =
                rows.stream()
                    .filter(own -> own[0].length >= Variation.LEAST_ROWS)
                    .mapToDouble(
                        own ->
                            error(
                                precision(Variation.half(own, true), worths[w]),
                                Variation.half(own, false),
                                solver))
                    .sum());
    int best =
        IntStream.range(0, worths.length)
            .boxed()
            .min(Comparator.comparingDouble(w -> errors[w]))
            .orElseThrow();
    worth = worths[best];
    error = errors[best];
  }

  private double[][] precision(double[][] own, double prior) {
    int count = own[0].length;
    double[][] blend = Matrices.times(prior / (prior + count), centre);
    return solver
        .cholesky(
            count < 2 ? centre : Matrices.add(1 / (prior + count), solver.gram(own), blend, solver))
        .inverse();
  }

  /** Returns the squared error of predicting each variable of some rows from the others. */
  static double error(double[][] precision, double[][] rows, Solver solver) {
    double[][] left = solver.multiply(precision, rows);
    return IntStream.range(0, left.length)
        .mapToDouble(
            j -> solver.dot(left[j], left[j], left[j].length) / (precision[j][j] * precision[j][j]))
        .sum();
  }

  OwnWeights weights(Variation variation, TaskRunner runner) {
    double[] centres = partials(solver.cholesky(centre).inverse());
    OwnWeights weights =
        new OwnWeights(
            centres, variation.variances, new double[rows.size()][], new double[rows.size()][]);
    runner.forEach(
        rows.size(),
        s -> {
          int count = rows.get(s)[0].length;
          weights.means()[s] = partials(precision(rows.get(s), worth));
          // The error of a blend: of its own rows, and of what it takes from the group.
          double share = count / (count + worth);
          weights.doubts()[s] =
              IntStream.range(0, centres.length)
                  .mapToDouble(
                      e ->
                          share * share * variation.noises[e] / Math.max(1, count)
                              + (1 - share)
                                  * (1 - share)
                                  * (variation.variances[e] + variation.ofMean(e)))
                  .toArray();
        });
    return weights;
  }

  private static double[] partials(double[][] precision) {
    int size = precision.length;
    return IntStream.range(0, size * size)
        .mapToDouble(
            e ->
                e / size == e % size
                    ? 0
                    : -precision[e / size][e % size]
                        / Math.sqrt(precision[e / size][e / size] * precision[e % size][e % size]))
        .toArray();
  }
}
