package org.jointnet.core.imputation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * Puts p + 1 rows in the place of a bootstrap draw's thousands, with its means, its covariance by
 * {@link GaussianEm} and its effective size. The draw is read once, as weights on the rows that it
 * has, and all later steps cost next to nothing.
 */
public final class CondensedRows {
  private CondensedRows() {}

  /** Returns whether draws from some rows of numbers can be condensed. */
  public static boolean suit(Dataset data) {
    return data.groups().get(0).covariateCount() == 0
        && LikelihoodImputation.suitsEm(
            data, data.groups().stream().map(Missingness::new).toList());
  }

  /** Returns the rows, or nothing if the draw does not determine a covariance of full rank. */
  public static Optional<Dataset> of(Dataset drawn, Solver solver) {
    List<Group> groups = new ArrayList<>();
    for (Group group : drawn.groups()) {
      Optional<GaussianEm> em = GaussianEm.of(DistinctRows.merged(group), solver);
      if (em.isEmpty()) {
        return Optional.empty();
      }
      try {
        groups.add(
            Group.ofColumns(group.name(), em.get().estimate().syntheticColumns(0, solver))
                .withEffectiveSize(Missingness.effectiveRows(em.get().completeRows(), group)));
      } catch (NotPositiveDefiniteException e) {
        return Optional.empty();
      }
    }
    return Optional.of(drawn.withGroups(groups));
  }
}
