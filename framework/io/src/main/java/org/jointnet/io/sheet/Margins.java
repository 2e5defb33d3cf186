package org.jointnet.io.sheet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jointnet.api.notice.Notice;

/**
 * Finds the rows of a sheet that are no observations: a heading above the names, units under them,
 * and totals.
 */
final class Margins {
  private static final int SAMPLE_ROWS = 20;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[\\d.,]*\\d[\\d.,]*([eE][-+]?\\d+)? ?%?");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?");

  /** What a total's label can end in, which spares most rows the pattern. */
  private static final String TOTAL_END = "lLsSmM:";

  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|avg|median|s\\.?d\\.?|st(d|andard)?\\.?"
              + " ?dev\\w*\\.?|sem?|min(imum)?|max(imum)?|count|n):?");

  private Margins() {}

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /**
   * Returns the columns that hold only numbers in the rows from one on, as far as they are looked
   * at.
   */
  private static int[] numeric(List<Row> rows, int from) {
    List<Row> sample =
        rows.subList(Math.min(from, rows.size()), Math.min(rows.size(), from + SAMPLE_ROWS));
    return IntStream.range(0, sample.stream().mapToInt(Row::width).max().orElse(0))
        .filter(
            j ->
                5 * sample.stream().filter(row -> isNumber(row.cell(j))).count()
                    >= Math.max(10, 3L * sample.size()))
        .toArray();
  }

  /**
   * Returns whether a row has words, and no number, in most of the columns that hold numbers below
   * it.
   */
  static boolean isWords(List<Row> rows, int index) {
    Row row = rows.get(index);
    if (row.cells().stream().anyMatch(Margins::isNumber)) {
      return false;
    }
    int[] numeric = numeric(rows, index + 1);
    long words = Arrays.stream(numeric).filter(j -> !NumberStyle.isMissing(row.cell(j))).count();
    return words >= 2 && 2 * words > numeric.length;
  }

  /**
   * Returns the names under a row of merged headings, which is known by its gaps over columns of
   * numbers.
   */
  static Optional<Row> namesUnder(List<Row> rows, int index) {
    Row upper = rows.get(index);
    if (index + 2 >= rows.size()
        || !isWords(rows, index + 1)
        || Arrays.stream(numeric(rows, index + 2))
            .noneMatch(
                j -> j > 0 && upper.cell(j).isEmpty() && !rows.get(index + 1).cell(j).isEmpty())) {
      return Optional.empty();
    }
    Row lower = rows.get(index + 1);
    return Optional.of(
        new Row(
            lower.number(),
            IntStream.range(0, Math.max(upper.width(), lower.width()))
                .mapToObj(j -> lower.cell(j).isEmpty() ? upper.cell(j) : lower.cell(j))
                .toList()));
  }

  /** Returns the rows under the names, without those of units and totals. */
  static List<Row> observations(List<Row> rows, String place, Consumer<Notice> notes) {
    int first = isWords(rows, 0) ? 1 : 0;
    int end = rows.size();
    // SD may be a state and MAX a gene, so such words count only at the foot, beside a mean or a
    // total.
    while (end > first + 2
        && (label(rows, end - 1, SUMMARY).isPresent() || label(rows, end - 1, TOTAL).isPresent())) {
      end--;
    }
    boolean foot =
        IntStream.range(end, rows.size())
            .anyMatch(
                i ->
                    label(rows, i, TOTAL)
                        .or(() -> label(rows, i, SUMMARY))
                        .orElseThrow()
                        .matches("(?i)mean.?|av.*|.*total.*|sum.?"));
    int last = foot ? end : rows.size();
    BitSet candidates = new BitSet();
    IntStream.range(first, last).filter(i -> isTotal(rows, i)).forEach(candidates::set);
    boolean few = candidates.cardinality() * 5L < last - first;
    IntPredicate kept = i -> i >= first && i < last && !(few && candidates.get(i));
    List<Row> totals = Row.among(rows, i -> i >= first && !kept.test(i));
    if (first > 0) {
      notes.accept(
          Notice.note(
                  "units-skipped",
                  "{file}: row {row} holds units or descriptions, and was left out.")
              .with("file", place)
              .with("row", rows.get(0).number()));
    }
    if (!totals.isEmpty()) {
      notes.accept(
          Notice.note(
                  "totals-skipped",
                  "{file}: left out {rows:row} of totals or summaries, the first being row {row}.")
              .with("file", place)
              .with("rows", totals.size())
              .with("row", totals.get(0).number()));
    }
    return Row.among(rows, kept);
  }

  private static boolean isTotal(List<Row> rows, int index) {
    if (!Double.isNaN(rows.get(index).plainNumber(0, '.'))) {
      return false;
    }
    String cell = rows.get(index).cell(0);
    return cell.length() > 2
        && !Character.isDigit(cell.charAt(cell.length() - 1))
        && index > 0
        && TOTAL_END.indexOf(cell.charAt(cell.length() - 1)) >= 0
        && (label(rows, index, TOTAL).isPresent()
            || cell.equalsIgnoreCase(rows.get(index - 1).cell(0) + " total"));
  }

  /**
   * Returns a row's first cell that is not empty, if it is of some kind and unlike the one above.
   */
  private static Optional<String> label(List<Row> rows, int index, Pattern kind) {
    Row row = rows.get(index);
    return IntStream.range(0, Math.min(3, row.width()))
        .filter(j -> !row.cell(j).isEmpty())
        .limit(1)
        .filter(j -> !row.cell(j).equals(rows.get(index - 1).cell(j)))
        .mapToObj(row::cell)
        .filter(kind.asMatchPredicate())
        .findFirst();
  }
}
