package org.jointnet.plugin.jgl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jointnet.api.InputException;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.Penalty;
import org.jointnet.testkit.PenaltyContract;
import org.jointnet.testkit.Samples;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class OrderedPenaltyTest {
  @Nested
  class Contract extends PenaltyContract {
    @Override
    protected Penalty plugin() {
      return new OrderedPenalty();
    }
  }

  /**
   * The running sums of what the step removes stay within the links' weights, and reach them
   * wherever the values change.
   */
  @Property(tries = 300, seed = "1")
  void theStepMeetsTheConditionsOfTotalVariation(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int groups) {
    Random random = new Random(seed);
    double[] values = random.doubles(groups, -1, 1).toArray();
    double[] positions = random.doubles(groups, 0, groups).sorted().toArray();
    double[] x = values.clone();
    new OrderedPenalty()
        .convex(0, 0.1, Settings.none())
        .among(
            IntStream.range(0, groups)
                .mapToObj(k -> new Member(k, "g" + k, 10, positions[k]))
                .toList())
        .shrink(x, 2);
    double sum = 0;
    for (int k = 0; k < groups; k++) {
      sum += x[k] - values[k];
      double weight = k + 1 < groups ? 0.2 / (positions[k + 1] - positions[k]) : 0;
      double change = k + 1 < groups ? x[k + 1] - x[k] : 0;
      assertEquals(weight * Math.signum(change), sum, 1e-12 + (change == 0 ? weight : 0));
    }
  }

  @Test
  void timesSortTheGroupsAndTheirGapsAverageOne() {
    Dataset data =
        Samples.continuous(3, 1, 20, 20, 20)
            .inOrder(List.of("g2", "G3", "g1"), List.of(10.0, 0.0, 40.0));
    assertEquals(
        List.of(
            new Member(0, "g3", 20, 0), new Member(1, "g2", 20, 0.5), new Member(2, "g1", 20, 2)),
        Member.allOf(data));
    assertThrows(InputException.class, () -> data.inOrder(List.of("g1", "g2", "g2"), List.of()));
    assertThrows(InputException.class, () -> data.inOrder(List.of(), List.of(1.0, 1.0, 2.0)));
  }
}
