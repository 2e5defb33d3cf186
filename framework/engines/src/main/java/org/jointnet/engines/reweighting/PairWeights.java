package org.jointnet.engines.reweighting;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.result.SymmetricMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix of lasso weights, each from 0 to infinity; an infinite weight forces a zero.
 * It is held densely, or as one base weight with some exceptions. Immutable.
 */
public final class PairWeights {
  private static final int[] NO_COLUMNS = new int[0];

  private final double base;

  /** The columns of each row's exceptions, in ascending order; null if the rows are dense. */
  private final int @Nullable [][] columns;

  private final double[][] values;
  private final double factor;

  PairWeights(double base, int @Nullable [][] columns, double[][] values, double factor) {
    this.base = base;
    this.columns = columns;
    this.values = values;
    this.factor = factor;
  }

  /** Returns the same weight for all pairs of so many variables. */
  public static PairWeights uniform(int size, double weight) {
    int[][] columns = new int[size][];
    Arrays.fill(columns, NO_COLUMNS);
    return new PairWeights(checked(weight), columns, new double[size][0], 1);
  }

  /** Returns a copy of a symmetric matrix of weights, whose diagonal is ignored. */
  public static PairWeights of(double[][] weights) {
    double[][] copy = new double[weights.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = weights[i].clone();
      for (double weight : copy[i]) {
        checked(weight);
      }
    }
    return new PairWeights(0, null, copy, 1);
  }

  /** Returns these weights on a matrix's non-zero pairs, with all other pairs forbidden. */
  public PairWeights within(SymmetricMatrix support) {
    return new PairTable(List.of(support))
        .weights(
            Double.POSITIVE_INFINITY,
            IntStream.range(0, support.pairCount())
                .mapToDouble(e -> get(support.row(e), support.column(e)))
                .toArray());
  }

  private static double checked(double weight) {
    if (!(weight >= 0)) {
      throw new IllegalArgumentException("A weight must be at least 0, not " + weight);
    }
    return weight;
  }

  /** Returns these weights times a positive number. */
  public PairWeights times(double multiplier) {
    return new PairWeights(base, columns, values, factor * multiplier);
  }

  /** Returns these weights under prior knowledge. */
  public PairWeights times(PairFactors priors) {
    if (priors.isEmpty()) {
      return this;
    }
    int[][] listed = columns == null ? null : columns.clone();
    double[][] weights = values.clone();
    for (int i = 0; i < values.length; i++) {
      Map<Integer, Double> known = priors.of(i);
      if (!known.isEmpty()) {
        int variable = i;
        int[] others =
            listed == null
                ? IntStream.range(0, values.length).toArray()
                : IntStream.concat(
                        Arrays.stream(listed[i]), known.keySet().stream().mapToInt(j -> j))
                    .distinct()
                    .sorted()
                    .toArray();
        weights[i] =
            Arrays.stream(others)
                .mapToDouble(
                    j -> PairFactors.apply(known.getOrDefault(j, 1.0), get(variable, j) / factor))
                .toArray();
        if (listed != null) {
          listed[i] = others;
        }
      }
    }
    return new PairWeights(base, listed, weights, factor);
  }

  /** Returns the weight of one pair. */
  public double get(int i, int j) {
    int at = columns == null ? j : Arrays.binarySearch(columns[i], j);
    return factor * (at < 0 ? base : values[i][at]);
  }

  /** Overwrites the leading entries of {@code row} with variable i's weights. */
  public void fillRow(int i, double[] row) {
    double[] own = values[i];
    if (columns == null) {
      for (int j = 0; j < own.length; j++) {
        row[j] = factor * own[j];
      }
    } else {
      Arrays.fill(row, 0, values.length, factor * base);
      for (int a = 0; a < own.length; a++) {
        row[columns[i][a]] = factor * own[a];
      }
    }
  }

  /**
   * Returns the least multiple of these weights that no |S_ij| exceeds, free pairs aside: the top
   * of a grid.
   */
  public double emptyingFactor(double[][] covariance) {
    double top = 0;
    double[] row = new double[covariance.length];
    for (int i = 0; i < row.length; i++) {
      fillRow(i, row);
      for (int j = 0; j < i; j++) {
        top =
            row[j] > 0 && Math.abs(covariance[i][j]) > top * row[j]
                ? Math.abs(covariance[i][j]) / row[j]
                : top;
      }
    }
    return top;
  }

  /** Returns whether every pair that is not listed is forbidden, so that a scan may skip those. */
  public boolean forbidsUnlisted() {
    return base == Double.POSITIVE_INFINITY;
  }

  /** Returns whether all pairs are listed. */
  public boolean isDense() {
    return columns == null;
  }

  /** Returns the weight of the pairs that are not listed. */
  public double base() {
    return factor * base;
  }

  /** Returns the number of variable i's listed pairs. */
  public int listedCount(int i) {
    return values[i].length;
  }

  /** Returns the other variable of i's a-th listed pair. */
  public int listedVariable(int i, int a) {
    return columns == null ? a : columns[i][a];
  }

  /** Returns the weight of i's a-th listed pair. */
  public double listedWeight(int i, int a) {
    return factor * values[i][a];
  }
}
