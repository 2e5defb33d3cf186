package org.jointnet.core.resampling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.tuner.Split;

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

  /** Subject s has s + 2 rows, all in one group, and both columns hold s. */
  private static Dataset unequal() {
    return Dataset.of(
        List.of("subject", "again"),
        IntStream.range(0, 2)
            .mapToObj(
                k -> {
                  int[] owners =
                      IntStream.range(10 * k, 10 * k + 10)
                          .flatMap(s -> IntStream.generate(() -> s).limit(s + 2))
                          .toArray();
                  double[] values = Arrays.stream(owners).asDoubleStream().toArray();
                  return Group.ofColumns("g" + k, new double[][] {values, values})
                      .withSubjects(Arrays.stream(owners).mapToObj(s -> "s" + s).toList());
                })
            .toList());
  }

  private static long subjects(Group group) {
    return group.subjects().stream().distinct().count();
  }

  @Property(tries = 20, seed = "1")
  void subjectsOfUnequalSizesAreDrawnDroppedAndShuffledWhole(@ForAll long seed) {
    Dataset data = unequal();
    Units units = new Units(data);
    assertTrue(units.bootstrap(seed).groups().stream().mapToLong(UnitsTest::subjects).sum() < 20);
    assertEquals(5, subjects(units.subsamples(1, 0.5, seed).get(0).training(data).groups().get(0)));
    Dataset shuffled = units.permutation(seed);
    assertEquals(cells(data), cells(shuffled));
    assertEquals(List.of(10L, 10L), shuffled.groups().stream().map(UnitsTest::subjects).toList());
    assertTrue(Arrays.stream(shuffled.groups().get(0).column(0)).anyMatch(s -> s >= 10));
  }

  @Property(tries = 20, seed = "1")
  void theCopiesOfADrawnRowShareAFold(@ForAll long seed) {
    Dataset drawn = new Units(labelled(false, 30, 40)).bootstrap(seed);
    for (Split fold : new Units(drawn).folds(5, seed)) {
      assertTrue(Collections.disjoint(cells(fold.training(drawn)), cells(fold.heldOut(drawn))));
    }
  }

  @Property(tries = 20, seed = "1")
  void underStrataOneOfTwoClustersIsDrawnAtTwiceItsWeight(@ForAll long seed) {
    Group plain = labelled(false, 12).groups().get(0);
    Group group =
        plain.withDesign(
            plain
                .design()
                .with(
                    RowDesign.Part.STRATUM,
                    IntStream.range(0, 12).mapToObj(i -> "h" + i / 4).toList())
                .with(
                    RowDesign.Part.CLUSTER,
                    IntStream.range(0, 12).mapToObj(i -> "c" + i % 2).toList()));
    RowDesign drawn =
        new Units(Dataset.of(List.of("group", "row"), List.of(group)))
            .bootstrap(seed)
            .groups()
            .get(0)
            .design();
    assertEquals(List.of("h0", "h0", "h1", "h1", "h2", "h2"), drawn.labels(RowDesign.Part.STRATUM));
    assertArrayEquals(new double[] {2, 2, 2, 2, 2, 2}, drawn.numbers(RowDesign.Part.WEIGHT));
  }
}
