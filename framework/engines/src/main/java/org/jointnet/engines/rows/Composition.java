package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;

/**
 * Takes each row's own scale out of one group's counts, as a {@link Transform#isCompositional()
 * compositional} transform does. Each block of variables is a whole of its own. A missing value is
 * no part of its row, and a variable that the group never counts is no part of any. Immutable.
 */
public final class Composition {
  /** The inverse of the extra variance that counts are taken to have. */
  private static final double DISPERSION = 100;

  /** Below the log ratio of any two positive numbers. Only its rank is used. */
  private static final double ZERO = -2000;

  private final Transform transform;
  private final int[] blocks;
  private final int blockCount;
  private final double[] weights;
  private final double clip;

  /** Learns from a group's counts, given each variable's block from {@link #blocks}. */
  public Composition(Transform transform, int[] blocks, Group counts) {
    this.transform = transform;
    this.blocks = blocks.clone();
    blockCount = Arrays.stream(blocks).max().orElse(0) + 1;
    clip = Math.sqrt(counts.size());
    double[] totals = new double[blockCount];
    weights =
        IntStream.range(0, blocks.length)
            .mapToDouble(j -> Moments.of(counts, j).mean())
            .map(mean -> !(mean > 0) ? 0 : transform == Transform.PEARSON ? mean : 1)
            .toArray();
    IntStream.range(0, blocks.length).forEach(j -> totals[blocks[j]] += weights[j]);
    Arrays.setAll(weights, j -> weights[j] == 0 ? 0 : weights[j] / totals[blocks[j]]);
  }

  /**
   * Returns each variable's block, numbered from 0, by a column of attributes. With no column, all
   * are in one.
   */
  public static int[] blocks(List<String> variables, Attributes attributes, String column) {
    Map<String, Integer> known = new HashMap<>();
    return variables.stream()
        .mapToInt(
            name -> known.computeIfAbsent(attributes.get(name, column), block -> known.size()))
        .toArray();
  }

  /** Returns a variable's share in the scale that is taken from its block. */
  double weight(int variable) {
    return weights[variable];
  }

  /** Returns, by block and row, the mean of log(1 + f); or for Pearson residuals, the total. */
  double[][] scales(double[][] counts) {
    return scales(counts, transform == Transform.PEARSON ? count -> count : Math::log1p);
  }

  private double[][] scales(double[][] columns, DoubleUnaryOperator part) {
    int rows = columns[0].length;
    double[][] sums = new double[blockCount][rows];
    double[][] seen = new double[blockCount][rows];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows && weights[j] > 0; i++) {
        double value = part.applyAsDouble(columns[j][i]);
        if (Double.isFinite(value)) {
          sums[blocks[j]][i] += value;
          seen[blocks[j]][i] += transform == Transform.PEARSON ? weights[j] : 1;
        }
      }
    }
    IntStream.range(0, blockCount)
        .forEach(b -> Arrays.setAll(sums[b], i -> seen[b][i] == 0 ? 0 : sums[b][i] / seen[b][i]));
    return sums;
  }

  /** Returns some rows of the group as log ratios or residuals. */
  public Group apply(Group counts) {
    double[][] columns = counts.columns();
    double[][] scales = transform == Transform.MCLR ? scales(columns, Math::log) : scales(columns);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double[] scale = scales[blocks[j]];
      double weight = weights[j];
      Arrays.setAll(
          column,
          i ->
              Double.isNaN(column[i])
                  ? Double.NaN
                  : weight == 0 ? 0 : relative(column[i], scale[i], weight));
    }
    return counts.withColumns(columns);
  }

  private double relative(double count, double scale, double weight) {
    if (transform != Transform.PEARSON) {
      return transform == Transform.CLR
          ? Math.log1p(count) - scale
          : count == 0 ? ZERO : Math.log(count) - scale;
    }
    double expected = scale * weight;
    return expected == 0
        ? 0
        : Math.max(
            -clip,
            Math.min(
                clip, (count - expected) / Math.sqrt(expected + expected * expected / DISPERSION)));
  }
}
