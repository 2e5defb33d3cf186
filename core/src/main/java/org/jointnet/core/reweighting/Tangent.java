package org.jointnet.core.reweighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jointnet.api.penalty.ReweightingPenalty;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * A concave penalty summed over the pairs of K matrices, and the lasso weights that touch it there.
 */
public final class Tangent {
  private Tangent() {}

  /** Returns the penalty summed over the pairs i &lt; j. */
  public static double total(ToDoubleFunction<double[]> penalty, List<SymmetricMatrix> matrices) {
    PairTable pairs = new PairTable(matrices);
    double[] theta = new double[matrices.size()];
    double sum = 0;
    for (int e = 0; e < pairs.pairCount(); e++) {
      sum += penalty.applyAsDouble(pairs.values(e, theta));
    }
    return sum;
  }

  /** Returns the penalty's slope, for each of so many groups, at a pair that is zero in all. */
  public static double[] slopesAtZero(ReweightingPenalty.Concave penalty, int groups) {
    double[] slopes = new double[groups];
    penalty.slopes(new double[groups], slopes);
    return slopes;
  }

  /** Returns whether a pair that is zero in all groups stays so, which calls for a dense start. */
  public static boolean trapsZeros(ReweightingPenalty.Concave penalty, int groups) {
    return Arrays.stream(slopesAtZero(penalty, groups)).anyMatch(Double::isInfinite);
  }

  /** Returns each group's weights at zero: a plain lasso. */
  public static List<PairWeights> atZero(ReweightingPenalty.Concave penalty, int groups, int size) {
    return Arrays.stream(slopesAtZero(penalty, groups))
        .mapToObj(slope -> PairWeights.uniform(size, slope))
        .toList();
  }

  /** Returns each group's weights at sparse matrices. */
  public static List<PairWeights> at(
      ReweightingPenalty.Concave penalty, List<SymmetricMatrix> matrices) {
    int groups = matrices.size();
    PairTable pairs = new PairTable(matrices);
    double[] base = slopesAtZero(penalty, groups);
    double[][] perPair = new double[groups][pairs.pairCount()];
    double[] theta = new double[groups];
    double[] slopes = new double[groups];
    boolean constant = true;
    for (int e = 0; e < pairs.pairCount(); e++) {
      penalty.slopes(pairs.values(e, theta), slopes);
      for (int k = 0; k < groups; k++) {
        perPair[k][e] = slopes[k];
        constant &= slopes[k] == base[k];
      }
    }
    if (constant) {
      return atZero(penalty, groups, matrices.get(0).size());
    }
    List<PairWeights> weights = new ArrayList<>();
    for (int k = 0; k < groups; k++) {
      boolean same = k > 0 && base[k] == base[0] && Arrays.equals(perPair[k], perPair[0]);
      weights.add(same ? weights.get(0) : pairs.weights(base[k], perPair[k]));
    }
    return weights;
  }

  /** Returns each group's weights at dense symmetric matrices, {@code matrices[k][i][j]}. */
  public static List<PairWeights> atDense(
      ReweightingPenalty.Concave penalty, double[][][] matrices) {
    int groups = matrices.length;
    int size = matrices[0].length;
    double[][][] weights = new double[groups][size][];
    double[][] row = new double[groups][size];
    double[] theta = new double[groups];
    double[] slopes = new double[groups];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < groups; k++) {
          theta[k] = matrices[k][i][j];
        }
        penalty.slopes(theta, slopes);
        for (int k = 0; k < groups; k++) {
          row[k][j] = slopes[k];
        }
      }
      // Most penalties give all groups one slope, and then one matrix is stored for all.
      for (int k = 0; k < groups; k++) {
        weights[k][i] = k > 0 && Arrays.equals(row[k], row[0]) ? weights[0][i] : row[k].clone();
      }
    }
    return Arrays.stream(weights).map(rows -> new PairWeights(0, null, rows, 1)).toList();
  }
}
