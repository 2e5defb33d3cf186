package org.jointnet.engines.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;

/**
 * One group's rows as each subject's deviations from their own mean, and the <em>transitions</em>
 * among them: the pairs of rows that are one step apart. A gap is a deviation of 0. Immutable.
 */
public final class Panel {
  private final Group rows;
  private final Series series;
  private final double[] clock;
  private final Subjects subjects;
  private final double[][] deviations;
  private final double[][] means;
  private final BitSet[] gaps;
  private final List<List<Series.Run>> runs;

  /** The number of steps that the longest series spans, plus one. */
  private final int waves;

  /**
   * By subject, the wave of their first row: on the common grid if that is no wider than the
   * longest series, and else 0.
   */
  private final int[] starts;

  /** Takes prepared rows with times, and the same rows as they were measured, for their gaps. */
  public Panel(Group prepared, Group measured) {
    rows = prepared;
    series = new Series(prepared);
    subjects = Subjects.orOne(prepared);
    clock = Series.clock(prepared);
    deviations = prepared.columns();
    means = new double[deviations.length][];
    gaps = new BitSet[deviations.length];
    for (int j = 0; j < deviations.length; j++) {
      double[] column = deviations[j];
      double[] seen = measured.column(j);
      gaps[j] = new BitSet();
      for (int i = 0; i < column.length; i++) {
        if (Double.isNaN(seen[i])) {
          column[i] = Double.NaN;
          gaps[j].set(i);
        }
      }
      means[j] = subjects.means(column);
      for (int i = 0; i < column.length; i++) {
        column[i] = Double.isNaN(column[i]) ? 0 : column[i] - means[j][subjects.of(i)];
      }
    }
    runs = Stream.<List<Series.Run>>generate(ArrayList::new).limit(subjects.count()).toList();
    series.runs().forEach(run -> runs.get(subjects.of(run.row(0))).add(run));
    double[] times = prepared.design().numbers(RowDesign.Part.TIME);
    double earliest = Arrays.stream(times).min().orElse(0);
    int longest =
        runs.stream()
            .mapToInt(own -> own.size() > 1 ? Integer.MAX_VALUE : span(own.get(0)))
            .max()
            .orElse(0);
    int[] offsets =
        runs.stream()
            .mapToInt(
                own ->
                    (int)
                        Math.min(
                            1e9, Math.rint((times[own.get(0).row(0)] - earliest) / series.step())))
            .toArray();
    boolean common =
        IntStream.range(0, offsets.length)
            .allMatch(s -> offsets[s] + span(runs.get(s).get(0)) <= longest);
    starts = common ? offsets : new int[offsets.length];
    waves = longest;
    if (isTwoWave()) {
      uncentre();
    }
  }

  private static int span(Series.Run run) {
    return run.step(run.size() - 1) + 1;
  }

  /**
   * Two rows say nothing of a subject's own mean, so they deviate from their waves' means instead.
   */
  private void uncentre() {
    int[] wave = new int[rows.size()];
    series
        .runs()
        .forEach(
            run ->
                IntStream.range(0, run.size())
                    .forEach(
                        a -> wave[run.row(a)] = starts[subjects.of(run.row(0))] + run.step(a)));
    int[] firsts = IntStream.range(0, wave.length).filter(i -> series.copies(i) > 0).toArray();
    for (int j = 0; j < deviations.length; j++) {
      double[] sums = new double[2];
      double[] counts = new double[2];
      for (int i : firsts) {
        int copies = gaps[j].get(i) ? 0 : series.copies(i);
        sums[wave[i]] += copies * rows.value(i, j);
        counts[wave[i]] += copies;
      }
      for (int i : firsts) {
        deviations[j][i] = gaps[j].get(i) ? 0 : rows.value(i, j) - sums[wave[i]] / counts[wave[i]];
      }
    }
  }

  /**
   * Returns whether no subject has more than two successive rows. Differences between subjects then
   * cannot be told from change within them.
   */
  public boolean isTwoWave() {
    return waves == 2 && subjects.count() > 1;
  }

  /** Returns whether any row lacks a value. */
  public boolean hasMissing() {
    return Arrays.stream(gaps).anyMatch(own -> !own.isEmpty());
  }

  /**
   * Returns the waves that the longest series spans; as good as infinity if days break some series.
   */
  int waves() {
    return waves;
  }

  /** Returns a subject's values wave after wave, with NaN for those that are missing. */
  WideRows.Row wide(int subject) {
    int size = deviations.length;
    double[] cells = new double[size * waves];
    Arrays.fill(cells, Double.NaN);
    Series.Run run = runs.get(subject).get(0);
    for (int a = 0; a < run.size(); a++) {
      for (int j = 0; j < size; j++) {
        cells[(starts[subject] + run.step(a)) * size + j] =
            gaps[j].get(run.row(a)) ? Double.NaN : rows.value(run.row(a), j);
      }
    }
    return new WideRows.Row(cells, series.copies(run.row(0)));
  }

  /** A row and the one that follows it, which count so many times. */
  public record Transition(int before, int after, int copies) {}

  /** Returns the rows. */
  public Group rows() {
    return rows;
  }

  /** Returns their order in time. */
  public Series series() {
    return series;
  }

  /** Returns their subjects; one, if they name none. */
  public Subjects subjects() {
    return subjects;
  }

  /** Returns a subject's transitions, in their order. */
  public List<Transition> transitions(int subject) {
    return runs.get(subject).stream()
        .flatMap(
            run ->
                IntStream.range(1, run.size())
                    .filter(run::follows)
                    .mapToObj(
                        a ->
                            new Transition(
                                run.row(a - 1),
                                run.row(a),
                                Math.min(
                                    series.copies(run.row(a - 1)), series.copies(run.row(a))))))
        .toList();
  }

  /**
   * Returns, as {@code [variable][transition]}, the deviations at one end of some transitions, each
   * times the root of its copies.
   */
  public double[][] at(List<Transition> transitions, ToIntFunction<Transition> end) {
    int[] places = transitions.stream().mapToInt(end).toArray();
    double[] roots =
        transitions.stream().mapToDouble(transition -> Math.sqrt(transition.copies())).toArray();
    double[][] values = new double[deviations.length][places.length];
    for (int j = 0; j < values.length; j++) {
      for (int t = 0; t < places.length; t++) {
        values[j][t] = roots[t] * deviations[j][places[t]];
      }
    }
    return values;
  }

  /** Returns, in the same form, what some lagged effects leave of the later rows. */
  public double[][] innovations(
      List<Transition> transitions, DirectedNetwork effects, Solver solver) {
    double[][] before = at(transitions, Transition::before);
    double[][] left = at(transitions, Transition::after);
    for (int e = 0; e < effects.edgeCount(); e++) {
      solver.addScaled(
          -effects.estimate(e),
          before[effects.source(e)],
          left[effects.target(e)],
          transitions.size());
    }
    return left;
  }

  /** Returns where a row stands along a trend. */
  public double clock(int row) {
    return clock[row];
  }

  /** Returns one deviation. */
  public double deviation(int row, int variable) {
    return deviations[variable][row];
  }

  List<Series.Run> runs(int subject) {
    return runs.get(subject);
  }

  /** Returns NaN for a subject who has no value. */
  double mean(int subject, int variable) {
    return means[variable][subject];
  }

  BitSet gaps(int variable) {
    return gaps[variable];
  }
}
