package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns of numbers that are never changed, seen through an index of rows and on some scale. Views
 * share the numbers.
 */
final class Columns implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[][] values;
  private final int size;

  /** The rows that are seen; null for all. */
  private final int @Nullable [] rows;

  /** Whether those follow each other, as a group's do in a sorted file. */
  private final boolean isRun;

  /**
   * What is subtracted from each column, and what it is then divided by; none for the numbers as
   * they are.
   */
  private final double[] means;

  private final double[] scales;

  /** Each column's gaps plus 1, once they are counted. Threads that race write the same number. */
  private final int[] counted;

  private Columns(
      double[][] values, int size, int @Nullable [] rows, double[] means, double[] scales) {
    this.values = values;
    this.size = size;
    this.rows = rows;
    this.means = means;
    this.scales = scales;
    counted = new int[values.length];
    isRun =
        rows != null && size > 0 && IntStream.range(1, size).allMatch(i -> rows[i] == rows[0] + i);
  }

  /** Takes the arrays, which nobody may change from now on. */
  static Columns owning(double[][] values, int size) {
    return new Columns(values, size, null, new double[0], new double[0]);
  }

  static Columns stacked(List<Columns> parts) {
    int size = parts.stream().mapToInt(part -> part.size).sum();
    double[][] values = new double[parts.get(0).count()][size];
    for (int j = 0; j < values.length; j++) {
      int at = 0;
      for (Columns part : parts) {
        System.arraycopy(part.column(j), 0, values[j], at, part.size);
        at += part.size;
      }
    }
    return owning(values, size);
  }

  int count() {
    return values.length;
  }

  Columns select(int[] chosen) {
    int[] index = new int[chosen.length];
    for (int i = 0; i < index.length; i++) {
      index[i] = rows == null ? Objects.checkIndex(chosen[i], size) : rows[chosen[i]];
    }
    return new Columns(values, index.length, index, means, scales);
  }

  Columns keeping(int[] kept) {
    UnaryOperator<double[]> own =
        all -> all.length == 0 ? all : Arrays.stream(kept).mapToDouble(j -> all[j]).toArray();
    return new Columns(
        Arrays.stream(kept).mapToObj(j -> values[j]).toArray(double[][]::new),
        size,
        rows,
        own.apply(means),
        own.apply(scales));
  }

  Columns standardised(double[] newMeans, double[] newScales) {
    return means.length > 0
        ? owning(all(), size).standardised(newMeans, newScales)
        : new Columns(values, size, rows, newMeans.clone(), newScales.clone());
  }

  double value(int row, int column) {
    double value = values[column][rows == null ? row : rows[row]];
    return means.length == 0
        ? value
        : scales[column] == 0 ? 0 : (value - means[column]) / scales[column];
  }

  double[] column(int column) {
    double[] own =
        rows == null
            ? values[column].clone()
            : isRun
                ? Arrays.copyOfRange(values[column], rows[0], rows[0] + size)
                : gathered(values[column], rows);
    if (means.length > 0) {
      rescale(own, means[column], scales[column]);
    }
    return own;
  }

  private static double[] gathered(double[] all, int[] rows) {
    double[] own = new double[rows.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = all[rows[i]];
    }
    return own;
  }

  private static void rescale(double[] column, double mean, double scale) {
    if (scale == 0) {
      Arrays.fill(column, 0);
      return;
    }
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - mean) / scale;
    }
  }

  double[][] all() {
    return IntStream.range(0, values.length).mapToObj(this::column).toArray(double[][]::new);
  }

  int missingCount(int column) {
    int known = counted[column];
    if (known == 0) {
      known = 1;
      double[] all = values[column];
      for (int i = 0; i < size && (scales.length == 0 || scales[column] != 0); i++) {
        known += Double.isNaN(all[rows == null ? i : rows[i]]) ? 1 : 0;
      }
      counted[column] = known;
    }
    return known - 1;
  }
}
