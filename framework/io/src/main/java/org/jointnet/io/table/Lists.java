package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists that users type with commas, whose items may hold commas too. */
public final class Lists {
  private Lists() {}

  /** Splits at each comma that has no backslash before it. */
  static List<String> split(String list) {
    return Stream.of(list.split("(?<!\\\\),", -1))
        .map(item -> item.replace("\\,", ",").strip())
        .toList();
  }

  /**
   * Joins again the longest runs of pieces that make a known name, such as "1" and "25-OH vitamin
   * D".
   */
  public static List<String> rejoined(List<String> pieces, Predicate<String> isKnown) {
    List<String> names = new ArrayList<>();
    for (int from = 0; from < pieces.size(); ) {
      int to = Math.min(pieces.size(), from + 12);
      while (to > from + 1 && !isKnown.test(String.join(",", pieces.subList(from, to)))) {
        to--;
      }
      names.add(String.join(",", pieces.subList(from, to)));
      from = to;
    }
    return names;
  }
}
