package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Options;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Subjects;

/** The networks within and between subjects: when they can be had, and the rows of the first. */
public final class Levels {
  private Levels() {}

  /** Returns whether each subject's means are taken away. */
  public static boolean centres(FitOptions options) {
    return options.get(Options.LEVEL) == SubjectLevel.WITHIN || options.get(Options.FIXED_SUBJECTS);
  }

  static boolean isBetween(FitOptions options) {
    return options.get(Options.LEVEL) == SubjectLevel.BETWEEN;
  }

  /** Returns whether the rows are fitted as they are. */
  public static boolean isPooled(FitOptions options) {
    return !centres(options) && !isBetween(options);
  }

  /**
   * Returns transformed rows without their trends, and in each subject's own units, as far as the
   * options ask for those.
   */
  static Group detrendedAndScaled(Group rows, FitOptions options) {
    Group level = options.get(Options.DETREND) ? Trends.removed(rows) : rows;
    return options.get(Options.SCALE_SUBJECTS) ? Subjects.scaled(level) : level;
  }

  /** Returns rows and covariates less their subjects' means. */
  public static Group centred(Group rows) {
    Subjects subjects = new Subjects(rows);
    UnaryOperator<double[][]> centre =
        columns -> Arrays.stream(columns).map(subjects::deviations).toArray(double[][]::new);
    return rows.withColumns(centre.apply(rows.columns()))
        .withCovariates(centre.apply(rows.covariates()));
  }
}
