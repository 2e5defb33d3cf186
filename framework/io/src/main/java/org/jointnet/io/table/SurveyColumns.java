package org.jointnet.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  private static final Pattern HINT =
      Pattern.compile("(?i)wg?h?t|pond|peso|gew|^w[_.\\d]|[^aeo]w\\d*$");

  /** A wider table is no survey. */
  private static final int MOST_COLUMNS = 2000;

  private SurveyColumns() {}

  /** Returns the columns that look like parts of a design, by the parts that were given none. */
  public static Map<Choice, String> unused(SheetTable table, Roles roles) {
    Optional<String> cluster =
        roles.design().column(Choice.CLUSTER).or(() -> named(table, roles, CLUSTER).findFirst());
    Optional<String> stratum =
        roles.design().column(Choice.STRATA).or(() -> named(table, roles, STRATUM).findFirst());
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
                        .findFirst())
            .or(
                () ->
                    beside(
                        Stream.concat(cluster.stream(), stratum.stream()).map(table::find).toList(),
                        table,
                        roles));
    Map<Choice, String> found = new LinkedHashMap<>();
    weight.ifPresent(name -> found.put(Choice.ROW_WEIGHTS, name));
    cluster.ifPresent(name -> found.put(Choice.CLUSTER, name));
    stratum
        .filter(name -> !found.isEmpty() || !roles.design().columns().isEmpty())
        .ifPresent(name -> found.put(Choice.STRATA, name));
    found.keySet().removeAll(roles.design().columns().keySet());
    return found;
  }

  /**
   * Returns a weight of any name among the columns near a design's. It is positive in every row,
   * and has two of three marks: it stands next to them, its name hints at it, and it alone has a
   * mean of 1 or is a large number with decimals.
   */
  private static Optional<String> beside(List<Integer> design, SheetTable table, Roles roles) {
    if (design.isEmpty() || table.width() > MOST_COLUMNS) {
      return Optional.empty();
    }
    int[] free =
        IntStream.range(0, table.width())
            .filter(
                j ->
                    !design.contains(j)
                        && !roles.keeps(table.names().get(j))
                        && !roles.hasRole(table.names().get(j)))
            .toArray();
    double[][] values = table.plainNumbers(free, NumberStyle.POINT.decimal());
    int[] positive =
        IntStream.range(0, free.length)
            .filter(
                c ->
                    Arrays.stream(values[c]).allMatch(value -> value > 0)
                        && Arrays.stream(values[c])
                            .anyMatch(
                                value -> value > 1.5 * values[c][0] || values[c][0] > 1.5 * value)
                        && Arrays.stream(values[c])
                            .anyMatch(value -> value > 100 || value != Math.rint(value)))
            .toArray();
    List<Integer> scaled =
        Arrays.stream(positive)
            .filter(
                c -> {
                  double mean = Arrays.stream(values[c]).average().orElseThrow();
                  return Math.abs(mean - 1) < 0.02
                      || (mean > 200
                          && Arrays.stream(values[c]).anyMatch(value -> value != Math.rint(value)));
                })
            .boxed()
            .toList();
    return Arrays.stream(positive)
        .filter(
            c ->
                (design.contains(free[c] - 1) || design.contains(free[c] + 1) ? 1 : 0)
                        + (HINT.matcher(table.names().get(free[c])).find() ? 1 : 0)
                        + (scaled.contains(c) && 3 * scaled.size() <= free.length ? 1 : 0)
                    >= 2)
        .mapToObj(c -> table.names().get(free[c]))
        .findFirst();
  }

  public static void notice(
      SheetTable table, Roles roles, ColumnChoice chosen, Consumer<Notice> notes) {
    Map<Choice, String> found = unused(table, roles);
    List<String> columns = List.copyOf(found.values());
    List<String> flags =
        found.entrySet().stream()
            .map(part -> "--" + EnumWords.of(part.getKey()) + " " + Phrases.typed(part.getValue()))
            .toList();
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
                        && !roles.ignores(name)
                        && chosen.includes(name))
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
