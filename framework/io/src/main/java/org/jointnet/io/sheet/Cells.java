package org.jointnet.io.sheet;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The trimmed cells of a sheet in eight bytes each, as a list of its rows that are not empty. A
 * plain number needs no text, so a large table is no larger than its values.
 */
final class Cells extends AbstractList<Row> implements RandomAccess {
  private static final int PAGE_BITS = 15;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int TEXT_PAGE = 1 << 18;

  /**
   * A cell is 0 if empty, positive if {@link Decimals}, and else a text's page, start and length.
   */
  private long[][] pages = {new long[16]};

  private final List<StringBuilder> texts = new ArrayList<>(List.of(new StringBuilder()));
  private int count;

  /** Each row's first cell, and its number in the file. */
  private int[] starts = new int[2];

  private int[] numbers = new int[2];
  private int rows;
  private boolean rowIsEmpty = true;

  /** The decimal mark of the packed numbers: the first that any has. */
  private char mark;

  /** Includes no-break and zero-width spaces, stray byte-order marks, and the end mark of DOS. */
  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  void addCell(char[] text, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (from < to && isSpace(text[to - 1])) {
      to--;
    }
    rowIsEmpty &= from == to;
    long cell =
        from == to
            ? 0
            : mark == 0 ? packFirst(text, from, to) : Decimals.pack(text, from, to, mark);
    int page = count >> PAGE_BITS;
    int at = count++ & (PAGE - 1);
    if (page == pages.length || pages[page] == null || at == pages[page].length) {
      grow(page);
    }
    pages[page][at] = cell == Decimals.NONE ? keepText(text, from, to) : cell;
  }

  private long packFirst(char[] text, int from, int to) {
    long cell = Decimals.pack(text, from, to, '.');
    char tried = cell == Decimals.NONE ? ',' : '.';
    cell = cell == Decimals.NONE ? Decimals.pack(text, from, to, ',') : cell;
    mark = cell != Decimals.NONE && Decimals.decimals(cell) > 0 ? tried : 0;
    return cell;
  }

  private void grow(int page) {
    pages = page == pages.length ? Arrays.copyOf(pages, 2 * page) : pages;
    pages[page] = page == 0 ? Arrays.copyOf(pages[0], 2 * pages[0].length) : new long[PAGE];
  }

  private long keepText(char[] text, int from, int to) {
    if (texts.get(texts.size() - 1).length() + to - from > TEXT_PAGE) {
      texts.add(new StringBuilder(TEXT_PAGE));
    }
    StringBuilder page = texts.get(texts.size() - 1);
    long cell =
        Long.MIN_VALUE | ((texts.size() - 1L) << 40) | ((long) page.length() << 20) | (to - from);
    page.append(text, from, to - from);
    return cell;
  }

  /**
   * Ends the row of the cells that were added since the last, and keeps it if it has a value or
   * must be kept.
   */
  void endRow(int number, boolean evenIfEmpty) {
    if (rowIsEmpty && !evenIfEmpty) {
      count = starts[rows];
      return;
    }
    if (rows + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      numbers = Arrays.copyOf(numbers, starts.length);
    }
    numbers[rows++] = number;
    starts[rows] = count;
    rowIsEmpty = true;
  }

  /** Adds a row, even if it is empty, and returns it. */
  Row addRow(int number, List<String> values) {
    values.forEach(value -> addCell(value.toCharArray(), 0, value.length()));
    endRow(number, true);
    return get(rows - 1);
  }

  /** Returns about how much memory the cells take. */
  long bytes() {
    return 8L * count + 8L * starts.length + (long) TEXT_PAGE * texts.size();
  }

  @Override
  public int size() {
    return rows;
  }

  @Override
  public Row get(int row) {
    return new Row(
        this, numbers[Objects.checkIndex(row, rows)], starts[row], starts[row + 1] - starts[row]);
  }

  private long at(int cell) {
    return pages[cell >> PAGE_BITS][cell & (PAGE - 1)];
  }

  boolean isEmpty(int cell) {
    return at(cell) == 0;
  }

  String text(int cell) {
    long packed = at(cell);
    if (packed >= 0) {
      return packed == 0 ? "" : Decimals.text(packed, mark);
    }
    int start = (int) (packed >> 20) & 0xFFFFF;
    return texts
        .get((int) (packed >> 40) & 0x7FFFFF)
        .substring(start, start + ((int) packed & 0xFFFFF));
  }

  double number(int cell, char decimal) {
    long packed = at(cell);
    return packed > 0 && (decimal == mark || Decimals.decimals(packed) == 0)
        ? Decimals.value(packed)
        : Double.NaN;
  }

  boolean isWhole(int cell) {
    return at(cell) > 0 && Decimals.decimals(at(cell)) == 0;
  }
}
