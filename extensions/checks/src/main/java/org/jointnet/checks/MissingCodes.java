package org.jointnet.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;

/**
 * Finds numbers that seem to stand for a missing value: repeated, and far from a column's others.
 */
final class MissingCodes {
  /** The usual ones, such as 9, 98, 999, 77 and −1. Any of them may be negative. */
  private static final Pattern USUAL = Pattern.compile("-?(9+|9+[78]|77+|8+)|-[1-8]");

  /** A scale of answers has at most so many levels. */
  private static final int LEVELS = 7;

  private MissingCodes() {}

  private record Code(String variable, long value, long cells) {}

  static Optional<Notice> find(Dataset data) {
    List<Code> codes =
        IntStream.range(0, data.variables().size())
            .filter(j -> endsAtAWholeNumber(data, j))
            .boxed()
            .flatMap(j -> inColumn(data.variables().get(j), sorted(data, j)))
            .toList();
    Map<Long, Long> cells =
        codes.stream()
            .collect(
                Collectors.groupingBy(
                    Code::value, TreeMap::new, Collectors.summingLong(Code::cells)));
    cells.values().removeIf(count -> count < 2);
    List<Code> repeated = codes.stream().filter(code -> cells.containsKey(code.value())).toList();
    if (repeated.isEmpty()) {
      return Optional.empty();
    }
    String declared =
        cells.keySet().stream()
            .flatMap(value -> declarations(data, repeated, value))
            .collect(Collectors.joining(","));
    return Optional.of(
        Notice.warning(
                "missing-codes",
                "{cells:cell} of {variables} hold {values}, far from their other values. If that is"
                    + " a code for a missing value, the network is wrong.")
            .with("cells", repeated.stream().mapToLong(Code::cells).sum())
            .with("variables", repeated.stream().map(Code::variable).distinct().toList())
            .with(
                "values",
                cells.keySet().stream().map(String::valueOf).collect(Collectors.joining(" or ")))
            .with("codes", declared)
            .with("flag", Phrases.typed(declared))
            .withRemedy(
                "Declare it with --na {flag}.",
                "Declare {codes} with TableReader.withMissingCodes."));
  }

  /** A number that is an ordinary value of another column must be declared column by column. */
  private static Stream<String> declarations(Dataset data, List<Code> codes, long value) {
    List<String> own =
        codes.stream().filter(code -> code.value() == value).map(Code::variable).toList();
    boolean elsewhere =
        IntStream.range(0, data.variables().size())
            .anyMatch(
                j ->
                    !own.contains(data.variables().get(j))
                        && Arrays.binarySearch(sorted(data, j), (double) value) >= 0);
    return elsewhere
        ? own.stream().map(name -> name + "=" + value)
        : Stream.of(String.valueOf(value));
  }

  /** Spares the sorting of most columns of measurements. */
  private static boolean endsAtAWholeNumber(Dataset data, int variable) {
    double least = Double.MAX_VALUE;
    double most = -least;
    for (Group group : data.groups()) {
      for (double value : group.column(variable)) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    return least == Math.rint(least) || most == Math.rint(most);
  }

  private static double[] sorted(Dataset data, int variable) {
    double[] all = new double[data.groups().stream().mapToInt(Group::size).sum()];
    int count = 0;
    for (Group group : data.groups()) {
      for (double value : group.column(variable)) {
        if (!Double.isNaN(value)) {
          all[count++] = value + 0.0;
        }
      }
    }
    Arrays.sort(all, 0, count);
    return Arrays.copyOf(all, count);
  }

  private static boolean isUsual(double value) {
    return value == Math.rint(value) && USUAL.matcher(Long.toString((long) value)).matches();
  }

  /** Peels the suspects off both ends, and keeps those that lie far from what is left. */
  private static Stream<Code> inColumn(String variable, double[] sorted) {
    int from = 0;
    int to = sorted.length;
    if (to < 10) {
      return Stream.empty();
    }
    while (from < to - 1 && sorted[from] < 0 && isSuspect(sorted, from, from + 2)) {
      from += count(sorted, sorted[from]);
    }
    while (from < to - 1 && sorted[to - 1] > 0 && isSuspect(sorted, to - 1, to - 3)) {
      to -= count(sorted, sorted[to - 1]);
    }
    // Suspects go back, from the inside, until one is far. So the -3 of a scale through 0 is none.
    while (true) {
      double[] rest = Arrays.copyOfRange(sorted, from, to);
      boolean few =
          3 * rest.length < sorted.length || sorted[Math.min(from, to - 1)] == sorted[to - 1];
      if (to < sorted.length && (few || !isFar(sorted[to], rest))) {
        to += count(sorted, sorted[to]);
      } else if (from > 0 && (few || !isFar(sorted[from - 1], rest))) {
        from -= count(sorted, sorted[from - 1]);
      } else {
        break;
      }
    }
    return DoubleStream.concat(
            Arrays.stream(sorted, 0, from), Arrays.stream(sorted, to, sorted.length))
        .distinct()
        .mapToObj(value -> new Code(variable, (long) value, count(sorted, value)));
  }

  /** Any whole number of three digits is one, if it comes three times. */
  private static boolean isSuspect(double[] sorted, int at, int third) {
    double value = sorted[at];
    return isUsual(value)
        || (value == Math.rint(value)
            && Math.abs(value) >= 100
            && third >= 0
            && third < sorted.length
            && sorted[third] == value);
  }

  private static int count(double[] sorted, double value) {
    return (int) Arrays.stream(sorted).filter(other -> other == value).count();
  }

  private static boolean isFar(double value, double[] rest) {
    double least = rest[0];
    double most = rest[rest.length - 1];
    double gap = Math.max(least - value, value - most);
    boolean whole = Arrays.stream(rest).allMatch(other -> other == Math.rint(other));
    boolean answers = whole && least >= 1 && most <= LEVELS;
    // Sparse counts have gaps in their upper tail, so those that start at 0 must be only 0 and 1.
    boolean sparse =
        whole && least == 0 && most > 1 && value > 0 && rest[rest.length / 2] <= most / 4;
    return answers
        ? gap >= 2
        : sparse
            ? gap >= 10 * most
            : gap >= 0.75 * (most - least) || (value < 0 && least >= 0 && gap >= 2);
  }
}
