package org.jointnet.api.result;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.result.Option.Topic;

/**
 * The simple options of a run. Java callers give one to {@code FitOptions.with}, and read it from a
 * fit's {@link Procedure}.
 */
public final class Options {
  /** The number of {@link #FACTORS} that leaves the choice to parallel analysis. */
  public static final int AUTO_FACTORS = -1;

  private static final int MOST_DRAWS = 1_000_000;
  private static final List<Option<?>> DECLARED = new ArrayList<>();

  /** The residual at which a fit has converged. */
  public static final Option<Double> TOLERANCE =
      declared(
          Option.real("tolerance", Topic.MODEL, 1e-4)
              .taking("X", "The residual at which a fit has converged (default: 1e-4).")
              .requiring(
                  residual -> residual > 0 && residual < 1,
                  "tolerance must be above 0 and below 1, not %s."));

  /** Whether variables are scaled to unit variance. */
  public static final Option<Boolean> STANDARDIZE =
      declared(
          Option.toggle(
              "standardize",
              Topic.PREPARATION,
              true,
              "Only centre the variables; do not scale them to unit variance."));

  /** How the groups are put to the estimator. */
  public static final Option<Procedure.Grouping> LAYOUT =
      declared(
          Option.choice("layout", Topic.MODEL, Procedure.Grouping.JOINT)
              .chosenBy(
                  "--separate",
                  Procedure.Grouping.SEPARATE,
                  "A baseline: fit and tune each group alone.")
              .chosenBy(
                  "--pooled", Procedure.Grouping.POOLED, "A baseline: fit all rows as one group."));

  /** The change of each variable's scale. */
  public static final Option<Transform> TRANSFORM =
      declared(
          Option.choice("transform", Topic.PREPARATION, Transform.NONE)
              .taking(
                  "HOW",
                  "For skewed data, log or normal-scores; for counts, log1p, clr, mclr, pearson or"
                      + " log-entropy."));

  /** The name of the way in which gaps are treated. */
  public static final Option<String> MISSING =
      declared(
          Option.text("missing", Topic.PREPARATION, "auto")
              .taking(
                  "HOW",
                  "em (the default), drop, mean or error; for continuous data, conditional; for"
                      + " binary data, similar, block, opposite-block or random."));

  /** The most variables that are kept. */
  public static final Option<Integer> TOP =
      declared(
          Option.integer("top", Topic.PREPARATION, Integer.MAX_VALUE)
              .taking("N", "Keep only the N most variable variables.")
              .requiring(count -> count >= 2, "top must be at least 2, not %s."));

  /** The least share of the rows in which a kept variable is not 0. */
  public static final Option<Double> LEAST_PRESENT =
      declared(
          Option.real("min-present", Topic.PREPARATION, 0)
              .taking(
                  "SHARE",
                  "Keep only the variables that are not 0 in at least this share of the rows.")
              .requiring(
                  Options::isShare,
                  "The share of rows that must have a variable is from 0 to 1, not %s."));

  /** The least share of every group's rows in which a kept variable is not 0. */
  public static final Option<Double> LEAST_PRESENT_EACH =
      declared(
          Option.real("min-present-each", Topic.PREPARATION, 0)
              .taking("SHARE", "Keep only the variables that have such a share in every group.")
              .requiring(
                  Options::isShare,
                  "The share of each group's rows that must have a variable is from 0 to 1, not"
                      + " %s."));

  /** Whether wild values count as missing. */
  public static final Option<Boolean> ROBUST =
      declared(
          Option.toggle(
              "robust",
              Topic.PREPARATION,
              false,
              "Treat outliers as missing, so that a few cannot move the fit."));

  /** What a Gaussian method starts from. Unless it is set, the data decide. */
  public static final Option<Correlation> CORRELATION =
      declared(
          Option.choice("correlation", Topic.PREPARATION, Correlation.PEARSON)
              .taking(
                  "HOW",
                  "pearson, spearman, or for ordered answers polychoric (default: the first or"
                      + " last, as suits the data)."));

  /** The number of leading components that are removed, or {@link #AUTO_FACTORS}. */
  public static final Option<Integer> FACTORS =
      declared(
          Option.of("factors", Topic.PREPARATION, 0, Options::factors)
              .taking(
                  "N",
                  "Remove so many leading components, such as batches, from each group; or auto.")
              .requiring(
                  count -> count >= AUTO_FACTORS,
                  "The number of factors must be at least 0, not %s."));

  /** The greatest share of a binary row's values that may agree. */
  public static final Option<Double> UNANIMITY_LIMIT =
      declared(
          Option.real("drop-unanimous", Topic.PREPARATION, 1)
              .taking(
                  "SHARE",
                  "Leave out the binary rows in which more than this share agree, such as 0.9.")
              .requiring(
                  share -> share > 0.5 && share <= 1,
                  "The share that makes a row near-unanimous must be above 0.5 and at most 1, not"
                      + " %s."));

  /** The attribute that names each variable's block, or an empty text. */
  public static final Option<String> BLOCK =
      declared(
          Option.text("block", Topic.PREPARATION, "")
              .taking("COL", "The attribute for --missing block (default: the first)."));

  /**
   * The attribute that names the block within which each variable's log ratios are taken, or an
   * empty text.
   */
  public static final Option<String> WHOLES =
      declared(
          Option.text("wholes", Topic.PREPARATION, "")
              .taking(
                  "COL",
                  "Take log ratios within the blocks of this column of --nodes, such as bacteria"
                      + " and fungi."));

  /** The rows that a group needs to be fitted. Unless it is set, the data decide. */
  public static final Option<Integer> LEAST_ROWS =
      declared(
          Option.integer("min-rows", Topic.PREPARATION, 0)
              .taking(
                  "N",
                  "Give no edges to a group of fewer rows (default: in a tuned fit, to one that is"
                      + " too small to say anything).")
              .requiring(
                  count -> count >= 0, "The least number of rows must be at least 0, not %s."));

  /** The number of bootstrap fits. */
  public static final Option<Integer> BOOTSTRAP =
      declared(
          Option.integer("bootstrap", Topic.RESULTS, 0)
              .taking(
                  "B",
                  "Fit again to B bootstrap resamples, and give each edge its stability and the"
                      + " range of its weight.")
              .requiring(
                  draws -> draws >= 0 && draws <= MOST_DRAWS,
                  "bootstrap must be from 0 to 1000000 resamples, not %s."));

  /** The least stability of an edge that is kept. */
  public static final Option<Double> STABILITY_CUTOFF =
      declared(
          Option.real("stability-cutoff", Topic.RESULTS, 0)
              .taking(
                  "SHARE",
                  "Keep only the edges that at least this share of those fits have, such as 0.8.",
                  "--cutoff")
              .requiring(Options::isShare, "The stability cutoff must be from 0 to 1, not %s."));

  /** The number of fits to a part of the rows. */
  public static final Option<Integer> CASE_DROP =
      declared(
          Option.integer("case-drop", Topic.RESULTS, 0)
              .taking(
                  "B",
                  "Fit again B times with 5 to 75% of the rows dropped, for the CS coefficient of"
                      + " edges and centralities.")
              .requiring(
                  draws -> draws == 0 || (draws >= 10 && draws <= MOST_DRAWS),
                  "case-drop must be from 10 to 1000000 resamples, not %s."));

  /** Whether each draw is tuned anew. */
  public static final Option<Boolean> RETUNE =
      declared(
          Option.toggle(
              "retune",
              Topic.RESULTS,
              false,
              "Tune every resample or permutation anew, which takes far longer."));

  /** The attribute that names each variable's community, or an empty text. */
  public static final Option<String> COMMUNITIES =
      declared(
          Option.text("communities", Topic.RESULTS, "")
              .taking(
                  "COL",
                  "The column of --nodes that names each variable's community (default: they are"
                      + " found)."));

  /**
   * The attribute that names each variable's sets, with semicolons between them; or an empty text.
   */
  public static final Option<String> SETS =
      declared(
          Option.text("sets", Topic.RESULTS, "")
              .taking(
                  "COL",
                  "Test whole sets of variables for differences: a column of --nodes, or a GMT"
                      + " file."));

  /** Whether every centrality is computed, however large the graph. */
  public static final Option<Boolean> CENTRALITIES =
      declared(
          Option.toggle(
              "centralities",
              Topic.RESULTS,
              false,
              "Compute betweenness, closeness and the centralities' intervals, however long that"
                  + " takes."));

  /** Which network is meant, where subjects have several rows. */
  public static final Option<SubjectLevel> LEVEL =
      declared(
          Option.choice("level", Topic.ROWS, SubjectLevel.POOLED)
              .chosenBy(
                  "--within",
                  SubjectLevel.WITHIN,
                  "The network of each subject's ups and downs around their own mean.")
              .chosenBy("--between", SubjectLevel.BETWEEN, "The network of the subjects' means."));

  /** Whether the results speak of the subjects at hand alone, and of no population. */
  public static final Option<Boolean> FIXED_SUBJECTS =
      declared(
          Option.toggle(
              "fixed-subjects",
              Topic.ROWS,
              false,
              "Speak of these subjects alone, however few: centre each, and count their rows."));

  /** Whether each subject's values are divided by their own standard deviations. */
  public static final Option<Boolean> SCALE_SUBJECTS =
      declared(
          Option.toggle(
              "scale-subjects",
              Topic.ROWS,
              false,
              "Divide each subject's values by their own standard deviations, so that all count"
                  + " alike."));

  /** Whether series lose their linear trends. */
  public static final Option<Boolean> DETREND =
      declared(
          Option.toggle(
              "detrend", Topic.ROWS, false, "Take a linear trend in time from every series."));

  /** The name of the analysis that gives each subject's own weights. */
  public static final String EACH_SUBJECT = "each-subject";

  /** A provenance names these even at their usual values. */
  private static final List<Option<?>> ALWAYS_NAMED =
      List.of(TOLERANCE, STANDARDIZE, LAYOUT, TRANSFORM, MISSING);

  private Options() {}

  private static <T> Option<T> declared(Option<T> option) {
    DECLARED.add(option);
    return option;
  }

  private static boolean isShare(double share) {
    return share >= 0 && share <= 1;
  }

  private static int factors(String called, String text) {
    boolean typed = called.startsWith("--");
    return Parameter.integer(called, "")
                .atLeast(typed ? 0 : AUTO_FACTORS)
                .orWord("auto")
                .parse(text)
            instanceof Integer count
        ? count
        : AUTO_FACTORS;
  }

  /** Returns all the options, in the order of the help. */
  public static List<Option<?>> all() {
    return List.copyOf(DECLARED);
  }

  /**
   * Returns some options by name as a provenance records them: in order, and most only if they are
   * unusual.
   */
  public static Settings recorded(Settings named) {
    Settings kept = Settings.none();
    for (Option<?> option : DECLARED) {
      kept =
          ALWAYS_NAMED.contains(option) || !option.isUsual(named) ? option.copy(named, kept) : kept;
    }
    return kept;
  }
}
