package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.gaussian.Gaussian;
import org.jointnet.engines.numeric.SmallCholesky;
import org.jointnet.engines.rows.Thinning;

/**
 * Warns of a variable that copies or adds up others, such as a total score. The likelihood then has
 * no maximum, and the tuners follow it to a useless graph.
 */
final class Collinearity {
  /** A variable is determined by others that leave less than this share of its variance. */
  private static final double UNEXPLAINED = 1e-6;

  /** With fewer rows to spare than this, variables determine each other by chance. */
  private static final int SPARE_ROWS = 5;

  /** The check's cost grows with the cube of this. */
  private static final int MOST_VARIABLES = 1000;

  private Collinearity() {}

  /** Takes centred data. */
  static void warn(Dataset prepared, Solver solver, Messages messages) {
    int size = prepared.variables().size();
    List<String> determined =
        prepared.groups().stream()
            .filter(
                group ->
                    size <= MOST_VARIABLES
                        && group.size() >= size + group.covariateCount() + SPARE_ROWS)
            // What is determined in all rows is so in any of them, so a few can clear the rest.
            .filter(
                group ->
                    Thinning.of(group).equals(group)
                        || !determined(Thinning.of(group), solver).isEmpty())
            .flatMap(group -> determined(group, solver).stream())
            .distinct()
            .sorted()
            .map(prepared.variables()::get)
            .toList();
    if (!determined.isEmpty()) {
      messages.add(
          Notice.warning(
                  "variables-determined",
                  "Earlier columns determine {variables} exactly, as they do a copy or a total."
                      + " That distorts the whole network and its tuning.")
              .with("variables", determined)
              .withRemedy(
                  "Leave {variables?it|them} out with --ignore.",
                  "Leave {variables?it|them} out."));
    }
  }

  /** Returns the variables at which a Cholesky factorisation finds no variance left. */
  static List<Integer> determined(Group group, Solver solver) {
    double[][] covariance = Gaussian.covariance(group, solver);
    SmallCholesky factor = new SmallCholesky(covariance.length, solver);
    List<Integer> determined = new ArrayList<>();
    for (int j = 0; j < covariance.length; j++) {
      double[] row = covariance[j];
      // No later variable is regressed on one that is determined.
      if (!factor.append(
          IntStream.rangeClosed(0, j)
              .filter(l -> !determined.contains(l))
              .mapToDouble(l -> row[l])
              .toArray(),
          UNEXPLAINED * row[j])) {
        determined.add(j);
      }
    }
    return determined;
  }
}
