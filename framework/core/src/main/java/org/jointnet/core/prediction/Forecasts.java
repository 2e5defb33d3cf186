package org.jointnet.core.prediction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.estimator.Conditional;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Network;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Fills the gaps of series from a fit with lagged effects. A row is forecast from the one before,
 * and from its subject's mean so far, which is shrunk towards the group's. Any values that the row
 * itself has then correct the forecast, through the concurrent network.
 */
final class Forecasts {
  private final DirectedNetwork effects;
  private final Network network;
  private final Conditional conditional;
  private final double step;

  Forecasts(Fit fit, int group, Conditional conditional) {
    effects = fit.estimate().lagged().get(group);
    network = fit.estimate().networks().get(group);
    this.conditional = conditional;
    step = fit.provenance().parameters().find(DirectedNetwork.STEP).orElse(Double.NaN);
  }

  /**
   * Returns, as {@code [row][variable]}, the forecast of every cell that is a gap or is hidden,
   * given the rows before and the rest of its own. The rows are on the fitted scale.
   */
  double[][] of(Group group, double[][] rows, BitSet hidden) {
    Group timed =
        group.design().has(RowDesign.Part.TIME)
            ? group
            : group.withDesign(
                group
                    .design()
                    .withTimes(
                        UnitColumns.scale(
                            Subjects.orOne(group).places(), Double.isNaN(step) ? 1 : step)));
    int size = effects.size();
    double[][] forecasts = new double[rows.length][];
    double[] sums = new double[size];
    double[] counts = new double[size];
    int subject = -1;
    for (Series.Run run : new Series(timed, step).runs()) {
      if (run.subject() != subject) {
        subject = run.subject();
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
      }
      double[] last = new double[size];
      for (int a = 0; a < run.size(); a++) {
        double[] means =
            IntStream.range(0, size).mapToDouble(j -> mean(j, sums[j], counts[j])).toArray();
        double[] expected = a == 0 ? means : ahead(last, means, run.step(a) - run.step(a - 1));
        double[] row = rows[run.row(a)];
        forecasts[run.row(a)] = given(row, expected, hidden);
        last = hidden.isEmpty() ? forecasts[run.row(a)] : given(row, expected, new BitSet());
        for (int j = 0; j < size; j++) {
          sums[j] += Double.isNaN(row[j]) ? 0 : row[j];
          counts[j] += Double.isNaN(row[j]) ? 0 : 1;
        }
      }
    }
    return forecasts;
  }

  /**
   * The best linear guess at a subject's true mean. Successive values say less of it than
   * independent ones would.
   */
  private double mean(int j, double sum, double count) {
    double share = network.nodeValue("between_share", j);
    double memory = Math.max(0, Math.min(0.95, effects.estimateOf(j, j)));
    double worth = Math.min(count, 1 + (count - 1) * (1 - memory) / (1 + memory));
    return count == 0 || !(share > 0)
        ? 0
        : sum / count * worth * share / (worth * share + 1 - share);
  }

  private double[] ahead(double[] last, double[] means, int steps) {
    double[] now = last;
    for (int taken = 0; taken < steps; taken++) {
      double[] next = means.clone();
      for (int e = 0; e < effects.edgeCount(); e++) {
        next[effects.target(e)] +=
            effects.estimate(e) * (now[effects.source(e)] - means[effects.source(e)]);
      }
      now = next;
    }
    return now;
  }

  private double[] given(double[] row, double[] expected, BitSet hidden) {
    double[] surprises =
        IntStream.range(0, row.length)
            .mapToDouble(j -> hidden.get(j) ? Double.NaN : row[j] - expected[j])
            .toArray();
    conditional.fill(surprises);
    return IntStream.range(0, row.length).mapToDouble(j -> expected[j] + surprises[j]).toArray();
  }
}
