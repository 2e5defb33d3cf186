package org.jointnet.api.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;
import org.junit.jupiter.api.Test;

class DomainTest {
  private static final double NA = Double.NaN;

  private static Dataset data() {
    return Dataset.of(
        List.of("vote", "sex", "score", "ones"),
        List.of(
            Group.ofRows("a", new double[][] {{0, 1, 1, 1}, {NA, 1, 2, 1}}),
            Group.ofRows("b", new double[][] {{1, 2, 3, 1}})));
  }

  @Test
  void twoUsualValuesOverAllGroupsMakeABinaryVariable() {
    assertEquals(
        List.of(
            Domain.of(new BinaryLevels(0, 1)),
            Domain.of(new BinaryLevels(1, 2)),
            Domain.NUMBER,
            Domain.NUMBER),
        data().domains());
  }

  @Test
  void givenDomainsAndNoticesFollowTheirVariables() {
    Domain scale =
        new Domain(
            VariableType.ORDINAL,
            List.of(
                new Domain.Level(1, "low"),
                new Domain.Level(2, "mid"),
                new Domain.Level(3, "high")));
    Notice note = Notice.note("seen", "Seen.");
    Dataset kept =
        data()
            .withDomains(List.of(Domain.NUMBER, Domain.NUMBER, scale, Domain.NUMBER))
            .readFrom(List.of(), Reading.DEFAULT, List.of(note))
            .keeping(new int[] {2, 0});
    assertEquals(List.of("score", "vote"), kept.variables());
    assertEquals(List.of(scale, Domain.NUMBER), kept.domains());
    assertEquals(3, kept.groups().get(1).value(0, 0));
    assertEquals(List.of(note), kept.withOrigin(kept.origin()).notices());
    assertEquals(List.of("Seen."), kept.origin().notes());
  }

  @Test
  void aTypeNeedsItsNumberOfDistinctLevels() {
    Domain.Level one = new Domain.Level(1, "x");
    assertThrows(
        IllegalArgumentException.class, () -> new Domain(VariableType.BINARY, List.of(one)));
    assertThrows(
        IllegalArgumentException.class,
        () -> new Domain(VariableType.CATEGORICAL, List.of(one, one)));
    assertThrows(InputException.class, () -> data().withDomains(List.of(Domain.NUMBER)));
  }
}
