package org.jointnet.core.preparation;

import org.jointnet.api.InputException;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.result.Options;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.rows.Subjects;

/** Refuses the estimands, designs and kinds of method that do not go together. */
final class Combinations {
  /** The eigenvalues that repair a matrix of pairwise correlations take minutes beyond this. */
  private static final int MOST_PAIRWISE = 3000;

  private final Dataset data;
  private final Preprocessor preprocessor;
  private final FitOptions options;
  private final Estimand estimand;
  private final boolean pearson;

  Combinations(Dataset data, Preprocessor preprocessor, FitOptions options) {
    this.data = data;
    this.preprocessor = preprocessor;
    this.options = options;
    estimand = preprocessor.estimand(options);
    pearson = estimand.correlation() == Correlation.PEARSON;
  }

  void check() {
    if (!pearson) {
      checkCorrelation();
    }
    if (estimand.factors() != 0) {
      checkFactors();
    }
    if (!Levels.isPooled(options)) {
      checkLevel();
    }
    if (options.get(Options.DETREND)
        && !preprocessor.takesSeries()
        && !(data.has(RowDesign.Part.TIME) && preprocessor.isGaussian() && pearson)) {
      throw new InputException(
          "--detrend needs series, a method for numbers and Pearson's correlation. Give --series or"
              + " --time; or put the column of times in --adjust.");
    }
    if (options.get(Options.SCALE_SUBJECTS)
        && !(data.hasSubjects() && (Levels.centres(options) || preprocessor.takesSeries()))) {
      throw new InputException(
          "--scale-subjects is for networks within subjects. Give --subject, and --within or a"
              + " method for series.");
    }
    if (data.has(RowDesign.Part.WEIGHT) && (!pearson || estimand.factors() != 0)) {
      throw new InputException(
          "Rank and polychoric correlations and --factors cannot use the rows' weights. Leave out"
              + " --correlation and --factors; --method latent allows for factors under weights.");
    }
  }

  private void checkCorrelation() {
    if (!preprocessor.isGaussian()) {
      throw new InputException(
          "--correlation is for Gaussian methods. Leave it out, or give --method hierarchical.");
    }
    String flag = "--correlation " + EnumWords.of(estimand.correlation());
    Units.requireRows(data, flag);
    if (CorrelationChoice.fills(options)) {
      throw new InputException(
          flag + " uses the rows that have both values, and imputes nothing. Leave out --missing.");
    }
    if (Math.min(options.top(), data.variables().size()) > MOST_PAIRWISE) {
      throw new InputException(
          flag
              + " takes at most "
              + MOST_PAIRWISE
              + " variables. Keep fewer with --top, or give --transform normal-scores.");
    }
  }

  private void checkFactors() {
    if (!preprocessor.isGaussian() || !pearson) {
      throw new InputException(
          "--factors is for Pearson's correlations of continuous data. Leave it out, or give"
              + " --method hierarchical and no --correlation.");
    }
    for (Group group : data.groups()) {
      if (estimand.factors() > Components.limit(group)) {
        throw new InputException(
            "Group '"
                + group.name()
                + "' has rows and variables for at most "
                + Phrases.count(Components.limit(group), "factor")
                + ". Lower --factors.");
      }
    }
  }

  private void checkLevel() {
    boolean between = estimand.level() == SubjectLevel.BETWEEN;
    String flag =
        options.get(Options.FIXED_SUBJECTS)
            ? "--fixed-subjects"
            : "--" + EnumWords.of(estimand.level());
    if (Levels.centres(options) && between) {
      throw new InputException(
          "--between speaks of a population of subjects, and --fixed-subjects of none. Keep one.");
    }
    if (!data.hasSubjects()) {
      throw new InputException(
          flag + " needs to know whose each row is. Name that column with --subject.");
    }
    if (!preprocessor.isGaussian() || preprocessor.joinsGroups() || !pearson) {
      throw new InputException(
          flag
              + " works on subjects' means, so it needs a method for numbers and Pearson's"
              + " correlation. Give --method hierarchical, and no --correlation.");
    }
    if (between && (data.has(RowDesign.Part.WEIGHT) || options.factors() != 0)) {
      throw new InputException(
          "--between takes neither --row-weights nor --factors. Leave those out, or fit a table"
              + " that has each subject's means.");
    }
    for (Group group : data.groups()) {
      int subjects = new Subjects(group).count();
      if (Levels.centres(options) && group.size() - subjects < 2) {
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
      if (between && subjects < 3) {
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
