package org.jointnet.core.fitting;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.engines.rows.Noise;

/**
 * Where rows are extreme in many variables at once, as raw counts are, every likelihood ratio is
 * too large by about one factor (Satorra and Bentler 1994), and a criterion would take noise for
 * thousands of edges.
 */
final class HeavyTails {
  /** With so many variables most pairs are unrelated, and show what noise alone does. */
  static final int LEAST_VARIABLES = 200;

  /** A smaller factor hardly changes the choice. */
  private static final double LEAST_FACTOR = 1.5;

  private HeavyTails() {}

  /** Returns the factor for some prepared rows, or 1. */
  static double factor(Plan plan, Dataset prepared) {
    if (!plan.tuner().needsRefit()
        || !plan.preprocessor().isGaussian()
        || prepared.variables().size() < LEAST_VARIABLES) {
      return 1;
    }
    double factor =
        prepared.groups().stream()
                .mapToDouble(group -> group.size() * new Noise(group, plan.solver()).usual())
                .sum()
            / prepared.groups().stream().mapToInt(Group::size).sum();
    return factor < LEAST_FACTOR ? 1 : factor;
  }

  static Notice notice(double factor) {
    return Notice.note(
            "tails-heavy",
            "Rows that are extreme in many variables make chance correlations {factor} times as"
                + " variable as in normal data, and the tuning allowed for that.")
        .with("factor", Math.round(10 * factor) / 10.0)
        .withRemedy(
            "--transform normal-scores would make better use of such rows.",
            "Transform.NORMAL_SCORES would make better use of such rows.")
        .inMethods("In tuning, deviances were divided by {factor} to allow for heavy tails.");
  }
}
