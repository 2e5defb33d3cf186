package org.jointnet.io.sheet;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One row of text cells, trimmed, and packed into one string so that a large table stays small. */
public final class Row {
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  private final int number;
  private final String text;
  private final int[] ends;

  /** Takes the row's number in its file, from 1, and its cells. */
  public Row(int number, List<String> cells) {
    this.number = number;
    ends = new int[cells.size()];
    StringBuilder packed = new StringBuilder();
    for (int j = 0; j < ends.length; j++) {
      ends[j] = packed.append(trim(cells.get(j))).length();
    }
    text = packed.toString();
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  /** Includes no-break and zero-width spaces, stray byte-order marks, and the end mark of DOS. */
  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  public int number() {
    return number;
  }

  public int width() {
    return ends.length;
  }

  /** Returns a cell, which is empty past the row's end. */
  public String cell(int j) {
    return j >= ends.length ? "" : text.substring(j == 0 ? 0 : ends[j - 1], ends[j]);
  }

  /**
   * Returns a cell's number if it is a sign and at most 15 digits with perhaps a decimal mark, and
   * else NaN. Both parts of the quotient are then exact, and so it is rightly rounded.
   */
  double shortNumber(int j, char decimal) {
    int end = j < ends.length ? ends[j] : 0;
    int at = j == 0 || j >= ends.length ? 0 : ends[j - 1];
    boolean negative = at < end && text.charAt(at) == '-';
    long digits = 0;
    int count = 0;
    int mark = -1;
    for (at += negative ? 1 : 0; at < end; at++) {
      char c = text.charAt(at);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == decimal && mark < 0) {
        mark = count;
      } else {
        return Double.NaN;
      }
    }
    return count == 0 || count >= POWERS.length
        ? Double.NaN
        : digits / POWERS[mark < 0 ? 0 : count - mark] * (negative ? -1 : 1);
  }

  public List<String> cells() {
    return IntStream.range(0, width()).mapToObj(this::cell).toList();
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** Returns the number of cells that are not empty. */
  int filled() {
    return (int)
        IntStream.range(0, width()).filter(j -> ends[j] > (j == 0 ? 0 : ends[j - 1])).count();
  }

  /** Returns the width without any empty cells at the end. */
  int usedWidth() {
    int used = width();
    while (used > 0 && cell(used - 1).isEmpty()) {
      used--;
    }
    return used;
  }
}
