package org.jointnet.io.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A pair of words that people write for 1 and 0. */
record BinaryWords(String one, String zero) {
  private static final List<BinaryWords> ALL =
      List.of(
          new BinaryWords("yes", "no"),
          new BinaryWords("y", "n"),
          new BinaryWords("true", "false"),
          new BinaryWords("yea", "nay"));

  /**
   * Returns the pair that most of a column's cells are from, if more than half are from such pairs.
   */
  static Optional<BinaryWords> of(List<String> cells) {
    return ALL.stream()
        .max(Comparator.comparingLong(words -> words.count(cells)))
        .filter(
            best -> 2 * ALL.stream().mapToLong(words -> words.count(cells)).sum() > cells.size());
  }

  private long count(List<String> cells) {
    return cells.stream().filter(cell -> !Double.isNaN(parse(cell))).count();
  }

  /** Returns 1, 0, or NaN for any other word. */
  double parse(String cell) {
    return cell.equalsIgnoreCase(one) ? 1 : cell.equalsIgnoreCase(zero) ? 0 : Double.NaN;
  }
}
