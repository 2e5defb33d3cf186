package org.jointnet.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  /** The examples are Microsoft's, from "Parsing C command-line arguments". */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
"""
"a b c" d e | a b c,d,e
"ab\\"c" "\\\\" d | ab"c,\\,d
a\\\\\\b d"e f"g h | a\\\\\\b,de fg,h
a\\\\\\"b c d | a\\"b,c,d
a\\\\\\\\"b c" d e | a\\\\b c,d,e
--where "age>=18" "" x | --where,age>=18,,x
""")
  void aWindowsCommandLineKeepsItsLetters(String line, String words) {
    assertEquals(
        "\u0141\u00F3d\u017A.csv," + words,
        String.join(
            ",", Platform.arguments(new String[] {"?"}, "\u0141\u00F3d\u017A.csv " + line)));
  }
}
