package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * The state of block coordinate descent on one component: W, which tends to Ω⁻¹, and for each
 * column j the regression β of j on the others that last set it, with W_·j = W β and ω_·j = −β
 * ω_jj.
 *
 * <p>W is positive definite throughout, because a column is replaced only if its Schur complement,
 * W_jj − βᵀWβ, is positive.
 */
final class DualColumns {
  /** A Schur complement under this share of the variance is rounding error. */
  private static final double SINGULAR = 1e-13;

  /** The most of a Schur complement that a further move may cost through its bounded entries. */
  private static final double SMALL_MOVE = 0.01;

  /** Up to one entry in so many, picking them out is quicker than taking whole rows. */
  private static final int FEW_ENTRIES = 12;

  private final Solver solver;
  private final int size;
  private DualMatrix dual;
  private final int[][] predictors;
  private final double[][] coefficients;
  private final double[] diagonal;

  /** Set once single precision has been given up. */
  private boolean exact;

  /** Starts from a positive definite W, which it keeps, and no regressions. */
  DualColumns(double[][] start, Solver solver) {
    this.solver = solver;
    size = start.length;
    dual = new MirroredRows(start, solver);
    predictors = new int[size][0];
    coefficients = new double[size][0];
    diagonal = new double[size];
    Arrays.setAll(diagonal, j -> 1 / start[j][j]);
  }

  /**
   * Starts from S with its off-diagonal shrunk by a share in (0, 1], which is positive definite.
   */
  static DualColumns shrunken(double[][] covariance, double share, Solver solver) {
    double[][] start = new double[covariance.length][covariance.length];
    for (int i = 0; i < start.length; i++) {
      solver.addScaled(1 - share, covariance[i], start[i], start.length);
      start[i][i] = covariance[i][i];
    }
    return new DualColumns(start, solver);
  }

  /**
   * Starts from a precision matrix and its inverse.
   *
   * @throws NotPositiveDefiniteException if it has none
   */
  static DualColumns ofPrecision(SymmetricMatrix precision, Solver solver) {
    DualColumns columns = new DualColumns(new SparseFactor(precision, solver).inverse(), solver);
    int[] counts = new int[columns.size];
    for (int e = 0; e < precision.pairCount(); e++) {
      counts[precision.row(e)]++;
      counts[precision.column(e)]++;
    }
    for (int j = 0; j < columns.size; j++) {
      columns.predictors[j] = new int[counts[j]];
      columns.coefficients[j] = new double[counts[j]];
      columns.diagonal[j] = precision.diagonal(j);
    }
    for (int e = 0; e < precision.pairCount(); e++) {
      for (int j : new int[] {precision.row(e), precision.column(e)}) {
        columns.predictors[j][--counts[j]] = precision.row(e) + precision.column(e) - j;
        columns.coefficients[j][counts[j]] = -precision.value(e) / precision.diagonal(j);
      }
    }
    return columns;
  }

  /**
   * Takes over another state's columns for the variables that both have. {@code target[a]} is the
   * place here of the other's a-th variable, or −1.
   */
  void adopt(DualColumns other, int[] target) {
    int[] kept = IntStream.range(0, other.size).filter(a -> target[a] >= 0).toArray();
    double[][] rows = wide();
    double[] from = new double[kept.length];
    for (int a : kept) {
      other.dual.gather(a, kept, kept.length, from);
      double[] to = rows[target[a]];
      for (int b = 0; b < kept.length; b++) {
        to[target[kept[b]]] = from[b];
      }
      int[] members = new int[other.predictors[a].length];
      double[] beta = new double[members.length];
      for (int m = 0; m < members.length; m++) {
        members[m] = target[other.predictors[a][m]];
        beta[m] = members[m] < 0 ? 0 : other.coefficients[a][m];
      }
      remember(target[a], members, beta, members.length);
      diagonal[target[a]] = other.diagonal[a];
    }
  }

  /**
   * Scales W's rows and columns to the diagonal of a covariance, which keeps it positive definite.
   */
  void matchDiagonal(double[][] covariance) {
    double[][] rows = wide();
    double[] factors = new double[size];
    Arrays.setAll(factors, i -> Math.sqrt(covariance[i][i] / rows[i][i]));
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      for (int j = 0; j < size; j++) {
        row[j] *= factors[i] * factors[j];
      }
      row[i] = covariance[i][i];
    }
  }

  /** Returns W's own rows, in double precision from now on. */
  private double[][] wide() {
    double[][] rows = dual.inDoubles();
    dual = dual instanceof SingleRows ? new MirroredRows(rows, solver) : dual;
    return rows;
  }

  /** Holds W in single precision, if that suits it and has not been given up. */
  void narrow() {
    if (!exact && dual instanceof MirroredRows && SingleRows.suits(dual.inDoubles())) {
      dual = new SingleRows(dual.inDoubles());
    }
  }

  /** Gives up single precision. */
  void widen() {
    exact = true;
    wide();
  }

  boolean isNarrow() {
    return dual instanceof SingleRows;
  }

  int[] predictors(int j) {
    return predictors[j];
  }

  double[] coefficients(int j) {
    return coefficients[j];
  }

  double precisionDiagonal(int j) {
    return diagonal[j];
  }

  /**
   * Fills the rows and columns from {@code known} to {@code count} of W's block on some variables.
   */
  void gather(int[] members, int known, int count, double[][] block) {
    for (int a = known; a < count; a++) {
      dual.refresh(members[a]);
      dual.gather(members[a], members, count, block[a]);
      for (int b = 0; b < known; b++) {
        block[b][a] = block[a][b];
      }
    }
  }

  /**
   * Makes β column j's regression, and overwrites {@code product} with Wβ. Follows {@link #gather}.
   */
  void regress(int j, int[] members, double[] beta, int count, double[] product) {
    remember(j, members, beta, count);
    dual.combine(predictors[j], coefficients[j], predictors[j].length, product);
  }

  /** Does the same for at least some entries of Wβ, among which are the predictors'. */
  void regress(int j, int[] members, double[] beta, int count, int[] entries, double[] product) {
    if (entries.length > size / FEW_ENTRIES) {
      regress(j, members, beta, count, product);
      return;
    }
    remember(j, members, beta, count);
    for (int i : entries) {
      product[i] = 0;
    }
    for (int m = 0; m < predictors[j].length; m++) {
      int a = predictors[j][m];
      double coefficient = coefficients[j][m];
      for (int i : entries) {
        product[i] += coefficient * dual.get(a, i);
      }
    }
  }

  private void remember(int j, int[] members, double[] beta, int count) {
    int nonZero = 0;
    for (int a = 0; a < count; a++) {
      nonZero += beta[a] == 0 ? 0 : 1;
    }
    if (nonZero != predictors[j].length) {
      predictors[j] = new int[nonZero];
      coefficients[j] = new double[nonZero];
    }
    for (int a = 0, m = 0; a < count; a++) {
      if (beta[a] != 0) {
        predictors[j][m] = members[a];
        coefficients[j][m++] = beta[a];
      }
    }
  }

  /** Returns βᵀWβ for column j's regression, given Wβ. */
  double explained(int j, double[] product) {
    double sum = 0;
    for (int m = 0; m < predictors[j].length; m++) {
      sum += coefficients[j][m] * product[predictors[j][m]];
    }
    return sum;
  }

  /**
   * Sets column j of W to Wβ with the given diagonal, unless W would not stay positive definite.
   */
  boolean replace(int j, double[] product, double variance) {
    double schur = variance - explained(j, product);
    if (!isPositive(schur, variance)) {
      return false;
    }
    dual.replace(j, product);
    finish(j, variance, schur);
    return true;
  }

  /** A complement that is lost in single precision's rounding is worked out again in double. */
  private boolean isPositive(double schur, double variance) {
    if (isNarrow() && Math.abs(schur) < SingleRows.LEAST_LEFT * variance) {
      widen();
      return false;
    }
    return schur > SINGULAR * variance;
  }

  private void finish(int j, double variance, double schur) {
    dual.set(j, j, variance);
    dual.finish(j);
    diagonal[j] = 1 / schur;
  }

  /**
   * Sets column j as {@link #replace} does, given Wβ only where a weight bounds it, and moves its
   * other entries further on, by a share of their step. Where correlations reach far, that saves
   * most of the sweeps. The bounded entries' own moves must be too small to endanger definiteness,
   * or it goes no further.
   */
  boolean replaceFurther(int j, double[] product, double variance, int[] bounded, double share) {
    double schur = variance - explained(j, product);
    if (!isPositive(schur, variance)) {
      return false;
    }
    dual.refresh(j);
    double moved = 0;
    for (int a : bounded) {
      moved += a == j ? 0 : Math.abs(product[a] - dual.get(j, a)) * Math.sqrt(diagonal[a]);
    }
    dual.replace(
        j,
        predictors[j],
        coefficients[j],
        predictors[j].length,
        moved * moved < SMALL_MOVE * schur ? share : 0);
    for (int a : bounded) {
      dual.set(j, a, product[a]);
    }
    finish(j, variance, schur);
    return true;
  }

  /** Must follow each sweep over the columns. */
  void finishSweep() {
    dual.flush(size);
  }

  /** Returns Ω. */
  SymmetricMatrix precision() {
    SymmetricMatrix.Builder precision = SymmetricMatrix.builder(size);
    addPrecision(IntStream.range(0, size).toArray(), precision);
    return precision.build();
  }

  /**
   * Adds Ω to a matrix, with the j-th variable at {@code places[j]}. Each pair is the mean of its
   * two columns' values, which keeps Ω⁻¹ closest to W.
   */
  void addPrecision(int[] places, SymmetricMatrix.Builder whole) {
    for (int j = 0; j < size; j++) {
      whole.add(places[j], places[j], diagonal[j]);
      for (int m = 0; m < predictors[j].length; m++) {
        whole.add(places[predictors[j][m]], places[j], -0.5 * coefficients[j][m] * diagonal[j]);
      }
    }
  }
}
