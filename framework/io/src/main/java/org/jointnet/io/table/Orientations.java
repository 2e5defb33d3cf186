package org.jointnet.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.io.sheet.Dialect;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * Notices a table of one group whose columns seem to be the samples, and its rows the genes or
 * taxa.
 */
public final class Orientations {
  private static final Pattern SAMPLE =
      Pattern.compile(
          "(?i)(s|sample|samp|cell|mouse|patient|person|subject|donor|gsm|[sed]rr)["
              + " _.-]?\\d+\\w*|.*\\.(bam|cel|fastq)|[ACGT]{12,}.*");
  private static final int LEAST = 6;
  private static final int MOST_ROWS = 2000;

  /** QIIME names a sequence by its MD5 sum. */
  private static final Pattern TAXON = Pattern.compile("[0-9a-f]{32}");

  private Orientations() {}

  /** Answers on a slider are whole numbers too, but end at 100. */
  private static boolean areCounts(Group group) {
    List<double[]> columns =
        IntStream.range(0, Math.min(group.variableCount(), MOST_ROWS / 10))
            .mapToObj(group::column)
            .toList();
    return columns.stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> value >= 0 && value == Math.rint(value))
        && columns.stream().flatMapToDouble(Arrays::stream).anyMatch(value -> value > 100);
  }

  /** Asks if the rows have names, since only then can the table be turned; and else warns. */
  public static void check(
      Dataset data, SheetTable table, Dialect dialect, Consumer<Notice> notes) {
    Group rows = data.groups().get(0);
    if (rows.size() < LEAST
        || rows.variableCount() < LEAST
        || data.domains().stream().anyMatch(domain -> domain.type() != VariableType.NUMBER)) {
      return;
    }
    boolean samples =
        5 * data.variables().stream().filter(SAMPLE.asMatchPredicate()).count()
            >= 4L * rows.variableCount();
    boolean named =
        !table.hasSureNames()
            && !NumberStyle.isNumber(table.cell(0, 0))
            && Identifiers.kindOf(table, 0).equals(Optional.of("identifiers"));
    boolean byNames =
        samples
            && named
            && !Identifiers.mayNameUnits(table.names().get(0))
            && !SAMPLE.matcher(table.cell(0, 0)).matches();
    if (!byNames && !differByRow(rows, samples ? 0.3 : 0.75)) {
      if (named
          && dialect.skipRows() == null
          && areCounts(rows)
          && (TAXON.matcher(table.cell(0, 0)).matches() || differByRow(rows, 0.3))) {
        notes.accept(
            Notice.warning(
                    "variables-may-be-samples",
                    "This may be a network of samples: the rows look like genes or taxa.")
                .withRemedy(
                    "If the rows are the variables, give --transpose.",
                    "If the rows are the variables, use TableReader.withVariablesInRows."));
      }
      return;
    }
    String doubt =
        byNames
            ? "the columns have the names of samples"
            : "the rows differ far more than the columns, as genes or taxa do beside samples";
    if (dialect.skipRows() == null && named) {
      throw new InputException(
          table.place()
              + ": "
              + doubt
              + ". If the rows are the variables, give --transpose, or --samples with a sheet of"
              + " their groups. If they are the observations, give --skip-rows "
              + (table.headerNumber() - 1)
              + ".");
    }
    if (dialect.skipRows() == null || table.hasSureNames()) {
      notes.accept(
          Notice.warning(
                  "variables-may-be-samples", "This may be a network of samples: " + doubt + ".")
              .withRemedy(
                  "If the rows are the variables, turn the table round.",
                  "If the rows are the variables, turn the table round."));
    }
  }

  /**
   * Returns whether the rows' means hold a share of the variance of the logarithms, and far more
   * than the columns' do.
   */
  private static boolean differByRow(Group group, double share) {
    int height = Math.min(group.size(), MOST_ROWS);
    int width = Math.min(group.variableCount(), MOST_ROWS / 10);
    double[][] logs = new double[height][width];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        logs[i][j] = group.value(i, j);
        if (!(logs[i][j] >= 0)) {
          return false;
        }
        least = logs[i][j] > 0 ? Math.min(least, logs[i][j]) : least;
      }
    }
    double unit = least;
    Arrays.stream(logs).forEach(row -> Arrays.setAll(row, j -> Math.log1p(row[j] / unit)));
    double byRow =
        variance(Arrays.stream(logs).mapToDouble(row -> Arrays.stream(row).sum() / width));
    double byColumn =
        variance(
            IntStream.range(0, width)
                .mapToDouble(j -> Arrays.stream(logs).mapToDouble(row -> row[j]).sum() / height));
    return byRow > share * variance(Arrays.stream(logs).flatMapToDouble(Arrays::stream))
        && byRow > 3 * byColumn;
  }

  private static double variance(DoubleStream stream) {
    double[] values = stream.toArray();
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / values.length;
  }
}
