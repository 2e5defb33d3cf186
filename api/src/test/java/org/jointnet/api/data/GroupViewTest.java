package org.jointnet.api.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jointnet.api.InputException;
import org.junit.jupiter.api.Test;

class GroupViewTest {
  private static Group numbered(String name, int rows) {
    double[] values = IntStream.range(0, rows).asDoubleStream().toArray();
    Group group =
        Group.ofColumns(name, new double[][] {values, values})
            .withCovariates(new double[][] {values});
    return group.withDesign(
        group
            .design()
            .with(RowDesign.Part.CLUSTER, IntStream.range(0, rows).mapToObj(i -> "c" + i).toList())
            .withWeights(Arrays.stream(values).map(i -> i + 1).toArray())
            .withTimes(values));
  }

  @Property(tries = 50, seed = "1")
  void everyPartOfARowFollowsItThroughViewsOfViews(@ForAll long seed) {
    Random random = new Random(seed);
    int[] first = random.ints(15, 0, 20).toArray();
    int[] second = random.ints(25, 0, 15).toArray();
    Group view =
        numbered("g", 20)
            .select(first)
            .standardised(new double[] {0, 1}, new double[] {1, 2})
            .keeping(new int[] {1})
            .select(second);
    for (int i = 0; i < second.length; i++) {
      int row = first[second[i]];
      assertEquals((row - 1) / 2.0, view.value(i, 0));
      assertEquals((row - 1) / 2.0, view.column(0)[i]);
      assertEquals(row, view.covariates()[0][i]);
      assertEquals("c" + row, view.design().units().get(i));
      assertEquals(row + 1, view.design().numbers(RowDesign.Part.WEIGHT)[i]);
      assertEquals(row, view.design().numbers(RowDesign.Part.TIME)[i]);
      assertEquals(row, view.design().original(i));
      assertEquals("group 'g', row " + (row + 1), view.place(i));
    }
  }

  @Test
  void poolingKeepsCopiesTogetherAndGroupsApart() {
    Group pooled =
        Group.pooled(
            "all", List.of(numbered("a", 3).select(new int[] {2, 2, 0}), numbered("b", 2)));
    assertArrayEquals(new double[] {2, 2, 0, 0, 1}, pooled.column(0));
    assertArrayEquals(
        new int[] {2, 2, 0, 3, 4}, IntStream.range(0, 5).map(pooled.design()::original).toArray());
    assertEquals("group 'b', row 1", pooled.place(3));
  }

  @Test
  void nothingThatIsHandedInOrOutChangesAGroup() {
    double[][] values = {{1, 2}};
    Group group = Group.ofColumns("g", values);
    values[0][0] = 9;
    group.column(0)[0] = 9;
    group.columns()[0][0] = 9;
    assertEquals(1, group.value(0, 0));
  }

  @Test
  void aWeightThatIsNotPositiveIsRefusedWithItsRow() {
    assertTrue(
        assertThrows(
                InputException.class,
                () -> numbered("g", 2).design().withWeights(new double[] {1, -1}))
            .getMessage()
            .startsWith("group 'g', row 2"));
  }
}
