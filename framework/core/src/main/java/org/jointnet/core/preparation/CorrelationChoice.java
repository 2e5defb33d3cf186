package org.jointnet.core.preparation;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/**
 * Says when the polychoric correlation is the default, and tells the user how ordered answers were
 * taken.
 */
public final class CorrelationChoice {

  /**
   * Each pair's correlation is a fit of its own, so beyond so many variables they must be asked
   * for.
   */
  private static final int MOST_VARIABLES = 300;

  private CorrelationChoice() {}

  private static List<Integer> items(Dataset data) {
    List<Domain> domains = data.domains();
    return IntStream.range(0, domains.size())
        .filter(j -> domains.get(j).type() == VariableType.ORDINAL)
        .boxed()
        .toList();
  }

  /**
   * Returns whether most variables are ordered answers, and no option rules out their polychoric
   * correlations. The number of rows has no say, since it must not change what is estimated; {@code
   * bench/run ordinal} compares the two correlations.
   */
  public static boolean favoursPolychoric(Dataset data, FitOptions options) {
    int size = data.variables().size();
    List<Integer> items = items(data);
    return 2 * items.size() > size
        && options.transform() == Transform.NONE
        && options.factors() == 0
        && Levels.isPooled(options)
        && !data.has(RowDesign.Part.WEIGHT)
        && !data.origin().summaryOnly()
        && !fills(options)
        && size <= MOST_VARIABLES
        && Correlator.find().isPresent();
  }

  static boolean fills(FitOptions options) {
    return options.missing() == Missing.MEAN || options.missing() == Missing.CONDITIONAL;
  }

  /** Takes whether the user named the correlation. */
  static void report(Preparation preparation, boolean named, Messages messages) {
    Dataset data = preparation.rows();
    Correlation used = preparation.estimand().correlation();
    List<Domain> domains = data.domains();
    if (used != Correlation.PEARSON) {
      String what =
          (used == Correlation.SPEARMAN
                  ? "Correlations were Spearman's, on the scale of normal data"
                  : "Correlations of ordered answers were polychoric, or polyserial with a number")
              + ", each from the rows with both values, so the {rows} rows count as {effective}.";
      Notice note =
          Notice.note("correlation", what)
              .with("rows", data.groups().stream().mapToInt(Group::size).sum())
              .with(
                  "effective",
                  preparation.fitted().groups().stream().mapToInt(Group::effectiveSize).sum())
              .inMethods(what);
      messages.add(
          named
              ? note
              : note.withRemedy(
                  "--correlation pearson takes the answers as numbers.",
                  "Correlation.PEARSON takes the answers as numbers."));
    }
    List<String> coded =
        items(data).stream()
            .filter(
                j ->
                    domains.get(j).levels().stream()
                        .allMatch(level -> level.label().matches("-?\\d+")))
            .map(data.variables()::get)
            .filter(
                name ->
                    data.reading().get(Reading.Role.ORDINAL).stream()
                        .noneMatch(name::equalsIgnoreCase))
            .toList();
    if (!coded.isEmpty()) {
      messages.add(
          Notice.note(
                  "scores-recognised",
                  "{variables} {variables?holds|hold} a few whole numbers, taken as ordered"
                      + " scores.")
              .with("variables", coded)
              .withRemedy(
                  "If any are unordered categories, name them with --categorical.",
                  "Name any that are codes for categories in TableReader.withCategorical."));
    }
  }

  /** Returns which variables are taken as normal values cut at thresholds. */
  public static IntPredicate thresholded(Dataset data, Estimand estimand) {
    List<Domain> domains = data.domains();
    return j -> estimand.correlation() == Correlation.POLYCHORIC && domains.get(j).isOrdered();
  }
}
