package org.jointnet.core.preparation;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/**
 * Says when the polychoric correlation is the default, and tells the user how ordered answers were
 * taken.
 */
public final class CorrelationChoice {
  /** The eigenvalues of a repair take minutes beyond this. */
  private static final int MOST_VARIABLES = 3000;

  /**
   * By simulation, the polychoric correlation finds the edges better when each group has so many
   * rows, and so many for each variable.
   */
  private static final int LEAST_ROWS = 1000;

  private static final int ROWS_A_VARIABLE = 15;

  private CorrelationChoice() {}

  public static boolean isPearson(FitOptions options) {
    return options.correlation().orElse(Correlation.PEARSON) == Correlation.PEARSON;
  }

  private static List<Integer> items(Dataset data) {
    List<Domain> domains = data.domains();
    return IntStream.range(0, domains.size())
        .filter(j -> domains.get(j).type() == VariableType.ORDINAL)
        .boxed()
        .toList();
  }

  /**
   * Returns whether the polychoric correlation suits some admitted rows, and no option rules it
   * out.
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
        && data.groups().stream()
            .allMatch(
                group -> group.effectiveSize() >= Math.max(LEAST_ROWS, ROWS_A_VARIABLE * size))
        && Correlator.find().isPresent();
  }

  private static boolean fills(FitOptions options) {
    return options.missing() == Missing.MEAN || options.missing() == Missing.CONDITIONAL;
  }

  static void check(Dataset data, FitOptions options) {
    if (isPearson(options)) {
      return;
    }
    String flag = "--correlation " + EnumWords.of(options.correlation().orElseThrow());
    Units.requireRows(data, flag);
    if (fills(options)) {
      throw new InputException(
          flag + " uses the rows that have both values, and fills no gap. Leave out --missing.");
    }
    if (Math.min(options.top(), data.variables().size()) > MOST_VARIABLES) {
      throw new InputException(
          flag
              + " takes at most "
              + MOST_VARIABLES
              + " variables. Keep fewer with --top, or give --transform normal-scores.");
    }
  }

  static void refuse(FitOptions options) {
    if (!isPearson(options)) {
      throw new InputException(
          "--correlation is for Gaussian methods. Leave it out, or give --method hierarchical.");
    }
  }

  /** Takes the options as the user gave them, and as they were settled. */
  public static void report(
      Dataset data, Dataset prepared, FitOptions asked, FitOptions used, Messages messages) {
    List<Domain> domains = data.domains();
    if (!isPearson(used)) {
      String what =
          (used.correlation().orElseThrow() == Correlation.SPEARMAN
                  ? "Correlations were Spearman's, on the scale of normal data"
                  : "Correlations of ordered answers were polychoric, or polyserial with a number")
              + ", each from the rows with both values, so the {rows} rows count as {effective}.";
      Notice note =
          Notice.note("correlation", what)
              .with("rows", data.groups().stream().mapToInt(Group::size).sum())
              .with("effective", prepared.groups().stream().mapToInt(Group::effectiveSize).sum())
              .inMethods(what);
      messages.add(
          asked.correlation().isPresent()
              ? note
              : note.withRemedy(
                  "That suits so many rows; --correlation pearson takes the answers as numbers.",
                  "That suits so many rows; Correlation.PEARSON takes the answers as numbers."));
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
                  "Name any that are codes for categories in --categorical.",
                  "Name any that are codes for categories in TableReader.withCategorical."));
    }
  }
}
