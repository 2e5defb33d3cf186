package org.jointnet.core.analysis;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.gaps.Coverage;
import org.jointnet.core.gaps.LikelihoodFilling;
import org.jointnet.core.iteration.Pooling;
import org.jointnet.core.preparation.Preparation;
import org.jointnet.core.resampling.Units;
import org.jointnet.core.task.Seeds;

/**
 * Shuffles the groups' rows, and leaves the gaps where they are. A group with more gaps has a
 * noisier network, and shuffling the gaps too would take that for a difference. So they are drawn
 * once, from one model of all groups, and each shuffle hides the same places again.
 *
 * @param rows the exchangeable rows, with their gaps
 * @param whole those rows with the gaps drawn
 */
record Shuffles(Dataset rows, Dataset whole, long seed) implements Serializable {
  static Shuffles of(Plan plan, Dataset rows) {
    long seed = plan.options().seed();
    if (!Coverage.isIncomplete(rows)) {
      return new Shuffles(rows, rows, seed);
    }
    Group all =
        new LikelihoodFilling(
                rows.withGroups(List.of(Pooling.pooled(rows.groups()))),
                plan.treatment().levelled(rows, plan.options()),
                seed,
                plan.solver())
            .completions()
            .get(0)
            .groups()
            .get(0);
    return new Shuffles(
        rows,
        Preparation.eachGroup(
            rows,
            (group, k) -> {
              int first = rows.groups().stream().limit(k).mapToInt(Group::size).sum();
              return group.withColumns(
                  all.select(IntStream.range(first, first + group.size()).toArray()).columns());
            }),
        seed);
  }

  /** Negative parts of the seed keep the shuffles apart from the bootstrap's draws. */
  Dataset get(int number) {
    return Preparation.eachGroup(
        new Units(whole).permutation(Seeds.derive(seed, -1L - number)),
        (group, k) -> {
          Group places = rows.groups().get(k);
          double[][] columns = group.columns();
          for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < places.size(); i++) {
              columns[j][i] = Double.isNaN(places.value(i, j)) ? Double.NaN : columns[j][i];
            }
          }
          return group.withColumns(columns);
        });
  }
}
