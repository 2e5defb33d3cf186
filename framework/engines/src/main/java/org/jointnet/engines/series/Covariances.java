package org.jointnet.engines.series;

import java.util.Arrays;
import org.jointnet.api.solver.Solver;

/**
 * The covariances within subjects of a row and the next, and that of the subjects' true means.
 *
 * <p>Centring takes from each sum what {@link Centring} says. Under the model x_t = Bᵀ x_{t−1} +
 * e_t the covariances at longer lags are Γ(h) = Γ(1) B^(h−1), so the loss is put back, B is fitted
 * again, and so on until they agree.
 *
 * @param blocks by the kinds of {@link Sums}
 * @param noise the variances that the rows' ups and downs leave in a subject's mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Covariances(double[][][] blocks, double[] noise) {
  /** A variable with less than this share of its variance left is a copy of others. */
  private static final double COPY = 1e-8;

  /** Between subjects, what is left must be this share of the noise. */
  private static final double OF_NOISE = 0.18;

  /**
   * In the correction B is held to this radius, or the longer lags would grow for ever. Series of T
   * complete transitions cannot show a memory longer than themselves, so there it is at most (T −
   * 1) / (T + 2), at which a mean takes about half of the variance.
   */
  private static final double STEADY = 0.95;

  private static final double NEGLIGIBLE = 1e-4;

  /** Returns those that the sums give as they are. */
  static Covariances plain(Sums sums, Solver solver) {
    double[][][] blocks = new double[sums.products.length][][];
    Arrays.setAll(
        blocks,
        kind ->
            Matrices.times(
                1 / Math.max(1, kind == Sums.MEANS ? sums.subjects - 1 : sums.transitions),
                sums.products[kind]));
    double[] totals = sums.meanTotals;
    for (int j = 0; j < totals.length && sums.subjects > 1; j++) {
      solver.addScaled(
          -totals[j] / sums.subjects / (sums.subjects - 1),
          totals,
          blocks[Sums.MEANS][j],
          totals.length);
    }
    return new Covariances(blocks, new double[totals.length]);
  }

  /**
   * Returns plain covariances with what centring took put back, as if these were the true ones.
   * Gaps leave fewer rows to a mean, and {@code raised} is the root of that factor for each
   * variable.
   */
  Covariances correct(
      Covariances plain, Sums sums, double[] raised, Parents parents, Solver solver) {
    int size = noise.length;
    double[][] model = pooled().model(parents, solver);
    double radius = Matrices.radius(model, solver);
    double length =
        sums.transitions
            / Math.max(1e-9, sums.losses[Sums.BEFORE][Centring.REACH])
            / Math.pow(Arrays.stream(raised).max().orElseThrow(), 4);
    double most = Math.min(STEADY, Math.max(0, (length - 1) / (length + 2)));
    double[][] steady = radius > most ? Matrices.times(most / radius, model) : model;
    double[][] same =
        Matrices.add(0.5, blocks[Sums.AFTER], Matrices.times(0.5, blocks[Sums.BEFORE]), solver);
    double[][][] forward = new double[4][][];
    Arrays.setAll(
        forward,
        kind ->
            Matrices.times(
                sums.losses[kind][Centring.REACH] / (kind == Sums.ACROSS ? 1 : 2), same));
    double[][] backward = new double[size][size];
    double[][] later = blocks[Sums.ACROSS];
    double scale = Arrays.stream(Equations.diagonal(same)).max().orElseThrow();
    for (int lag = 1, reach = reach(sums); lag <= reach; lag++) {
      for (int kind = 0; kind < forward.length; kind++) {
        Matrices.add(sums.losses[kind][Centring.REACH + lag], later, forward[kind], solver);
      }
      Matrices.add(sums.losses[Sums.ACROSS][Centring.REACH - lag], later, backward, solver);
      if (lag == reach
          || largest(later) * sums.losses[Sums.BEFORE][Centring.REACH]
              < NEGLIGIBLE * scale * sums.transitions) {
        break;
      }
      later = solver.multiply(later, steady);
    }
    double[][][] corrected = plain.blocks.clone();
    double[] ofMean = new double[size];
    for (int kind = 0; kind < forward.length; kind++) {
      corrected[kind] = new double[size][size];
      double factor = kind == Sums.MEANS ? -1 / Math.max(1, sums.subjects) : 1 / sums.transitions;
      double[][] mirrored = kind == Sums.ACROSS ? backward : forward[kind];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          corrected[kind][i][j] =
              plain.blocks[kind][i][j]
                  + factor * (raised[i] * raised[j]) * (forward[kind][i][j] + mirrored[j][i]);
        }
      }
    }
    Arrays.setAll(ofMean, j -> plain.blocks[Sums.MEANS][j][j] - corrected[Sums.MEANS][j][j]);
    return new Covariances(corrected, ofMean);
  }

  private static int reach(Sums sums) {
    int reach = Centring.REACH;
    while (reach > 1
        && Math.abs(sums.losses[Sums.MEANS][Centring.REACH + reach])
                + Math.abs(sums.losses[Sums.BEFORE][Centring.REACH + reach])
            < 1e-12) {
      reach--;
    }
    return reach;
  }

  private static double largest(double[][] matrix) {
    double largest = 0;
    for (double[] row : matrix) {
      for (double value : row) {
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
    }
    return largest;
  }

  /** Returns these plus a multiple of the way from one set of covariances to another. */
  Covariances moved(double factor, Covariances from, Covariances to, Solver solver) {
    double[][][] moved = new double[blocks.length][][];
    Arrays.setAll(
        moved,
        kind ->
            Matrices.add(
                factor,
                to.blocks[kind],
                Matrices.add(-factor, from.blocks[kind], Matrices.times(1, blocks[kind]), solver),
                solver));
    return new Covariances(moved, noise);
  }

  double distance(Covariances other) {
    return Math.sqrt(
        Matrices.squaredDistance(blocks[Sums.BEFORE], other.blocks[Sums.BEFORE])
            + Matrices.squaredDistance(blocks[Sums.ACROSS], other.blocks[Sums.ACROSS]));
  }

  private double[] floors() {
    return Arrays.stream(Equations.diagonal(blocks[Sums.BEFORE]))
        .map(variance -> COPY * variance)
        .toArray();
  }

  private Equations pooled() {
    return on(blocks[Sums.ACROSS]);
  }

  /** Returns the equations of the subjects' mean effects. */
  Equations lagged(Solver solver) {
    return on(
        Matrices.add(1, blocks[Sums.REWEIGHED], Matrices.times(1, blocks[Sums.ACROSS]), solver));
  }

  private Equations on(double[][] across) {
    return new Equations(
        blocks[Sums.BEFORE], across, Equations.diagonal(blocks[Sums.AFTER]), floors(), true);
  }

  /** Returns the equations of what some lagged parents leave of a row. */
  Equations concurrent(Parents parents, Solver solver) {
    double[][] model = pooled().model(parents, solver);
    double[][] half =
        solver.multiply(
            Matrices.transposed(model),
            Matrices.add(
                -0.5,
                solver.multiply(blocks[Sums.BEFORE], model),
                Matrices.times(1, blocks[Sums.ACROSS]),
                solver));
    double[][] left = new double[half.length][half.length];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < left.length; j++) {
        left[i][j] = blocks[Sums.AFTER][i][j] - (half[i][j] + half[j][i]);
      }
    }
    return Equations.of(left, floors());
  }

  Equations between() {
    return Equations.of(
        blocks[Sums.MEANS],
        Arrays.stream(noise)
            .map(variance -> variance > 0 ? OF_NOISE * variance : Double.POSITIVE_INFINITY)
            .toArray());
  }
}
