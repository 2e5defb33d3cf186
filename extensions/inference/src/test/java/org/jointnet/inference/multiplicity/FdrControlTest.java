package org.jointnet.inference.multiplicity;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FdrControlTest {
  @Test
  void adjustedValuesAreThoseOfR() {
    // p.adjust(c(0.04, 0.001, 0.03, 0.5), "BH", n = 10)
    assertArrayEquals(
        new double[] {0.4 / 3, 0.01, Double.NaN, 0.4 / 3, 1},
        FdrControl.adjusted(new double[] {0.04, 0.001, Double.NaN, 0.03, 0.5}, 10),
        1e-12);
  }

  @Property(tries = 200, seed = "2")
  void claimsAreTheMostProbableAndAsManyAsTheLevelAllows(@ForAll long seed) {
    double[] chances = new Random(seed).doubles(30).map(u -> 1 - u * u * u).toArray();
    BitSet claimed = FdrControl.probable(chances, 0.05, new BitSet());
    double wrong = claimed.stream().mapToDouble(a -> 1 - chances[a]).sum();
    double next =
        IntStream.range(0, 30)
            .filter(a -> !claimed.get(a))
            .mapToDouble(a -> chances[a])
            .max()
            .orElse(0);
    assertTrue(wrong <= 0.05 * claimed.cardinality());
    assertTrue(claimed.stream().allMatch(a -> chances[a] >= next && chances[a] > 0.8));
    assertTrue(next <= 0.8 || wrong + 1 - next > 0.05 * (claimed.cardinality() + 1));
  }

  @Test
  void claimsThatAreAlreadyMadeUseUpTheLevel() {
    double[] chances = {0.85, 0.99, 0.99, 0.99, 0.9};
    assertEquals("{1, 2, 3, 4}", FdrControl.probable(chances, 0.05, new BitSet()).toString());
    assertEquals(
        "{0, 1, 2, 3}",
        FdrControl.probable(chances, 0.05, BitSet.valueOf(new long[] {1})).toString());
  }
}
