package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jointnet.api.data.Reading.Choice;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/** Notices the columns of a survey's design that were given no role. */
public final class SurveyColumns {
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(?i)(sampl(e|ing)|samp|survey|svy|design|case|person|household|hh|final|pop(ulation)?|post["
              + " _.-]?strat\\w*|ps|rak(e|ed|ing)|ipw?|p|d|an|psp|f)["
              + " _.-]?(weights?|wg?h?t)\\d*|wt(mec|int|saf|ss|dr|fa)\\w*|_?llcpwt|perwt|pwgtp|weights|wgh?t");

  /** These may as well be a body's. */
  private static final Pattern AMBIGUOUS = Pattern.compile("(?i)weight|wt|w");

  private static final Pattern CLUSTER = Pattern.compile("(?i)(\\w*[ _.-]|sdmv|v|p)?psu\\w{0,3}");
  private static final Pattern STRATUM =
      Pattern.compile("(?i)(\\w*[ _.-])?(strat(a|um))(_?id)?|sdmvstra|[vp]strat|_?ststr");

  private SurveyColumns() {}

  public static void notice(SheetTable table, Roles roles, Consumer<Notice> notes) {
    Optional<String> weight =
        Optional.of(table.codebook().weight())
            .filter(name -> !name.isEmpty())
            .or(
                () ->
                    named(table, roles, WEIGHT)
                        .filter(name -> weights(table, name).length > 0)
                        .findFirst())
            .or(
                () ->
                    named(table, roles, AMBIGUOUS)
                        .filter(name -> looksSampled(weights(table, name)))
                        .findFirst());
    List<String> columns = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    BiConsumer<Choice, Optional<String>> offer =
        (choice, found) ->
            found
                .filter(name -> roles.design().column(choice).isEmpty())
                .ifPresent(
                    name -> {
                      columns.add(name);
                      flags.add("--" + EnumWords.of(choice) + " " + Phrases.typed(name));
                    });
    offer.accept(Choice.ROW_WEIGHTS, weight);
    offer.accept(Choice.CLUSTER, named(table, roles, CLUSTER).findFirst());
    offer.accept(
        Choice.STRATA,
        named(table, roles, STRATUM)
            .findFirst()
            .filter(name -> !columns.isEmpty() || !roles.design().columns().isEmpty()));
    if (!columns.isEmpty()) {
      boolean declared = columns.contains(table.codebook().weight());
      Notice warning =
          Notice.warning(
                  declared ? "weights-ignored" : "design-likely",
                  declared
                      ? "{file} is weighted, and its design in {columns} was not used. Unweighted"
                          + " rows can show edges that the population lacks."
                      : "{columns} {columns?looks|look} like a survey's design, and"
                          + " {columns?was|were} not used as one. Ignoring a design can show"
                          + " edges that the population lacks.")
              .with("file", table.place())
              .with("columns", columns)
              .with("flags", String.join(" ", flags));
      // Strata alone only make the errors smaller.
      notes.accept(
          (flags.get(0).startsWith("--strata")
                  ? warning
                  : warning.with(Verdicts.DOUBT, "a survey's design was not used"))
              .withRemedy(
                  "Give {flags}; or for a variable, --keep.",
                  "Use TableReader.withRowWeights, withCluster and withStrata; or for a variable,"
                      + " withKept."));
    }
    List<String> stray =
        named(table, roles, WEIGHT)
            .filter(
                name ->
                    roles.design().column(Choice.ROW_WEIGHTS).isPresent()
                        && roles.ignored().stream().noneMatch(name::equalsIgnoreCase))
            .toList();
    if (!stray.isEmpty()) {
      notes.accept(
          Notice.warning(
                  "weights-fitted",
                  "{columns} {columns?looks|look} like other sampling weights, and {columns?is a"
                      + " variable|are variables} of the network.")
              .with("columns", stray)
              .withRemedy(
                  "Leave {columns?it|them} out with --ignore.", "Leave {columns?it|them} out."));
    }
  }

  private static Stream<String> named(SheetTable table, Roles roles, Pattern pattern) {
    return table.names().stream()
        .filter(pattern.asMatchPredicate())
        .filter(name -> !roles.keeps(name) && !roles.hasRole(name));
  }

  /** Returns a column's values if they could be weights, and else none. */
  private static double[] weights(SheetTable table, String name) {
    double[] values =
        table.column(table.find(name)).stream()
            .filter(cell -> !NumberStyle.isMissing(cell))
            .mapToDouble(cell -> NumberStyle.POINT.parse(cell.replace(',', '.')))
            .toArray();
    return Arrays.stream(values).allMatch(value -> value >= 0)
            && Arrays.stream(values).distinct().limit(2).count() > 1
        ? values
        : new double[0];
  }

  /** Sampling weights are scaled to a mean of 1, or are a few fractions that many rows share. */
  private static boolean looksSampled(double[] values) {
    return values.length >= 30
        && (Math.abs(Arrays.stream(values).average().orElseThrow() - 1) < 0.002
            || (20 * Arrays.stream(values).distinct().count() < values.length
                && Arrays.stream(values)
                    .anyMatch(value -> Math.abs(10 * value - Math.rint(10 * value)) > 1e-6)
                && Arrays.stream(values).distinct().count() <= 20));
  }
}
