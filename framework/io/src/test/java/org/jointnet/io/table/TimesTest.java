package org.jointnet.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static double[] seconds(String order, String... cells) {
    return new Times(List.of(cells))
        .seconds(Optional.of(order).filter(own -> !own.isEmpty()), i -> "row " + i);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
2024-03-31 14:05 | 2024-03-31T14:05:00Z
31/03/2024 14:05 | 2024-03-31T14:05:00Z
3/31/24 2:05 PM | 2024-03-31T14:05:00Z
3/31/2024, 12:05:30 am | 2024-03-31T00:05:30Z
01.04.2024 | 2024-04-01T00:00:00Z
1. März 2024 | 2024-03-01T00:00:00Z
31-Mar-24 | 2024-03-31T00:00:00Z
Sunday, March 31st, 2024 at 12:00 PM | 2024-03-31T12:00:00Z
20240331 | 2024-03-31T00:00:00Z
202403311405 | 2024-03-31T14:05:00Z
2024-03 | 2024-03-01T00:00:00Z
2024-10-27 02:30:00 CEST | 2024-10-27T00:30:00Z
2024-10-27 02:30:00 CET | 2024-10-27T01:30:00Z
2024-07-01T09:00:00.000-04:00 | 2024-07-01T13:00:00Z
2024-07-01 09:00 America/New_York | 2024-07-01T13:00:00Z
2024-07-01 09:00 GMT+2 | 2024-07-01T07:00:00Z
14:05 | 1970-01-01T14:05:00Z
""")
  void aTimeIsReadAsItIsMeant(String cell, String instant) {
    assertEquals((double) Instant.parse(instant).getEpochSecond(), seconds("", cell)[0]);
  }

  @Test
  void theWholeColumnDecidesTheOrder() {
    double[] dayFirst = seconds("", "12/04/2024", "13/04/2024");
    double[] monthFirst = seconds("", "04/12/2024", "04/13/2024");
    assertEquals(86_400, dayFirst[1] - dayFirst[0]);
    assertArrayEquals(dayFirst, monthFirst);
    assertEquals(dayFirst[0], seconds("mdy", "04/12/2024")[0]);
    assertTrue(
        assertThrows(InputException.class, () -> seconds("", "04/12/2024"))
            .getMessage()
            .contains("--date-order"));
    assertTrue(
        assertThrows(InputException.class, () -> seconds("", "13/04/2024", "04/13/2024"))
            .getMessage()
            .startsWith("row 1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"12", "2024.5", "1.5", "day 3", "20241345", "3 apples 12", "1-2"})
  void otherCellsAreNoTimes(String cell) {
    assertFalse(Times.isTime(cell));
  }
}
