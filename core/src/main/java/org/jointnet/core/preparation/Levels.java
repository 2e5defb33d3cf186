package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.result.Options;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.engines.rows.Subjects;

/** The networks within and between subjects: when they can be had, and the rows of the first. */
public final class Levels {
  private Levels() {}

  /** Returns whether each subject's means are taken away. */
  public static boolean centres(FitOptions options) {
    return options.get(Options.LEVEL) == SubjectLevel.WITHIN || options.get(Options.FIXED_SUBJECTS);
  }

  public static boolean isBetween(FitOptions options) {
    return options.get(Options.LEVEL) == SubjectLevel.BETWEEN;
  }

  /** Returns whether the rows are fitted as they are. */
  public static boolean isPooled(FitOptions options) {
    return !centres(options) && !isBetween(options);
  }

  /** Returns rows and covariates less their subjects' means. */
  public static Group centred(Group rows) {
    Subjects subjects = new Subjects(rows);
    UnaryOperator<double[][]> centre =
        columns -> Arrays.stream(columns).map(subjects::deviations).toArray(double[][]::new);
    return rows.withColumns(centre.apply(rows.columns()))
        .withCovariates(centre.apply(rows.covariates()));
  }

  static void check(Dataset data, Treatment treatment, FitOptions options) {
    if (isPooled(options)) {
      return;
    }
    String flag =
        options.get(Options.FIXED_SUBJECTS)
            ? "--fixed-subjects"
            : "--" + EnumWords.of(options.get(Options.LEVEL));
    if (centres(options) && isBetween(options)) {
      throw new InputException(
          "--between speaks of a population of subjects, and --fixed-subjects of none. Keep one.");
    }
    if (!data.hasSubjects()) {
      throw new InputException(
          flag + " needs to know whose each row is. Name that column with --subject.");
    }
    if (!treatment.isGaussian()
        || treatment.joinsGroups()
        || !CorrelationChoice.isPearson(options)) {
      throw new InputException(
          flag
              + " works on subjects' means, so it needs a method for numbers and Pearson's"
              + " correlation. Give --method hierarchical, and no --correlation.");
    }
    if (isBetween(options) && (data.has(RowDesign.Part.WEIGHT) || options.factors() != 0)) {
      throw new InputException(
          "--between takes neither --row-weights nor --factors. Leave those out, or fit a table"
              + " that has each subject's means.");
    }
    for (Group group : data.groups()) {
      int subjects = new Subjects(group).count();
      if (centres(options) && group.size() - subjects < 2) {
        throw new InputException(
            flag
                + " needs subjects with several rows, and group '"
                + group.name()
                + "' has "
                + group.size()
                + " rows of "
                + Phrases.count(subjects, "subject")
                + ". Check --subject, or leave out "
                + flag
                + ".");
      }
      if (isBetween(options) && subjects < 3) {
        throw new InputException(
            "--between needs at least three subjects, and group '"
                + group.name()
                + "' has "
                + subjects
                + ". Leave the group out, or give --within.");
      }
    }
  }
}
