package org.jointnet.plugin.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.Citation;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.series.Panel;
import org.jointnet.engines.series.SeriesSums;

/** Says what the fit rests on, and where the series break the model's assumptions. */
final class SeriesChecks {
  private static final double LEAST_ROWS = 4;

  /** Fewer rows cannot tell a series that wanders from one that does not. */
  private static final double ENOUGH_ROWS = 30;

  /** A warning comes when more than this share of the waits are uneven. */
  private static final double UNEVEN = 0.2;

  /** A trend draws one when it holds this share of a variance, and its χ² is this large. */
  private static final double TREND_SHARE = 0.03;

  private static final double TREND_SCORE = 20;

  private final List<SeriesSums> sums;
  private final Estimate estimate;
  private final List<String> variables;

  private final Dataset data;
  private final Solver solver;

  SeriesChecks(List<SeriesSums> sums, Estimate estimate, Dataset data, Solver solver) {
    this.sums = sums;
    this.estimate = estimate;
    this.data = data;
    this.solver = solver;
    variables = data.variables();
  }

  /**
   * Centred on their own mean, two rows are each other's opposites. So either all subjects have
   * two, and are not centred, or some have more.
   */
  static void requireTransitions(SeriesSums group) {
    Panel panel = group.panel();
    int needed = panel.rows().design().hasOwnTrends() ? 4 : panel.isTwoWave() ? 2 : 3;
    double[] ones = new double[panel.rows().size()];
    Arrays.fill(ones, 1);
    if (group.rows() < LEAST_ROWS
        || group.units().size() < 2
        || Arrays.stream(panel.subjects().sums(ones)).noneMatch(rows -> rows >= needed)) {
      throw new InputException(
          "Group '"
              + panel.rows().name()
              + "' has too few pairs of successive rows (pairs: "
              + group.transitions()
              + ", subjects: "
              + panel.subjects().count()
              + "). Lagged effects need several, and subjects with at least "
              + needed
              + " rows. Check --subject, --time and --day, or leave the group out.");
    }
  }

  /**
   * Takes whether the fit converged, and how far each group's lagged effects carry: the largest
   * size of an eigenvalue of B.
   */
  List<Notice> notices(boolean converged, List<Double> radii) {
    List<Notice> notices = new ArrayList<>(ofPanels());
    if (!converged) {
      notices.add(
          Notice.warning(
                  "not-converged",
                  "The estimate of the lagged effects did not converge, so no claim is made. The"
                      + " series may be too few or too short for so many variables.")
              .withRemedy(
                  "Keep fewer variables with --columns, or merge small groups.",
                  "Keep fewer variables, or merge small groups."));
    }
    new Cycles(sums, estimate, data.reading(), solver).find(variables).ifPresent(notices::add);
    notices.add(
        Notice.note(
                "transitions",
                "The lagged effects rest on {pairs} pairs of successive rows. A lagged edge is"
                    + " prediction, and need not be a cause.")
            .with("pairs", sums.stream().mapToInt(SeriesSums::transitions).sum())
            .citing(
                "work",
                new Citation(
                    "Nickell 1981",
                    "Nickell, S. (1981). Biases in dynamic models with fixed effects. Econometrica"
                        + " 49, 1417-1426."))
            .inMethods(
                "The lagged effects rested on {pairs} pairs of successive rows. "
                    + (sums.stream().allMatch(own -> own.isShortPanel() || own.panel().isTwoWave())
                        ? ""
                        : "Each subject was centred, and the bias that this causes ({work}) was"
                            + " removed. ")
                    + "Edges"
                    + " were chosen stepwise for all groups together, by their empirical Bayes"
                    + " probabilities."));
    DoubleSummaryStatistics steps =
        sums.stream().mapToDouble(own -> own.panel().series().step()).summaryStatistics();
    double uneven =
        sums.stream().mapToDouble(own -> own.panel().series().unevenShare()).max().orElseThrow();
    if (steps.getMax() > 1.25 * steps.getMin()) {
      notices.add(
          Notice.warning(
                  "steps-unequal",
                  "The usual time between rows is {least} in one group and {most} in another."
                      + " Lagged effects fade with time, so the groups' will differ for that reason"
                      + " alone.")
              .with("least", steps.getMin())
              .with("most", steps.getMax()));
    } else if (uneven > UNEVEN) {
      String what =
          "The rows are unequally spaced: {percent}% of the waits between successive ones are over"
              + " a quarter away from the usual {step}. The lagged effects are averages over those"
              + " waits.";
      notices.add(
          Notice.warning("spacing-unequal", what)
              .with("percent", 100 * uneven)
              .with("step", steps.getMax())
              .inMethods(what));
    }
    List<String> trending =
        IntStream.range(0, variables.size())
            .filter(
                j ->
                    IntStream.range(0, sums.size())
                        .anyMatch(k -> !sums.get(k).isShortPanel() && hasTrend(k, j)))
            .mapToObj(variables::get)
            .toList();
    List<String> wandering =
        IntStream.range(0, sums.size())
            .filter(
                k ->
                    converged
                        && sums.get(k).rows() >= ENOUGH_ROWS
                        && !sums.get(k).isShortPanel()
                        && !sums.get(k).panel().isTwoWave()
                        && radii.get(k)
                            > Math.max(0.85, 1 - Math.max(0.03, 14.0 / sums.get(k).transitions())))
            .mapToObj(k -> sums.get(k).panel().rows().name())
            .toList();
    if (!trending.isEmpty()) {
      notices.add(
          Notice.warning(
                  "not-stationary",
                  "The series are not stationary: {variables} {variables?drifts|drift} with time,"
                      + " and drifts pass for lagged effects.")
              .with("variables", trending)
              .with(Verdicts.DOUBT, "the series drift")
              .withRemedy("Give --detrend.", "Set Options.DETREND."));
    } else if (!wandering.isEmpty()) {
      notices.add(
          Notice.warning(
                  "not-stationary",
                  "The fit of {groups} is not stationary, or nearly so: its series do not return to"
                      + " a mean. Fit the changes from row to row instead.")
              .with("groups", wandering)
              .with(Verdicts.DOUBT, "the series wander"));
    }
    if (estimate.edgeCount() == 0) {
      notices.add(Notice.note("graph-empty", "The concurrent networks have no edges."));
    }
    return notices;
  }

  private List<Notice> ofPanels() {
    List<Notice> notices = new ArrayList<>();
    if (sums.stream().anyMatch(own -> own.panel().isTwoWave())) {
      String what =
          "With two waves this is a cross-lagged panel network. It cannot tell stable differences"
              + " between people from change within them, which takes three waves.";
      notices.add(Notice.warning("two-waves", what).inMethods(what));
    }
    if (sums.stream().anyMatch(own -> own.panel().hasMissing())) {
      String what =
          sums.stream().allMatch(SeriesSums::isShortPanel)
              ? "Missing values were treated by the likelihood, which assumes that they depend only"
                  + " on values that were seen."
              : "Each covariance was taken over the rows that have both values, which assumes that"
                  + " values are missing completely at random.";
      notices.add(Notice.note("series-missing", what).inMethods(what));
    }
    if (sums.stream().anyMatch(own -> own.isShortPanel() && !own.panel().isTwoWave())) {
      notices.add(
          Notice.note("panel-likelihood", "")
              .citing(
                  "work",
                  new Citation(
                      "Hamaker, Kuiper and Grasman 2015",
                      "Hamaker, E. L., Kuiper, R. M. and Grasman, R. P. P. P. (2015). A critique of"
                          + " the cross-lagged panel model. Psychological Methods 20, 102-116."))
              .inMethods(
                  "A random-intercept cross-lagged panel model ({work}), with a mean for each wave"
                      + " and the same effects between all waves, was fitted by full-information"
                      + " maximum likelihood with a weak prior."));
    }
    return notices;
  }

  /**
   * Tests a trend that all subjects have, and, in long series, trends of their own. Autocorrelation
   * makes both look larger than they are.
   */
  private boolean hasTrend(int k, int j) {
    Panel panel = sums.get(k).panel();
    Subjects subjects = panel.subjects();
    int rows = panel.rows().size();
    double[] clock =
        subjects.deviations(IntStream.range(0, rows).mapToDouble(panel::clock).toArray());
    double[] products =
        subjects.sums(
            IntStream.range(0, rows).mapToDouble(i -> clock[i] * panel.deviation(i, j)).toArray());
    double[] spans = subjects.sums(Arrays.stream(clock).map(time -> time * time).toArray());
    double squares =
        IntStream.range(0, rows).mapToDouble(i -> Math.pow(panel.deviation(i, j), 2)).sum();
    double common =
        Math.pow(Arrays.stream(products).sum(), 2) / Arrays.stream(spans).sum() / squares;
    double own =
        IntStream.range(0, spans.length)
                .filter(s -> spans[s] > 0)
                .mapToDouble(s -> products[s] * products[s] / spans[s])
                .sum()
            / squares;
    double memory =
        Math.max(
            0, Math.min(0.95, (estimate.lagged().get(k).estimateOf(j, j) - common) / (1 - common)));
    double worth = rows * (1 - memory) / (1 + memory);
    return (common > TREND_SHARE && worth * common / (1 - common) > TREND_SCORE)
        || (rows > 20 * spans.length
            && own > 4 * TREND_SHARE
            && worth * own > 2.5 * spans.length + TREND_SCORE);
  }
}
