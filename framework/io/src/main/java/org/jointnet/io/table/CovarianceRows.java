package org.jointnet.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Group;
import org.jointnet.api.discovery.Plugins;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Eigensystem;
import org.jointnet.io.sheet.Limits;
import org.jointnet.io.sheet.NumberStyle;
import org.jointnet.io.sheet.SheetTable;

/**
 * Stands rows in for a covariance matrix: n rows with mean zero whose covariance, with divisor n,
 * is that matrix. Any method that sees data only through their covariance then takes the matrix
 * unchanged.
 */
public final class CovarianceRows {
  /** A variance left below this share of the original is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** No rounding excuses more than this. */
  private static final double MOST_MOVED = 0.05;

  private CovarianceRows() {}

  /**
   * Refuses a table whose rows have the names of its columns, or whose numbers are symmetric, which
   * is no table of rows.
   */
  public static void refuseAsObservations(SheetTable table) {
    int labels = table.width() - table.height();
    boolean named =
        table.height() > 1
            && labels == 1
            && table.column(0).equals(table.names().subList(1, table.width()))
            && !NumberStyle.isNumber(table.cell(0, 0));
    if (named
        || (table.height() > 2 && (labels == 0 || labels == 1) && isSymmetric(table, labels))) {
      throw new InputException(
          table.place()
              + (named
                  ? " has the same names on its rows and its columns."
                  : " is square and symmetric.")
              + " If it is a covariance or correlation matrix, give --covariance and"
              + " --sample-size.");
    }
  }

  /** One triangle may be empty. */
  private static boolean isSymmetric(SheetTable table, int first) {
    return IntStream.range(0, table.height())
        .allMatch(
            i ->
                NumberStyle.isNumber(table.cell(i, first + i))
                    && IntStream.range(0, i)
                        .allMatch(
                            j -> {
                              String lower = table.cell(i, first + j);
                              String upper = table.cell(j, first + i);
                              return lower.equals(upper)
                                  || lower.isEmpty()
                                  || upper.isEmpty()
                                  || Math.abs(
                                          NumberStyle.POINT.parse(lower)
                                                  / NumberStyle.POINT.parse(upper)
                                              - 1)
                                      < 1e-9;
                            }));
  }

  /** Takes a group that holds a square matrix, of which one triangle may be empty. */
  public static Group standIn(Group matrix, List<String> variables, int n, Consumer<Notice> notes) {
    int[] present =
        IntStream.range(0, variables.size())
            .filter(j -> matrix.missingCount(j) < matrix.size())
            .toArray();
    if (present.length != matrix.size()) {
      throw new InputException(
          "The matrix of group '"
              + matrix.name()
              + "' has "
              + matrix.size()
              + " rows and "
              + present.length
              + " columns of numbers. A covariance matrix must be square.");
    }
    if ((long) n * variables.size() > Limits.CELLS) {
      throw Limits.exceeded(
          "The sample size of group '" + matrix.name() + "' times its variables",
          Limits.CELLS,
          "cells");
    }
    List<String> names = Arrays.stream(present).mapToObj(variables::get).toList();
    List<double[]> factors =
        factors(symmetric(matrix, present, names), n, matrix.name(), names, notes);
    double[][] columns = new double[variables.size()][n];
    for (int j = 0; j < columns.length; j++) {
      Arrays.fill(columns[j], Arrays.binarySearch(present, j) < 0 ? Double.NaN : 0);
    }
    double[] wave = new double[n];
    for (int f = 0; f < factors.size(); f++) {
      // Cosine waves have mean 0 and variance 1, and are orthogonal to each other.
      int frequency = f + 1;
      Arrays.setAll(wave, i -> Math.sqrt(2) * Math.cos(Math.PI * frequency * (i + 0.5) / n));
      for (int a = 0; a < present.length; a++) {
        addScaled(factors.get(f)[a], wave, columns[present[a]]);
      }
    }
    return Group.ofColumns(matrix.name(), columns);
  }

  private static double[][] symmetric(Group matrix, int[] present, List<String> names) {
    double[][] s = new double[present.length][present.length];
    for (int a = 0; a < s.length; a++) {
      if (!(matrix.value(a, present[a]) >= 0)) {
        throw new InputException(
            matrix.place(a)
                + ": the variance of '"
                + names.get(a)
                + "' is missing or negative. The rows must be in the order of the columns.");
      }
      for (int b = 0; b <= a; b++) {
        double lower = matrix.value(a, present[b]);
        double upper = matrix.value(b, present[a]);
        s[a][b] = Double.isNaN(lower) ? upper : lower;
        s[b][a] = s[a][b];
        if (Double.isNaN(s[a][b])
            || Math.abs(lower - upper) > 1e-6 * Math.sqrt(matrix.value(a, present[a]) * s[b][b])) {
          throw new InputException(
              matrix.place(a)
                  + ", column '"
                  + names.get(b)
                  + "': the value is missing, or differs from its mirror image at "
                  + matrix.place(b)
                  + ". The matrix must be symmetric, with its rows in the order of its columns.");
        }
      }
    }
    return s;
  }

  /**
   * Returns vectors f with S = Σ ffᵀ: exactly, or else to within what rounding the entries may have
   * moved.
   */
  private static List<double[]> factors(
      double[][] s, int n, String group, List<String> names, Consumer<Notice> notes) {
    Factors exact = factorise(s, ROUNDING, s.length);
    if (exact.left() <= 100 * ROUNDING && exact.vectors().size() < n) {
      return exact.vectors();
    }
    int decimals =
        Arrays.stream(s)
            .flatMapToDouble(Arrays::stream)
            .mapToInt(value -> BigDecimal.valueOf(value).stripTrailingZeros().scale())
            .max()
            .orElseThrow();
    double least =
        IntStream.range(0, s.length)
            .mapToDouble(a -> s[a][a])
            .filter(variance -> variance > 0)
            .min()
            .orElse(1);
    double slack = decimals < 2 ? 0 : Math.sqrt(s.length) * Math.pow(10, -decimals) / least;
    Factors pivoted = factorise(s, Math.max(ROUNDING, slack), n - 1);
    Factors rounded =
        slack > 0 && pivoted.left() > Math.min(MOST_MOVED, 20 * slack)
            ? nearest(s, n - 1, 2 * slack * least).orElse(pivoted)
            : pivoted;
    if (rounded.left() <= Math.min(MOST_MOVED, 20 * slack)) {
      String what =
          "The matrix of group '{group}' is that of no sample, as rounding can cause. Mending it"
              + " moved no correlation by more than {moved}.";
      notes.accept(
          Notice.note("matrix-rounded", what)
              .with("group", group)
              .with("moved", rounded.left())
              .inMethods(what));
      return rounded.vectors();
    }
    throw new InputException(
        "The matrix of group '"
            + group
            + (exact.left() <= 100 * ROUNDING
                ? "' has rank "
                    + exact.vectors().size()
                    + ", which a sample of "
                    + n
                    + " cannot give. Check --sample-size."
                : "' is indefinite: no data can give the row of '"
                    + names.get(exact.worst())
                    + "' together with the others. Look for a typing error; pairwise correlations"
                    + " can do this too. Give the raw data if you have them."));
  }

  /**
   * Returns the leading principal components, if the other eigenvalues are as small as rounding
   * makes them. Where the rank is low, Cholesky's method magnifies that rounding.
   */
  private static Optional<Factors> nearest(double[][] s, int most, double slack) {
    Plugins plugins = Plugins.load();
    if (plugins.solvers().all().isEmpty()) {
      return Optional.empty();
    }
    Eigensystem eigen = plugins.defaultSolver().eigen(s);
    List<Integer> order =
        IntStream.range(0, s.length)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -eigen.value(e)))
            .toList();
    List<double[]> factors =
        order.stream()
            .limit(most)
            .filter(e -> eigen.value(e) > 0)
            .map(
                e ->
                    Arrays.stream(eigen.vector(e))
                        .map(value -> value * Math.sqrt(eigen.value(e)))
                        .toArray())
            .toList();
    double[][] left = Arrays.stream(s).map(double[]::clone).toArray(double[][]::new);
    factors.forEach(
        factor ->
            IntStream.range(0, s.length).forEach(a -> addScaled(-factor[a], factor, left[a])));
    return order.stream().skip(factors.size()).allMatch(e -> Math.abs(eigen.value(e)) <= slack)
        ? Optional.of(Factors.leaving(factors, left, variances(s)))
        : Optional.empty();
  }

  private static double[] variances(double[][] s) {
    return IntStream.range(0, s.length).mapToDouble(a -> s[a][a] > 0 ? s[a][a] : 1).toArray();
  }

  /** Some factors, the largest correlation that they leave, and its row. */
  private record Factors(List<double[]> vectors, double left, int worst) {
    static Factors leaving(List<double[]> factors, double[][] s, double[] variance) {
      double[] left =
          IntStream.range(0, s.length)
              .mapToDouble(
                  a ->
                      IntStream.rangeClosed(0, a)
                          .mapToDouble(
                              b -> Math.abs(s[a][b]) / Math.sqrt(variance[a] * variance[b]))
                          .max()
                          .orElseThrow())
              .toArray();
      int worst =
          IntStream.range(0, s.length)
              .boxed()
              .max(Comparator.comparingDouble(a -> left[a]))
              .orElseThrow();
      return new Factors(factors, left[worst], worst);
    }
  }

  /** Cholesky's method with pivoting, until no share of a variance above a floor is left. */
  private static Factors factorise(double[][] matrix, double floor, int most) {
    double[][] s = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[] variance = variances(s);
    List<double[]> factors = new ArrayList<>();
    while (factors.size() < most) {
      int pivot =
          IntStream.range(0, s.length)
              .boxed()
              .max(Comparator.comparingDouble(a -> s[a][a] / variance[a]))
              .orElseThrow();
      if (s[pivot][pivot] <= floor * variance[pivot]) {
        break;
      }
      double root = Math.sqrt(s[pivot][pivot]);
      double[] factor = Arrays.stream(s[pivot]).map(value -> value / root).toArray();
      for (int a = 0; a < s.length; a++) {
        addScaled(-factor[a], factor, s[a]);
      }
      factors.add(factor);
    }
    return Factors.leaving(factors, s, variance);
  }

  private static void addScaled(double factor, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }
}
