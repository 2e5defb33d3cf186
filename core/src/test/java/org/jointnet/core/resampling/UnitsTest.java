package org.jointnet.core.resampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

class UnitsTest {
  /** Row i of group k holds k and i. */
  private static Dataset labelled(boolean paired, int... sizes) {
    return Dataset.of(
        List.of("group", "row"),
        IntStream.range(0, sizes.length)
            .mapToObj(
                k ->
                    Group.ofRows(
                            "g" + k,
                            IntStream.range(0, sizes[k])
                                .mapToObj(i -> new double[] {k, i})
                                .toArray(double[][]::new))
                        .withSubjects(
                            IntStream.range(0, paired ? sizes[k] : 0)
                                .mapToObj(i -> "s" + i)
                                .toList()))
            .toList());
  }

  private static List<String> cells(Dataset data) {
    return data.groups().stream()
        .flatMap(
            group ->
                IntStream.range(0, group.size())
                    .mapToObj(i -> group.value(i, 0) + " " + group.value(i, 1)))
        .sorted()
        .toList();
  }

  @Property(tries = 20, seed = "1")
  void foldsHoldOutEveryRowOnce(@ForAll long seed, @ForAll boolean paired) {
    Dataset data = labelled(paired, 11, 17);
    assertEquals(
        cells(data),
        new Units(data)
            .folds(4, seed).stream()
                .flatMap(fold -> cells(fold.heldOut(data)).stream())
                .sorted()
                .toList());
  }

  @Property(tries = 20, seed = "1")
  void foldsAndTheBootstrapKeepSubjectsWhole(@ForAll long seed) {
    Dataset data = labelled(true, 20, 20);
    for (Dataset drawn :
        List.of(
            new Units(data).bootstrap(seed),
            new Units(data).folds(4, seed).get(0).training(data))) {
      assertArrayEquals(drawn.groups().get(0).column(1), drawn.groups().get(1).column(1));
    }
  }

  @Property(tries = 20, seed = "1")
  void theBootstrapDrawsWithinEachGroupWithReplacement(@ForAll long seed) {
    Dataset drawn = new Units(labelled(false, 30, 40)).bootstrap(seed);
    assertEquals(30, Arrays.stream(drawn.groups().get(0).column(0)).filter(k -> k == 0).count());
    assertEquals(40, Arrays.stream(drawn.groups().get(1).column(0)).filter(k -> k == 1).count());
    assertTrue(Set.copyOf(cells(drawn)).size() < 70);
  }

  @Property(tries = 20, seed = "1")
  void aPermutationMovesRowsBetweenGroupsAndKeepsThemWithinSubjects(
      @ForAll long seed, @ForAll boolean paired) {
    Dataset data = labelled(paired, 30, 30, 30);
    Dataset shuffled = new Units(data).permutation(seed);
    assertEquals(cells(data), cells(shuffled));
    assertFalse(shuffled.groups().get(0).isConstant(0));
    assertEquals(
        paired, Arrays.equals(data.groups().get(0).column(1), shuffled.groups().get(0).column(1)));
  }
}
