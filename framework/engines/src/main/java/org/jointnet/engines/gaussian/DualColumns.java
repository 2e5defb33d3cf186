package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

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

  private final Solver solver;
  private final int size;
  private DualMatrix dual;
  private final int[][] predictors;
  private final double[][] coefficients;
  private final double[] diagonal;

  /** Set once single precision has been given up. */
  private boolean exact;

  /** Some entries of a column, before and after its step. */
  private final double[] before;

  private final double[] after;

  /** Starts from a positive definite W, which it keeps, and no regressions. */
  private DualColumns(DualMatrix start, Solver solver) {
    this.solver = solver;
    size = start.size();
    dual = start;
    predictors = new int[size][];
    coefficients = new double[size][];
    Arrays.fill(predictors, new int[0]);
    Arrays.fill(coefficients, new double[0]);
    diagonal = new double[size];
    Arrays.setAll(diagonal, j -> 1 / start.get(j, j));
    before = new double[size];
    after = new double[size];
  }

  /**
   * Starts from some members' block of S with its off-diagonal shrunk by a share in (0, 1], which
   * is positive definite. W is held in single precision if it may be {@code narrow}, and that suits
   * it.
   */
  static DualColumns shrunken(
      double[][] whole, int[] members, double share, boolean narrow, Solver solver) {
    double[] row = new double[members.length];
    return new DualColumns(
        DualMatrix.of(
            members.length,
            a -> {
              UnitColumns.scale(Blocks.gather(whole[members[a]], members, row), 1 - share);
              row[a] = whole[members[a]][members[a]];
              return row;
            },
            narrow && SingleRows.suits(members.length, a -> whole[members[a]][members[a]]),
            solver),
        solver);
  }

  /** Starts from a diagonal W, on the same terms. */
  static DualColumns independent(double[] variances, boolean narrow, Solver solver) {
    double[] zeros = new double[variances.length];
    DualMatrix start =
        DualMatrix.of(
            zeros.length,
            i -> zeros,
            narrow && SingleRows.suits(zeros.length, i -> variances[i]),
            solver);
    IntStream.range(0, zeros.length).forEach(i -> start.set(i, i, variances[i]));
    return new DualColumns(start, solver);
  }

  /**
   * Starts from a precision matrix and its inverse.
   *
   * @throws NotPositiveDefiniteException if it has none
   */
  static DualColumns ofPrecision(SymmetricMatrix precision, Solver solver) {
    DualColumns columns =
        new DualColumns(
            new MirroredRows(new SparseFactor(precision, solver).inverse(), solver), solver);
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
    for (int e = precision.pairCount() - 1; e >= 0; e--) {
      for (int j : new int[] {precision.row(e), precision.column(e)}) {
        columns.predictors[j][--counts[j]] = precision.row(e) + precision.column(e) - j;
        columns.coefficients[j][counts[j]] = -precision.value(e) / precision.diagonal(j);
      }
    }
    return columns;
  }

  /**
   * Takes over another state's columns for the variables that both have, which must be unrelated to
   * all others here. {@code target[a]} is the place here of the other's a-th variable, or −1.
   */
  void adopt(DualColumns other, int[] target) {
    int[] kept = IntStream.range(0, other.size).filter(a -> target[a] >= 0).toArray();
    int[] places = Arrays.stream(kept).map(a -> target[a]).toArray();
    for (int a : kept) {
      other.dual.gather(a, kept, kept.length, before);
      dual.set(target[a], places, kept.length, before);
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

  /** Scales W's rows and columns to some variances, which keeps it positive definite. */
  void matchDiagonal(double[] variances) {
    if (isNarrow() && !SingleRows.suits(size, i -> variances[i])) {
      wide();
    }
    double[] factors = new double[size];
    Arrays.setAll(factors, i -> Math.sqrt(variances[i] / dual.get(i, i)));
    if (Arrays.stream(factors).anyMatch(factor -> factor != 1)) {
      dual.scale(factors);
      IntStream.range(0, size).forEach(i -> dual.set(i, i, variances[i]));
    }
  }

  private void wide() {
    dual = isNarrow() ? new MirroredRows(dual.inDoubles(), solver) : dual;
  }

  /** Holds W in single precision, if that suits it and has not been given up. */
  void narrow() {
    if (!exact && !isNarrow() && SingleRows.suits(size, i -> dual.get(i, i))) {
      double[][] rows = dual.inDoubles();
      dual = new SingleRows(size, i -> rows[i]);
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

  /** Returns W, whose last combination is the last regression's Wβ. */
  DualMatrix matrix() {
    return dual;
  }

  /** Returns column j's predictors, ascending. */
  int[] predictors(int j) {
    return predictors[j];
  }

  /** Returns the Schur complement that column j had when it was last replaced. */
  double schur(int j) {
    return 1 / diagonal[j];
  }

  double[] coefficients(int j) {
    return coefficients[j];
  }

  /**
   * Fills the rows and columns from {@code known} to {@code count} of W's block on some variables.
   */
  void gather(int[] members, int known, int count, double[][] block) {
    for (int a = known; a < count; a++) {
      dual.refresh(members[a]);
      dual.gather(members[a], members, a + 1, block[a]);
    }
    int a = known;
    for (; a + 4 <= count; a += 4) {
      mirrorFour(block, a);
    }
    for (; a < count; a++) {
      double[] row = block[a];
      for (int b = 0; b < a; b++) {
        block[b][a] = row[b];
      }
    }
  }

  /** Copies four rows of a lower triangle, from the a-th on, into their columns. */
  private static void mirrorFour(double[][] block, int a) {
    double[] first = block[a];
    double[] second = block[a + 1];
    double[] third = block[a + 2];
    double[] fourth = block[a + 3];
    first[a + 1] = second[a];
    first[a + 2] = third[a];
    first[a + 3] = fourth[a];
    second[a + 2] = third[a + 1];
    second[a + 3] = fourth[a + 1];
    third[a + 3] = fourth[a + 2];
    for (int b = 0; b < a; b++) {
      double[] row = block[b];
      row[a] = first[b];
      row[a + 1] = second[b];
      row[a + 2] = third[b];
      row[a + 3] = fourth[b];
    }
  }

  /** Makes β column j's regression, and Wβ the matrix's combination. Follows {@link #gather}. */
  void regress(int j, int[] members, double[] beta, int count) {
    remember(j, members, beta, count);
    dual.combine(predictors[j], coefficients[j], predictors[j].length);
  }

  // In ascending order, so that a row of W is read from one end to the other.
  private void remember(int j, int[] members, double[] beta, int count) {
    int nonZero = 0;
    for (int a = 0; a < count; a++) {
      nonZero += beta[a] == 0 ? 0 : 1;
    }
    if (nonZero != predictors[j].length) {
      predictors[j] = new int[nonZero];
      coefficients[j] = new double[nonZero];
    }
    int[] own = predictors[j];
    double[] values = coefficients[j];
    for (int a = 0, m = 0; a < count; a++) {
      if (beta[a] != 0) {
        int at = m++;
        for (; at > 0 && own[at - 1] > members[a]; at--) {
          own[at] = own[at - 1];
          values[at] = values[at - 1];
        }
        own[at] = members[a];
        values[at] = beta[a];
      }
    }
  }

  /** Returns βᵀWβ for the last regression, which was column j's. */
  double explained(int j) {
    double[] beta = coefficients[j];
    dual.combination(predictors[j], beta.length, after);
    double sum = 0;
    for (int m = 0; m < beta.length; m++) {
      sum += beta[m] * after[m];
    }
    return sum;
  }

  /**
   * Sets column j of W to the last regression's Wβ with the given diagonal, unless W would not stay
   * positive definite.
   */
  boolean replace(int j, double variance) {
    return replace(j, variance, predictors[j], 0, 0);
  }

  /**
   * Does the same, and moves all but some bounded entries further on, by a share of their step.
   * Where correlations reach far, that saves most of the sweeps. The bounded entries' own moves
   * must be too small to endanger definiteness, or it goes no further.
   */
  boolean replace(int j, double variance, int[] bounded, int count, double share) {
    double schur = variance - explained(j);
    if (!isPositive(schur, variance)) {
      return false;
    }
    boolean further = share > 0 && Math.pow(moved(j, bounded, count), 2) < SMALL_MOVE * schur;
    dual.replace(j, further ? share : 0);
    dual.set(j, bounded, further ? count : 0, after);
    finish(j, variance, schur);
    return true;
  }

  /** Makes β column j's regression and sets the column to a given Wβ, on the same terms. */
  boolean replace(
      int j, int[] members, double[] beta, int count, double[] product, double variance) {
    double schur = variance;
    for (int a = 0; a < count; a++) {
      schur -= beta[a] * product[members[a]];
    }
    if (!(dual instanceof MirroredRows rows) || !isPositive(schur, variance)) {
      return false;
    }
    remember(j, members, beta, count);
    rows.replace(j, product, size);
    finish(j, variance, schur);
    return true;
  }

  private void finish(int j, double variance, double schur) {
    dual.set(j, j, variance);
    dual.finish(j);
    diagonal[j] = 1 / schur;
  }

  /** Returns how far a step moves some entries of column j, and leaves their ends in after. */
  private double moved(int j, int[] entries, int count) {
    dual.refresh(j);
    dual.gather(j, entries, count, before);
    dual.combination(entries, count, after);
    double sum = 0;
    for (int a = 0; a < count; a++) {
      sum += Math.abs(after[a] - before[a]) * Math.sqrt(diagonal[entries[a]]);
    }
    return sum;
  }

  /** A complement that is lost in single precision's rounding is worked out again in double. */
  private boolean isPositive(double schur, double variance) {
    if (isNarrow() && Math.abs(schur) < SingleRows.LEAST_LEFT * variance) {
      widen();
      return false;
    }
    return schur > SINGULAR * variance;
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
