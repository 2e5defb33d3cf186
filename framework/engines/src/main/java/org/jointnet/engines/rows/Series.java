package org.jointnet.engines.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.solver.Solver;

/**
 * One group's rows as series in time: one for each subject, or one in all. A step is the usual time
 * between successive rows, and a longer wait skips steps. Immutable.
 *
 * <p>The variance of two series' correlation is that of independent rows times 1 + 2 Σ_h ρ_i(h)
 * ρ_j(h) (Bartlett 1935; Afyouni, Smith and Nichols 2019). Where days break a series, the lags
 * within a day are counted in steps, and the others in days.
 */
public final class Series {
  /** The autocorrelations end early after so many lags that show nothing. */
  private static final int QUIET = 40;

  private final int size;
  private final List<Run> runs;
  private final int[] order;
  private final int lags;
  private final int dayLags;
  private final double step;
  private final double[] times;

  /** By row, the number of its copies if it is the first of them, and else 0. */
  private final int[] copies;

  /** The rows of one day of one subject, in order. */
  public static final class Run {
    private final int subject;
    private final int[] rows;
    private final int[] steps;

    private Run(int subject, int[] rows, int[] steps) {
      this.subject = subject;
      this.rows = rows;
      this.steps = steps;
    }

    /** Returns a number that only one subject's runs share. */
    public int subject() {
      return subject;
    }

    /** Returns the number of its rows. */
    public int size() {
      return rows.length;
    }

    /** Returns the group's index of its a-th row. */
    public int row(int a) {
      return rows[a];
    }

    /** Returns how many steps after its first row the a-th is. */
    public int step(int a) {
      return steps[a];
    }

    /** Returns whether its a-th row comes one step after another. */
    public boolean follows(int a) {
      return a > 0 && steps[a] == steps[a - 1] + 1;
    }
  }

  /**
   * Takes a group whose design has times.
   *
   * @throws InputException if two different rows of a series have one time
   */
  public Series(Group group) {
    this(group, Double.NaN);
  }

  /** Takes the length of a step too, or NaN to go by the rows. */
  public Series(Group group, double knownStep) {
    size = group.size();
    RowDesign design = group.design();
    times = design.numbers(RowDesign.Part.TIME);
    double[] subjects = ranks(group.subjects(), size, false);
    double[] days = ranks(design.labels(RowDesign.Part.DAY), size, true);
    order =
        IntStream.range(0, size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> subjects[i])
                    .thenComparingDouble(i -> days[i])
                    .thenComparingDouble(i -> times[i]))
            .mapToInt(i -> i)
            .toArray();
    IntPredicate follows =
        a ->
            a > 0
                && a < size
                && subjects[order[a]] == subjects[order[a - 1]]
                && days[order[a]] == days[order[a - 1]];
    IntToDoubleFunction wait = a -> times[order[a]] - times[order[a - 1]];
    IntStream.range(1, size)
        .filter(
            a ->
                follows.test(a)
                    && wait.applyAsDouble(a) == 0
                    && design.original(order[a]) != design.original(order[a - 1]))
        .findFirst()
        .ifPresent(
            a -> {
              throw new InputException(
                  group.place(order[a - 1])
                      + " and "
                      + group.place(order[a])
                      + " have the same time. "
                      + remedy(group, times[order[a]]));
            });
    double[] waits =
        IntStream.range(1, size)
            .filter(follows)
            .mapToDouble(wait)
            .filter(time -> time > 0)
            .sorted()
            .toArray();
    step = Double.isNaN(knownStep) ? usual(waits) : knownStep;

    copies = new int[size];
    for (int a = 0, first = 0; a < size; a++) {
      first = follows.test(a) && wait.applyAsDouble(a) == 0 ? first : order[a];
      copies[first]++;
    }
    List<Run> found = new ArrayList<>();
    for (int from = 0, to = 1; from < size; from = to++) {
      while (follows.test(to)) {
        to++;
      }
      int[] rows = Arrays.stream(order, from, to).filter(row -> copies[row] > 0).toArray();
      int[] steps = new int[rows.length];
      for (int a = 1; a < steps.length; a++) {
        steps[a] =
            steps[a - 1]
                + (int)
                    Math.max(
                        1,
                        Math.min(
                            2 * Math.sqrt(size) + 2,
                            (double) Math.round((times[rows[a]] - times[rows[a - 1]]) / step)));
      }
      found.add(new Run((int) subjects[order[from]], rows, steps));
    }
    runs = List.copyOf(found);
    double series = (double) runs.stream().mapToInt(Run::subject).distinct().count();
    double reach = 2 * Math.sqrt(size / series);
    lags = (int) Math.ceil(reach);
    dayLags = runs.size() == series ? 0 : (int) Math.ceil(2 * Math.sqrt(runs.size() / series));
  }

  /**
   * Clocks go back early on a Sunday, and the hour comes twice. Dates are held in seconds since
   * 1970, which began on a Thursday.
   */
  private static String remedy(Group group, double time) {
    double sinceSunday = (time / 3600 + 4 * 24) % (7 * 24);
    if (time > 1e8 && sinceSunday >= 1 && sinceSunday < 4) {
      return "If a clock change made that hour come twice, write the times with their zones (such"
          + " as CEST and CET, or +02:00), or in UTC.";
    }
    return (group.subjects().isEmpty()
            ? "If they are of different people, name that column with --subject. "
            : "")
        + (group.design().has(RowDesign.Part.DAY)
            ? ""
            : "If they are of different days, name that column with --day. ")
        + "If one is a duplicate, remove it.";
  }

  /**
   * The median wait; or the least, if that is common and the median is a multiple of it, as when
   * most prompts are skipped.
   */
  private static double usual(double[] waits) {
    if (waits.length == 0) {
      return 1;
    }
    double median = waits[(waits.length - 1) / 2];
    return waits[waits.length / 5] == waits[0] && median % waits[0] == 0 ? waits[0] : median;
  }

  /** Returns the usual time between successive rows. */
  public double step() {
    return step;
  }

  /**
   * Returns the stretches within which rows follow each other, by subject and day. Of a row's
   * copies they hold the first.
   */
  public List<Run> runs() {
    return runs;
  }

  /** Returns how often a row of a run was drawn. */
  public int copies(int row) {
    return copies[row];
  }

  /**
   * Returns where each of a group's rows stands along a trend: its day, or if there are none, its
   * time.
   */
  public static double[] clock(Group group) {
    RowDesign design = group.design();
    return design.has(RowDesign.Part.DAY)
        ? ranks(design.labels(RowDesign.Part.DAY), group.size(), true)
        : design.numbers(RowDesign.Part.TIME);
  }

  /**
   * Returns the share of the successive rows whose wait is more than a quarter of a step too long
   * or too short.
   */
  public double unevenShare() {
    return runs.stream()
        .flatMapToDouble(
            run ->
                IntStream.range(1, run.size())
                    .filter(run::follows)
                    .mapToDouble(
                        a ->
                            Math.abs((times[run.row(a)] - times[run.row(a - 1)]) / step - 1) > 0.25
                                ? 1
                                : 0))
        .average()
        .orElse(0);
  }

  /** Labels go by their first rows, or if they may and all are numbers, by those. */
  private static double[] ranks(List<String> labels, int size, boolean numeric) {
    if (labels.isEmpty()) {
      return new double[size];
    }
    if (numeric
        && labels.stream().distinct().allMatch(label -> label.matches("-?\\d+(\\.\\d+)?"))) {
      return labels.stream().mapToDouble(Double::parseDouble).toArray();
    }
    Map<String, Integer> first = new HashMap<>();
    return labels.stream()
        .mapToDouble(label -> first.computeIfAbsent(label, key -> first.size()))
        .toArray();
  }

  /** Returns the rows by subject, day and time. */
  public int[] order() {
    return order.clone();
  }

  /**
   * Returns a unit column's autocorrelations, tapered by Tukey's window and scaled for {@link
   * #inflation}.
   */
  public double[] memory(double[] unit) {
    double[] memory = new double[lags + dayLags];
    for (int lag = 1, quiet = 0; lag < lags && quiet < QUIET; lag++) {
      double[] sums = new double[2];
      for (Run run : runs) {
        addProducts(run, unit, lag, sums);
      }
      memory[lag] = scaled(sums[0], sums[1], lag, lags);
      quiet = Math.abs(sums[0]) * Math.sqrt(size) < 3 ? quiet + 1 : 0;
    }
    double[] totals =
        runs.stream()
            .mapToDouble(run -> Arrays.stream(run.rows).mapToDouble(i -> unit[i]).sum())
            .toArray();
    for (int lag = 1; lag < dayLags; lag++) {
      double products = 0;
      double pairs = 0;
      for (int r = lag; r < totals.length; r++) {
        if (runs.get(r).subject() == runs.get(r - lag).subject()) {
          products += totals[r] * totals[r - lag];
          pairs += (double) runs.get(r).rows.length * runs.get(r - lag).rows.length;
        }
      }
      memory[lags + lag] = scaled(products, pairs, lag, dayLags);
    }
    return memory;
  }

  private static void addProducts(Run run, double[] unit, int lag, double[] sums) {
    int[] steps = run.steps;
    for (int a = 0, b = 0; a < steps.length; a++) {
      while (steps[a] - steps[b] > lag) {
        b++;
      }
      if (steps[a] - steps[b] == lag) {
        sums[0] += unit[run.rows[a]] * unit[run.rows[b]];
        sums[1]++;
      }
    }
  }

  /**
   * Each of two variables carries the root of the window, so that their product is tapered once.
   */
  private double scaled(double products, double pairs, int lag, int reach) {
    return pairs == 0
        ? 0
        : products * Math.sqrt(size / pairs * (1 + Math.cos(Math.PI * lag / reach)));
  }

  /**
   * Returns how many times the variance of two variables' correlation is that of independent rows,
   * and at least 1.
   */
  public static double inflation(double[] memory, double[] other, Solver solver) {
    return Math.max(1, 1 + solver.dot(memory, other, memory.length));
  }
}
