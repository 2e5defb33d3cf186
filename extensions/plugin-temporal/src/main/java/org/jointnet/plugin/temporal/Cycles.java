package org.jointnet.plugin.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.series.Panel;
import org.jointnet.engines.series.SeriesSums;

/**
 * Finds prompts, hours or weekdays that have means of their own. Variables that rise and fall with
 * them seem to be related. The test is an analysis of variance of the innovations, which are
 * independent if the model holds.
 */
final class Cycles {
  /** The chance that it speaks of series without a cycle. */
  private static final double LEVEL = 0.004;

  /** A cycle that holds this share of two variances gives them as large a correlation. */
  private static final double MATTERS = 0.02;

  private static final int ROWS_A_LEVEL = 10;
  private static final double DAY = 86_400;

  private final List<SeriesSums> sums;
  private final Estimate estimate;
  private final Reading reading;
  private final Solver solver;

  /**
   * What may have means of its own, each row's level of it, and the flags that remove them; no
   * flags if no column holds it.
   */
  private record Cycle(String what, Function<Panel, double[]> levels, String flags) {}

  Cycles(List<SeriesSums> sums, Estimate estimate, Reading reading, Solver solver) {
    this.sums = sums;
    this.estimate = estimate;
    this.reading = reading;
    this.solver = solver;
  }

  Optional<Notice> find(List<String> variables) {
    for (Cycle cycle : candidates()) {
      for (int k = 0; k < sums.size(); k++) {
        int[] found = sums.get(k).isShortPanel() ? new int[0] : following(cycle, k);
        if (found.length >= 2) {
          return Optional.of(
              Notice.warning(
                      "series-cycle",
                      "The means of {variables} change with {cycle}, which makes false edges among"
                          + " them.")
                  .with("variables", Arrays.stream(found).mapToObj(variables::get).toList())
                  .with("cycle", cycle.what())
                  .with("flags", cycle.flags())
                  .with(Verdicts.DOUBT, "the means change with " + cycle.what())
                  .withRemedy(
                      cycle.flags().isEmpty()
                          ? "Add a column that names it, and give that to --adjust and"
                              + " --categorical."
                          : "Give {flags}.",
                      "Adjust for it as a factor."));
        }
      }
    }
    return Optional.empty();
  }

  private List<Cycle> candidates() {
    Function<Panel, double[]> times = panel -> panel.rows().design().numbers(RowDesign.Part.TIME);
    Function<Panel, double[]> days = panel -> Series.clock(panel.rows());
    Optional<String> time = reading.get(Reading.Choice.TIME).map(Cycles::typed);
    Panel first = sums.get(0).panel();
    List<Cycle> cycles =
        new ArrayList<>(
            List.of(
                new Cycle(
                    "the time",
                    times,
                    time.map(name -> "--adjust " + name + " --categorical " + name).orElse(""))));
    // Dates and times of day are held in seconds.
    if (first.series().step() >= 60) {
      String flags = time.map(name -> "--adjust " + name).orElse("");
      cycles.add(new Cycle("the time of day", within(times, DAY, DAY / 24), flags));
      cycles.add(new Cycle("the weekday", within(times, 7 * DAY, DAY), flags));
    } else if (first.rows().design().has(RowDesign.Part.DAY) || first.series().step() == 1) {
      cycles.add(
          new Cycle(
              "the weekday",
              within(days, 7, 1),
              Arrays.stream(days.apply(first)).allMatch(day -> day > 3650)
                  ? reading
                      .get(Reading.Choice.DAY)
                      .or(() -> reading.get(Reading.Choice.TIME))
                      .map(name -> "--adjust " + typed(name))
                      .orElse("")
                  : ""));
    }
    return cycles;
  }

  private static String typed(String column) {
    return column.matches("[\\w.-]+") ? column : "\"" + column + "\"";
  }

  private static Function<Panel, double[]> within(
      Function<Panel, double[]> times, double period, double part) {
    return times.andThen(
        values ->
            Arrays.stream(values)
                .map(time -> Math.floor((time - period * Math.floor(time / period)) / part))
                .toArray());
  }

  /** Returns the variables whose innovations in the k-th group follow a cycle. */
  private int[] following(Cycle cycle, int k) {
    Panel panel = sums.get(k).panel();
    List<Panel.Transition> all =
        IntStream.range(0, panel.subjects().count())
            .mapToObj(panel::transitions)
            .flatMap(List::stream)
            .toList();
    double[] levels = cycle.levels().apply(panel);
    double[] ones = DoubleStream.generate(() -> 1).limit(all.size()).toArray();
    Subjects classes =
        new Subjects(
            all.stream().map(transition -> String.valueOf(levels[transition.after()])).toList(),
            ones);
    int freedom = classes.count() - 1;
    if (freedom < 1 || ROWS_A_LEVEL * classes.count() > all.size()) {
      return new int[0];
    }
    double[][] left = panel.innovations(all, estimate.lagged().get(k), solver);
    // χ² with d degrees of freedom exceeds d + 2√(dx) + 2x with a chance under exp(−x) (Laurent and
    // Massart 2000).
    double x = -Math.log(LEVEL / sums.size()) / 2 + Math.log(left.length);
    return IntStream.range(0, left.length)
        .filter(
            j -> {
              double[] rest = classes.deviations(left[j]);
              double score =
                  all.size()
                      * (1
                          - solver.dot(rest, rest, rest.length)
                              / (rest.length - 1)
                              / Math.pow(Moments.of(left[j]).deviation(), 2));
              return score - freedom
                  > Math.max(MATTERS * all.size(), 2 * Math.sqrt(freedom * x) + 2 * x);
            })
        .toArray();
  }
}
