package org.jointnet.core.analysis;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.imputation.LikelihoodImputation;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.core.preparation.CorrelationChoice;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.resampling.Units;
import org.jointnet.core.task.Seeds;

/**
 * Shuffles the groups' rows, and leaves in place what differs between groups without being a
 * difference of networks.
 *
 * <p>A group with more gaps has a noisier network. So the gaps are drawn once, from one model of
 * all groups, and each shuffle hides the same places again. Where whole subjects of many rows move,
 * there are no such places, and the gaps move with them. Under polychoric correlations it is the
 * {@link LatentAnswers} that move, and each group keeps its thresholds.
 *
 * @param rows the exchangeable rows, with their gaps
 * @param units those of the rows that are shuffled
 * @param hides whether their gaps were drawn, and are hidden again
 * @param latent the variables that are cut into answers again
 */
record Shuffles(Dataset rows, Units units, boolean hides, BitSet latent, long seed)
    implements Serializable {
  static Shuffles of(Plan plan, Dataset rows) {
    long seed = plan.options().seed();
    BitSet latent = new BitSet();
    IntStream.range(0, rows.variables().size())
        .filter(CorrelationChoice.thresholded(rows, plan.estimand()))
        .forEach(latent::set);
    Dataset moved =
        latent.isEmpty() ? rows : LatentAnswers.drawn(rows, latent::get, seed, plan.solver());
    Units units = Units.exchanged(moved);
    if (!Missingness.isIncomplete(rows) || !units.areSingleRows()) {
      return new Shuffles(rows, units, false, latent, seed);
    }
    Group all =
        new LikelihoodImputation(
                moved.withGroups(List.of(Group.pooled("all groups", moved.groups()))),
                plan.preprocessor().categories(rows),
                seed,
                plan.solver())
            .completion()
            .groups()
            .get(0);
    return new Shuffles(
        rows,
        Units.exchanged(
            Preparation.eachGroup(
                rows,
                (group, k) -> {
                  int first = rows.groups().stream().limit(k).mapToInt(Group::size).sum();
                  return group.withColumns(
                      all.select(IntStream.range(first, first + group.size()).toArray()).columns());
                })),
        true,
        latent,
        seed);
  }

  /** Negative parts of the seed keep the shuffles apart from the bootstrap's draws. */
  Dataset get(int number) {
    return Preparation.eachGroup(
        units.permutation(Seeds.derive(seed, -1L - number)),
        (group, k) -> {
          Group real = rows.groups().get(k);
          Group seen = hides ? hidden(group, real) : group;
          return latent.isEmpty() ? seen : LatentAnswers.cut(seen, real, latent::get);
        });
  }

  private static Group hidden(Group group, Group places) {
    double[][] columns = group.columns();
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < places.size(); i++) {
        columns[j][i] = Double.isNaN(places.value(i, j)) ? Double.NaN : columns[j][i];
      }
    }
    return group.withColumns(columns);
  }
}
