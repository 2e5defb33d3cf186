package org.jointnet.engines.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Group;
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
