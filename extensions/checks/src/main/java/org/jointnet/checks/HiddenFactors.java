package org.jointnet.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Finds a component that moves many variables, with far more variance than a sparse network gives
 * any direction, and without which much of the fit would be gone. Most real tables have a strong
 * component, but their edges outlast it, and then there is nothing to do.
 */
final class HiddenFactors {
  /**
   * Beyond chance, a sparse network gives a direction at most about the variance of so many
   * variables.
   */
  private static final double NETWORK_SHARE = 5;

  /** Normal loadings are spread over a third of the variables, and a clique's over few. */
  private static final double SPREAD = 0.25;

  /** It speaks if the component explains this share of the fit's edges. */
  private static final double EXPLAINED = 0.3;

  private static final int STEPS = 12;

  private HiddenFactors() {}

  /** Takes each group's rows and fitted graph. */
  static Optional<Notice> find(
      List<CheckedRows> groups, List<SymmetricMatrix> graphs, Solver solver) {
    return IntStream.range(0, groups.size())
        .filter(k -> groups.get(k).rows() >= 10)
        .mapToDouble(
            k -> leadingShare(groups.get(k), graphs.get(Math.min(k, graphs.size() - 1)), solver))
        .filter(share -> share > 0)
        .max()
        .stream()
        .mapToObj(
            share ->
                Notice.note(
                        "factors-likely",
                        "One component carries up to {percent}% of a group's variance, and explains"
                            + " many of its fitted edges.")
                    .with("percent", Math.round(100 * share))
                    .withRemedy(
                        "If it is a batch or the like, those are false: try --method latent, or"
                            + " --factors auto.",
                        "If it is a batch or the like, those are false: try the method latent, or"
                            + " FitOptions.withFactors."))
        .findFirst();
  }

  /**
   * Returns the scores of unit columns' leading principal component at a length of 1, by power
   * iteration.
   */
  static double[] leadingScores(double[][] columns, Solver solver) {
    int size = columns.length;
    int[] all = IntStream.range(0, size).toArray();
    double[] loadings = new Random(1).doubles(size, -1, 1).toArray();
    double[] scores = new double[columns[0].length];
    for (int step = 0; step < STEPS; step++) {
      solver.combine(columns, all, loadings, size, scores, scores.length);
      UnitColumns.scale(
          scores, 1 / (Math.sqrt(solver.dot(scores, scores, scores.length)) + Double.MIN_NORMAL));
      Arrays.setAll(loadings, j -> solver.dot(columns[j], scores, scores.length));
    }
    return scores;
  }

  /** Returns the leading component's share of the variance; or 0 if it is no cause for doubt. */
  private static double leadingShare(CheckedRows group, SymmetricMatrix graph, Solver solver) {
    double[][] columns = group.columns();
    int size = columns.length;
    int rows = group.rows();
    double[] scores = leadingScores(columns, solver);
    double[] loadings =
        Arrays.stream(columns).mapToDouble(column -> solver.dot(column, scores, rows)).toArray();
    double variance = solver.dot(loadings, loadings, size);
    double chance = Math.pow(1 + Math.sqrt(size / (rows - 1.0)), 2);
    boolean spread =
        variance * variance
            >= SPREAD * size * Arrays.stream(loadings).map(loading -> Math.pow(loading, 4)).sum();
    if (!spread || variance <= 1.3 * chance + NETWORK_SHARE) {
      return 0;
    }
    // An edge is explained if its variables' correlation without the component is under half of
    // what it was.
    long explained =
        IntStream.range(0, graph.pairCount())
            .filter(
                e -> {
                  double r = solver.dot(columns[graph.row(e)], columns[graph.column(e)], rows);
                  return (r - loadings[graph.row(e)] * loadings[graph.column(e)]) / r < 0.5;
                })
            .count();
    return explained > EXPLAINED * graph.pairCount() ? variance / size : 0;
  }
}
