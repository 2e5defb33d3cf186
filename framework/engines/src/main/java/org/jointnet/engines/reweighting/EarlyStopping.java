package org.jointnet.engines.reweighting;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.FitRequest;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * How far a large candidate is taken when only its graph is judged. Most sweeps of a close fit move
 * its values by less than their sampling error, and most rounds drop a handful of its edges. Among
 * hundreds of edges neither moves a score enough to change the choice.
 */
final class EarlyStopping {
  private static final int LEAST_VARIABLES = 100;

  /** A violation may be this many standard errors of a correlation, up to a limit. */
  private static final double ERRORS = 0.7;

  private static final double LOOSEST = 0.05;

  /** A graph has settled when so many rounds change its number of edges by under this share. */
  private static final int ROUNDS = 3;

  private static final double SETTLED = 0.02;

  /** With fewer edges each one counts, and a candidate runs its course. */
  private static final int LEAST_EDGES = 100;

  private final int variables;
  private final int rows;
  private final List<Integer> counts = new ArrayList<>();

  /** Creates the rule for one candidate on some prepared data. */
  EarlyStopping(Dataset data) {
    variables = data.variables().size();
    rows = data.groups().stream().mapToInt(Group::effectiveSize).max().orElseThrow();
  }

  /**
   * Returns whether a earlyStopping saves a user any time: in a large problem, or in each of many
   * draws.
   */
  boolean paysFor(FitRequest request) {
    return request.forRefit() && (variables >= LEAST_VARIABLES || request.parent().isPresent());
  }

  /** Returns the violation at which a decisive round may stop. */
  double tolerance() {
    return Math.min(LOOSEST, ERRORS / Math.sqrt(rows));
  }

  /** Takes each round's estimates in turn, and returns whether their graphs have settled. */
  boolean isSettled(List<SymmetricMatrix> estimates) {
    int edges = estimates.stream().mapToInt(SymmetricMatrix::pairCount).sum();
    counts.add(edges);
    return edges >= LEAST_EDGES
        && counts.size() > ROUNDS
        && counts.subList(counts.size() - 1 - ROUNDS, counts.size()).stream()
            .allMatch(earlier -> Math.abs(earlier - edges) <= SETTLED * edges);
  }
}
