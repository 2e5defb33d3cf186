package org.jointnet.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Reading;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.NumberStyle;

/** Turns a column to adjust for into numbers: itself, or an indicator of each of its labels. */
final class Covariates {
  /** Whole numbers with no more values than this may be the codes of sites. */
  private static final int FEW = 30;

  /** Names of amounts, which are no codes however few their values. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)(.*["
              + " _.-])?(age|years?|months?|weeks?|days?|hours?|time|dose|score|count|number|bmi|n)(["
              + " _.(\\s-].*)?",
          Pattern.DOTALL);

  private static final int ROWS_A_LEVEL = 5;

  private Covariates() {}

  /**
   * Returns the columns of all covariates over the rows of all parts, and says how each was taken.
   */
  static List<double[]> read(
      List<Part> parts, Roles roles, Dialect dialect, Consumer<Notice> notes) {
    List<double[]> columns = new ArrayList<>();
    List<String> ways = new ArrayList<>();
    for (String name : roles.covariates()) {
      List<String> cells =
          parts.stream()
              .flatMap(part -> part.labels(part.descriptions().require(name), "covariate").stream())
              .toList();
      Optional<VariableType> declared = roles.types().of(name);
      if (declared.isEmpty() && areMoments(cells)) {
        double[] times =
            new Times(cells)
                .local(
                    dialect.more().get(Reading.Choice.DATE_ORDER),
                    i -> "The covariate '" + name + "'");
        columns.addAll(
            indicators(
                name,
                Arrays.stream(times)
                    .mapToObj(
                        time ->
                            String.valueOf(Math.floorMod((long) Math.floor(time / Times.DAY), 7)))
                    .toList()));
        columns.addAll(
            indicators(
                name,
                Arrays.stream(times)
                    .mapToObj(
                        time -> String.valueOf(Math.floorMod((long) Math.floor(time / 3600), 24)))
                    .toList()));
        ways.add("'" + name + "' as the weekday and the hour");
        continue;
      }
      boolean factor =
          declared
              .map(type -> type != VariableType.NUMBER)
              .orElse(
                  2 * cells.stream().filter(NumberStyle::isNumber).count() <= cells.size()
                      || name.toLowerCase(Locale.ROOT).contains("batch"));
      List<double[]> own =
          factor
              ? indicators(
                  name, roles.exactLabels() ? cells : cells.stream().map(Spellings::key).toList())
              : List.of(
                  parts.stream()
                      .flatMapToDouble(part -> numbers(part, name, "covariate", dialect))
                      .toArray());
      ways.add(
          "'"
              + name
              + "' as "
              + (factor ? "a factor of " + Phrases.count(own.size(), "level") : "a slope"));
      columns.addAll(own);
      if (!factor && declared.isEmpty() && !AMOUNT.matcher(name).matches()) {
        warnOfCodes(name, own.get(0), notes);
      }
    }
    if (!columns.isEmpty()) {
      notes.accept(
          Notice.note("adjusted", "Each variable was adjusted, within its group, for {ways}.")
              .with("covariates", roles.covariates())
              .with("ways", Phrases.series(ways)));
    }
    return columns;
  }

  /**
   * Returns whether some cells are dates or times of day, too seldom repeated for each to have a
   * mean of its own.
   */
  private static boolean areMoments(List<String> cells) {
    return !NumberStyle.isNumber(cells.get(0))
        && cells.stream().allMatch(Times::isTime)
        && (long) ROWS_A_LEVEL * Set.copyOf(cells).size() > cells.size();
  }

  private static void warnOfCodes(String name, double[] values, Consumer<Notice> notes) {
    long distinct = Arrays.stream(values).distinct().count();
    if (distinct > 2
        && distinct <= FEW
        && 3 * distinct <= values.length
        && Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      notes.accept(
          Notice.warning(
                  "covariate-codes",
                  "The covariate '{column}' holds {values} whole numbers, and was taken as a slope."
                      + " If they are codes, as of sites, their differences are left in and make"
                      + " false edges.")
              .with("column", name)
              .with("values", distinct)
              .with("flag", Phrases.typed(name))
              .withRemedy(
                  "Give --categorical {flag}; or for an amount, --numeric {flag}.",
                  "Use TableReader.withCategorical; or for an amount, withNumeric."));
    }
  }

  /** Returns an indicator of each label. */
  private static List<double[]> indicators(String name, List<String> keys) {
    if (keys.stream().distinct().count() > Limits.GROUPS) {
      throw Limits.exceeded("The covariate '" + name + "'", Limits.GROUPS, "labels");
    }
    Map<String, double[]> indicators = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      indicators.computeIfAbsent(keys.get(i), level -> new double[keys.size()])[i] = 1;
    }
    return List.copyOf(indicators.values());
  }

  /** Returns a column of the descriptions that must hold a number in every row. */
  static DoubleStream numbers(Part part, String name, String what, Dialect dialect) {
    int column = part.descriptions().require(name);
    NumberStyle style =
        NumberStyle.of(
            part.descriptions(),
            IntStream.range(0, part.descriptions().width()).toArray(),
            dialect);
    List<String> cells = part.labels(column, what);
    Gaps gaps = new Gaps(dialect, name, style);
    return IntStream.range(0, cells.size())
        .mapToDouble(
            i -> {
              double value = gaps.isDeclared(cells.get(i)) ? Double.NaN : style.parse(cells.get(i));
              if (!Double.isFinite(value)) {
                throw new InputException(
                    part.table().place(i)
                        + ": the "
                        + what
                        + " '"
                        + name
                        + "' is '"
                        + cells.get(i)
                        + "', "
                        + (gaps.isDeclared(cells.get(i)) ? "which means missing" : "not a number")
                        + ". Correct it, or remove the row.");
              }
              return value;
            });
  }
}
