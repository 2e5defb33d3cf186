package org.jointnet.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;

/**
 * Finds a component that moves many variables, with far more variance than a sparse network gives
 * any direction.
 */
final class HiddenFactors {
  /**
   * Beyond chance, a sparse network gives a direction at most about the variance of so many
   * variables.
   */
  private static final double NETWORK_SHARE = 5;

  /** Normal loadings are spread over a third of the variables, and a clique's over few. */
  private static final double SPREAD = 0.25;

  private static final int STEPS = 12;

  private HiddenFactors() {}

  static Optional<Notice> find(List<CheckedRows> groups, Solver solver) {
    return groups.stream()
        .filter(group -> group.rows() >= 10)
        .mapToDouble(group -> leadingShare(group, solver))
        .filter(share -> share > 0)
        .max()
        .stream()
        .mapToObj(
            share ->
                Notice.note(
                        "factors-likely",
                        "One component carries up to {percent}% of a group's variance, far more"
                            + " than a sparse network explains.")
                    .with("percent", Math.round(100 * share))
                    .withRemedy(
                        "If it is a batch or the like, many edges are false: try --method latent,"
                            + " or --factors auto.",
                        "If it is a batch or the like, many edges are false: try the method latent,"
                            + " or FitOptions.withFactors."))
        .findFirst();
  }

  /**
   * Returns the leading component's share of the variance, by power iteration; or 0 if it is no
   * cause for doubt.
   */
  private static double leadingShare(CheckedRows group, Solver solver) {
    double[][] columns = group.columns();
    int size = columns.length;
    int[] all = IntStream.range(0, size).toArray();
    double[] loadings = new Random(1).doubles(size, -1, 1).toArray();
    double[] scores = new double[group.rows()];
    for (int step = 0; step < STEPS; step++) {
      solver.combine(columns, all, loadings, size, scores, scores.length);
      double length = Math.sqrt(solver.dot(scores, scores, scores.length)) + Double.MIN_NORMAL;
      Arrays.setAll(loadings, j -> solver.dot(columns[j], scores, scores.length) / length);
    }
    double variance = solver.dot(loadings, loadings, size);
    double chance = Math.pow(1 + Math.sqrt(size / (group.rows() - 1.0)), 2);
    boolean spread =
        variance * variance
            >= SPREAD * size * Arrays.stream(loadings).map(loading -> Math.pow(loading, 4)).sum();
    return spread && variance > 1.3 * chance + NETWORK_SHARE ? variance / size : 0;
  }
}
