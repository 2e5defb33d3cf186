package org.jointnet.core.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WeightTallyTest {
  @Property(tries = 100, seed = "1")
  void theTailsGiveWhatSortingAllDrawsWould(
      @ForAll @IntRange(min = 1, max = 500) int draws, @ForAll long seed) {
    double[] weights =
        new Random(seed)
            .doubles(draws, -1, 1)
            .map(x -> Math.abs(x) < 0.1 ? Double.NaN : Math.abs(x) < 0.4 ? 0 : x)
            .toArray();
    WeightTally tally = new WeightTally(draws);
    Arrays.stream(weights).forEach(tally::add);
    double[] sorted = Arrays.stream(weights).filter(Double::isFinite).sorted().toArray();
    int rank = Math.max(1, (int) Math.floor(0.025 * (sorted.length + 1) + 1e-9));
    assertEquals(sorted.length == 0 ? Double.NaN : sorted[rank - 1], tally.lower(), 0);
    assertEquals(sorted.length == 0 ? Double.NaN : sorted[sorted.length - rank], tally.upper(), 0);
    assertEquals(
        Arrays.stream(sorted).map(x -> x == 0 ? 0 : 1).sum() / sorted.length,
        tally.selectedShare(),
        1e-15);
  }
}
