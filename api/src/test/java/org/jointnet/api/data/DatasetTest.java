package org.jointnet.api.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jointnet.api.InputException;
import org.junit.jupiter.api.Test;

class DatasetTest {
  @Test
  void cannotBeChangedThroughWhatGoesInOrComesOut() {
    double[][] columns = {{1, 2}, {3, 4}};
    Group group = Group.ofColumns("g", columns);
    columns[0][0] = 9;
    group.columns()[0][0] = 9;
    group.column(0)[0] = 9;
    assertEquals(1, group.value(0, 0));
  }

  @Test
  void selectedRowsKeepTheirSubjectsAndPlaces() {
    Group group =
        Group.ofRows("g", new double[][] {{1}, {2}, {3}})
            .withSubjects(List.of("a", "b", "c"))
            .withOrigin("x.csv, line", new int[] {2, 5, 9})
            .select(new int[] {2, 2, 0});
    assertArrayEquals(new double[] {3, 3, 1}, group.column(0));
    assertEquals(List.of("c", "c", "a"), group.subjects());
    assertEquals("x.csv, line 9", group.place(1));
  }

  @Test
  void refusesARepeatedName() {
    List<Group> groups = List.of(Group.ofColumns("g", new double[2][2]));
    assertTrue(
        assertThrows(InputException.class, () -> Dataset.of(List.of("x", "x"), groups))
            .getMessage()
            .contains("'x'"));
  }
}
