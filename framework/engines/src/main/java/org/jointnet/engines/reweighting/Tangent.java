package org.jointnet.engines.reweighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.penalty.Member;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.task.TaskRunner;

/**
 * A concave penalty summed over the pairs of K matrices, and the lasso weights that touch it there.
 * It applies the user's priors, and leaves out of each pair the groups that lack it.
 */
public final class Tangent {
  private static final int ROWS_A_PART = 100;
  private static final int PAIRS_A_PART = 10_000;

  private final TaskRunner runner;
  private final Subsets<ReweightingPenalty.Concave> penalties;
  private final int groups;
  private final int size;
  private final PairFactors priors;
  private final Optional<Presence> presence;
  private final double[] slopesAtZero;

  /** Creates the tangent for one matrix a group. */
  public Tangent(ReweightingPenalty.Concave penalty, Setup setup) {
    this(
        new Subsets<>(Member.allOf(setup.data()), penalty::among),
        setup,
        setup.data().groups().size(),
        Optional.of(new Presence(setup.data())));
  }

  private Tangent(
      Subsets<ReweightingPenalty.Concave> penalties,
      Setup setup,
      int groups,
      Optional<Presence> presence) {
    this.penalties = penalties;
    this.groups = groups;
    this.presence = presence;
    size = setup.data().variables().size();
    priors = setup.priors();
    runner = setup.runner();
    slopesAtZero = new double[groups];
    penalties.all().slopes(new double[groups], slopesAtZero);
  }

  /** Returns the tangent for a single matrix that belongs to no group. */
  public static Tangent ofLayer(ReweightingPenalty.Concave penalty, Setup setup) {
    return new Tangent(new Subsets<>(List.of(), none -> penalty), setup, 1, Optional.empty());
  }

  /** A function of one pair's K values. */
  @FunctionalInterface
  public interface PairFunction {
    /** Returns the function at the values of the pair (i, j). */
    double at(double[] theta, int i, int j);
  }

  /** Returns a function summed over the pairs i &lt; j that are non-zero in any of the matrices. */
  public static double sum(List<SymmetricMatrix> matrices, PairFunction function) {
    PairTable pairs = new PairTable(matrices);
    double[] theta = new double[matrices.size()];
    double sum = 0;
    for (int e = 0; e < pairs.pairCount(); e++) {
      sum += function.at(pairs.values(e, theta), pairs.row(e), pairs.column(e));
    }
    return sum;
  }

  /** Returns the penalty summed over the pairs i &lt; j. */
  public double total(List<SymmetricMatrix> matrices) {
    return sum(matrices, this::value);
  }

  /** Returns the penalty on one pair, whose K values are not all zero. */
  public double value(double[] theta, int i, int j) {
    double[] present = present(theta, i, j);
    return priors.get(i, j) * (present == theta ? penalties.all() : among(i, j)).value(present);
  }

  private ReweightingPenalty.Concave among(int i, int j) {
    return penalties.of(k -> !presence.orElseThrow().lacks(k, i, j));
  }

  /** Overwrites {@code slopes} with one pair's K weights. */
  public void slopes(double[] theta, int i, int j, double[] slopes) {
    bareSlopes(theta, i, j, slopes);
    for (int k = 0; k < groups && !priors.isEmpty(); k++) {
      slopes[k] = PairFactors.apply(priors.get(i, j), slopes[k]);
    }
  }

  private double[] present(double[] theta, int i, int j) {
    return presence.isPresent() ? presence.get().present(theta, i, j) : theta;
  }

  private void bareSlopes(double[] theta, int i, int j, double[] slopes) {
    double[] present = present(theta, i, j);
    if (present == theta) {
      penalties.all().slopes(theta, slopes);
      return;
    }
    double[] own = new double[present.length];
    if (own.length > 0) {
      among(i, j).slopes(present, own);
    }
    for (int k = 0, at = 0; k < groups; k++) {
      slopes[k] = presence.orElseThrow().lacks(k, i, j) ? slopesAtZero[k] : own[at++];
    }
  }

  /** Returns a group's weight for a pair that is zero in all groups, before any prior. */
  public double slopeAtZero(int k) {
    return slopesAtZero[k];
  }

  /** Returns whether a pair that is zero in all groups stays so, which calls for a dense start. */
  public boolean trapsZeros() {
    return Arrays.stream(slopesAtZero).anyMatch(Double::isInfinite);
  }

  /** Returns each group's weights at zero: a plain lasso. */
  public List<PairWeights> atZero() {
    return Arrays.stream(slopesAtZero)
        .mapToObj(slope -> PairWeights.uniform(size, slope).times(priors))
        .toList();
  }

  /** Returns each group's weights at sparse matrices. */
  public List<PairWeights> at(List<SymmetricMatrix> matrices) {
    PairTable pairs = new PairTable(matrices);
    double[][] perPair = new double[groups][pairs.pairCount()];
    boolean[] varies = new boolean[1 + pairs.pairCount() / PAIRS_A_PART];
    runner.forEach(varies.length, part -> varies[part] = fillPart(pairs, part, perPair));
    boolean constant = true;
    for (boolean any : varies) {
      constant &= !any;
    }
    if (constant) {
      return atZero();
    }
    List<PairWeights> weights = new ArrayList<>();
    for (int k = 0; k < groups; k++) {
      boolean same =
          k > 0 && slopesAtZero[k] == slopesAtZero[0] && Arrays.equals(perPair[k], perPair[0]);
      weights.add(same ? weights.get(0) : pairs.weights(slopesAtZero[k], perPair[k]).times(priors));
    }
    return weights;
  }

  /** Returns whether any of the slopes differs from that at zero. */
  private boolean fillPart(PairTable pairs, int part, double[][] perPair) {
    double[] theta = new double[groups];
    double[] slopes = new double[groups];
    boolean varies = false;
    int end = Math.min(pairs.pairCount(), (part + 1) * PAIRS_A_PART);
    for (int e = part * PAIRS_A_PART; e < end; e++) {
      bareSlopes(pairs.values(e, theta), pairs.row(e), pairs.column(e), slopes);
      for (int k = 0; k < groups; k++) {
        perPair[k][e] = slopes[k];
        varies |= slopes[k] != slopesAtZero[k];
      }
    }
    return varies;
  }

  /** Returns each group's weights at dense symmetric matrices, {@code matrices[k][i][j]}. */
  public List<PairWeights> atDense(double[][][] matrices) {
    double[][][] weights = new double[groups][size][];
    runner.forEach(
        (size + ROWS_A_PART - 1) / ROWS_A_PART,
        part -> {
          double[][] row = new double[groups][size];
          for (int i = part * ROWS_A_PART; i < Math.min(size, (part + 1) * ROWS_A_PART); i++) {
            fillRow(matrices, i, row);
            // Most penalties give all groups one slope, and then one matrix is stored for all.
            for (int k = 0; k < groups; k++) {
              weights[k][i] =
                  k > 0 && Arrays.equals(row[k], row[0]) ? weights[0][i] : row[k].clone();
            }
          }
        });
    return Arrays.stream(weights)
        .map(rows -> new PairWeights(0, null, rows, 1).times(priors))
        .toList();
  }

  private void fillRow(double[][][] matrices, int i, double[][] row) {
    double[] theta = new double[groups];
    double[] slopes = new double[groups];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < groups; k++) {
        theta[k] = matrices[k][i][j];
      }
      bareSlopes(theta, i, j, slopes);
      for (int k = 0; k < groups; k++) {
        row[k][j] = slopes[k];
      }
    }
  }
}
