package org.jointnet.io.table;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.NumberStyle;

/** Turns a column to adjust for into numbers: itself, or an indicator of each of its labels. */
final class Covariates {
  private Covariates() {}

  /**
   * Returns columns over the rows of all parts. A column whose name holds "batch" is always labels.
   */
  static List<double[]> read(String name, List<Part> parts, Dialect dialect) {
    List<String> cells =
        parts.stream()
            .flatMap(part -> part.labels(part.descriptions().require(name), "covariate").stream())
            .toList();
    long numbers = cells.stream().filter(NumberStyle::isNumber).count();
    if (2 * numbers <= cells.size() || name.toLowerCase(Locale.ROOT).contains("batch")) {
      List<String> keys = cells.stream().map(Spellings::key).toList();
      List<String> levels = keys.stream().distinct().toList();
      if (levels.size() > Limits.GROUPS) {
        throw Limits.exceeded("The covariate '" + name + "'", Limits.GROUPS, "labels");
      }
      return levels.stream()
          .map(level -> keys.stream().mapToDouble(key -> key.equals(level) ? 1 : 0).toArray())
          .toList();
    }
    return List.of(parts.stream().flatMapToDouble(part -> numbers(part, name, dialect)).toArray());
  }

  private static DoubleStream numbers(Part part, String name, Dialect dialect) {
    int column = part.descriptions().require(name);
    NumberStyle style =
        NumberStyle.of(
            part.descriptions(),
            IntStream.range(0, part.descriptions().width()).toArray(),
            dialect);
    List<String> cells = part.labels(column, "covariate");
    Gaps gaps = new Gaps(dialect, name, style);
    return IntStream.range(0, cells.size())
        .mapToDouble(
            i -> {
              double value = gaps.isDeclared(cells.get(i)) ? Double.NaN : style.parse(cells.get(i));
              if (!Double.isFinite(value)) {
                throw new InputException(
                    part.table().place(i)
                        + ": the covariate '"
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
