package org.jointnet.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/** Finds successive rows that are alike, and tells a series from a table that is only sorted. */
final class AutocorrelationCheck {
  /** The chance that it speaks of independent rows. */
  private static final double LEVEL = 0.004;

  /**
   * Two variables with this correlation from row to row have a correlation whose variance is a
   * tenth higher.
   */
  private static final double MATTERS = 0.22;

  private static final int LEAST_ROWS = 15;
  private static final int MOST_ROWS = 20_000;
  private static final double FAR = 2.5;
  private static final int FEW = 15;

  private final Dataset read;
  private final Dataset rows;
  private final Solver solver;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Key(String name, double[] values) {}

  /** Takes all variables as they were read, and some as they were prepared. */
  AutocorrelationCheck(Dataset read, Dataset rows, Solver solver) {
    this.read = read;
    this.rows = rows;
    this.solver = solver;
  }

  Optional<Notice> find() {
    Optional<Notice> sorted = Optional.empty();
    for (int k = 0; k < rows.groups().size(); k++) {
      Group group = rows.groups().get(k);
      int[] first = IntStream.range(0, Math.min(MOST_ROWS, group.size())).toArray();
      double[][] columns = group.select(first).columns();
      double alike = group.size() < LEAST_ROWS ? 0 : likeness(columns);
      if (alike == 0 || !reachesEdges(columns)) {
        continue;
      }
      Optional<Key> key = sortedBy(read.groups().get(k).select(first));
      if (key.isEmpty() || likeness(without(key.get().values(), columns)) > 0) {
        return Optional.of(
            Notice.warning(
                    "rows-serial",
                    "In group '{group}' each row is like the one before it, with correlations of"
                        + " about {correlation}. If the rows follow in time, or come in batches,"
                        + " many edges and differences may be false. If the table is only sorted,"
                        + " by something that is not in it, they are not.")
                .with("group", group.name())
                .with("correlation", Math.round(100 * alike) / 100.0)
                .with(Verdicts.DOUBT, "successive rows are alike")
                .withRemedy(
                    "Give --series for rows in time, or --subject or --cluster for batches.",
                    "Use TableReader.withSeries for rows in time, or withSubject or withCluster for"
                        + " batches."));
      }
      sorted =
          Optional.of(
              Notice.note(
                      "rows-sorted",
                      "The rows are sorted by {key}. That alone makes successive rows alike, and"
                          + " does no harm.")
                  .with("key", key.get().name()));
    }
    return sorted;
  }

  /**
   * Returns the usual correlation with the row before among the variables that clearly have one, or
   * 0 if too few do.
   */
  private double likeness(double[][] columns) {
    int size = columns[0].length;
    double[] lagged = Arrays.stream(columns).mapToDouble(this::lagged).sorted().toArray();
    double level = LEVEL / rows.groups().size();
    double clear =
        Math.max(MATTERS, Math.sqrt(2.0 / size) * InverseErfc.value(level / columns.length));
    double[] high = Arrays.stream(lagged).filter(correlation -> correlation > clear).toArray();
    double mean = Arrays.stream(lagged).average().orElseThrow();
    // Two variables' autocorrelations correlate as the square of their own correlation does.
    double[][] r = solver.gram(units(columns));
    double alike =
        Arrays.stream(r).mapToDouble(row -> solver.dot(row, row, row.length)).sum()
            / r.length
            / r.length;
    return high.length >= 2
        ? Median.high(Arrays.stream(high)).orElseThrow()
        : mean > Math.max(MATTERS, Math.sqrt(2 * alike / size) * InverseErfc.value(level))
            ? mean
            : 0;
  }

  private double[][] units(double[][] columns) {
    return Arrays.stream(columns)
        .map(column -> UnitColumns.unit(column.clone(), new double[0], solver))
        .toArray(double[][]::new);
  }

  /**
   * An edge is of what the other variables leave, so a drift that they share and explain does no
   * harm. Among few variables that is what all the others explain. Among many, an edge of a sparse
   * fit controls for few, and they explain only the leading principal component.
   */
  private boolean reachesEdges(double[][] columns) {
    double[][] units = units(columns);
    double[][] residuals = units;
    if (units.length <= FEW) {
      double[][] some = Arrays.copyOf(units, Math.min(units.length, units[0].length / 3));
      double[][] gram = solver.gram(some);
      IntStream.range(0, gram.length).forEach(j -> gram[j][j] += 1e-6);
      residuals = solver.multiply(solver.cholesky(gram).inverse(), some);
    } else {
      double[] scores = HiddenFactors.leadingScores(units, solver);
      Arrays.stream(units)
          .forEach(
              unit ->
                  solver.addScaled(
                      -solver.dot(unit, scores, scores.length), scores, unit, unit.length));
    }
    return likeness(residuals) > 0
        || Arrays.stream(residuals).mapToDouble(this::lagged).average().orElseThrow()
            > 0.75 * MATTERS;
  }

  private double lagged(double[] column) {
    double far = FAR / Math.sqrt(column.length);
    double[] unit = UnitColumns.unit(column.clone(), new double[0], solver);
    for (int i = 0; i < unit.length; i++) {
      unit[i] = Math.max(-far, Math.min(far, unit[i]));
    }
    UnitColumns.unit(unit, new double[0], solver);
    // Two rare values side by side are no series.
    double[] squares = Weighted.times(unit.clone(), unit);
    double kurtosis = unit.length * solver.dot(squares, squares, squares.length);
    return kurtosis > unit.length / 8.0 + 3
        ? 0
        : solver.dot(Arrays.copyOfRange(unit, 1, unit.length), unit, unit.length - 1);
  }

  private Optional<Key> sortedBy(Group group) {
    double[] sums =
        IntStream.range(0, group.size())
            .mapToDouble(
                i ->
                    IntStream.range(0, group.variableCount())
                        .mapToDouble(j -> group.value(i, j))
                        .filter(value -> !Double.isNaN(value))
                        .sum())
            .toArray();
    return Stream.concat(
            IntStream.range(0, group.variableCount())
                .mapToObj(j -> new Key("'" + read.variables().get(j) + "'", group.column(j))),
            Stream.of(new Key("their sums", sums)))
        .filter(key -> isSorted(key.values()))
        .findFirst();
  }

  private static boolean isSorted(double[] column) {
    double[] seen = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    double way = seen.length < LEAST_ROWS ? 0 : Math.signum(seen[seen.length - 1] - seen[0]);
    return way != 0
        && IntStream.range(1, seen.length)
            .allMatch(i -> way * (seen[i] - seen[i - 1]) >= -1e-9 * Math.abs(seen[i]));
  }

  /** Returns some columns less what the key explains, as a line and as a curve in its rank. */
  private double[][] without(double[] key, double[][] columns) {
    int size = key.length;
    Basis basis = new Basis(size, solver);
    IntStream.range(0, 4)
        .forEach(
            power ->
                basis.add(
                    IntStream.range(0, size)
                        .mapToDouble(i -> Math.pow(2.0 * i / size - 1, power))
                        .toArray()));
    basis.add(UnitColumns.unit(key.clone(), new double[0], solver));
    return Arrays.stream(columns)
        .map(
            column -> {
              double[] rest = basis.residual(column);
              return solver.dot(rest, rest, size) > 0.02 * solver.dot(column, column, size)
                  ? rest
                  : new double[size];
            })
        .toArray(double[][]::new);
  }
}
