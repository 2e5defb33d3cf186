package org.jointnet.api.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sparse symmetric matrix: its diagonal, and its non-zero pairs i &lt; j, numbered in the order
 * of i and then j. Immutable.
 */
public final class SymmetricMatrix implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] diagonal;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  private SymmetricMatrix(double[] diagonal, int[] rows, int[] columns, double[] values) {
    this.diagonal = diagonal;
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  /** Returns a builder of a matrix of the given size, all zero so far. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** Returns the matrix with the diagonal and upper triangle of a dense one. */
  public static SymmetricMatrix of(double[][] dense) {
    Builder builder = builder(dense.length);
    for (int i = 0; i < dense.length; i++) {
      for (int j = i; j < dense.length; j++) {
        builder.add(i, j, dense[i][j]);
      }
    }
    return builder.build();
  }

  /** Returns the number of rows. */
  public int size() {
    return diagonal.length;
  }

  /** Returns a diagonal entry. */
  public double diagonal(int i) {
    return diagonal[i];
  }

  /** Returns the number of non-zero pairs above the diagonal. */
  public int pairCount() {
    return values.length;
  }

  /** Returns the lesser index of a pair. */
  public int row(int pair) {
    return rows[pair];
  }

  /** Returns the greater index of a pair. */
  public int column(int pair) {
    return columns[pair];
  }

  /** Returns the value of a pair. */
  public double value(int pair) {
    return values[pair];
  }

  /** Returns the number of the pair of i and j, in either order, or −1 if it is zero. */
  public int indexOf(int i, int j) {
    int row = Math.min(i, j);
    int column = Math.max(i, j);
    int low = 0;
    int high = values.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = rows[middle] == row ? columns[middle] - column : rows[middle] - row;
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** Returns any entry. */
  public double get(int i, int j) {
    if (i == j) {
      return diagonal[i];
    }
    int pair = indexOf(i, j);
    return pair < 0 ? 0 : values[pair];
  }

  /**
   * Returns the matrix with other values for each variable and each pair. A pair set to zero is
   * dropped.
   */
  public SymmetricMatrix map(IntToDoubleFunction diagonalOf, IntToDoubleFunction valueOf) {
    double[] mappedDiagonal = new double[size()];
    for (int i = 0; i < mappedDiagonal.length; i++) {
      mappedDiagonal[i] += diagonalOf.applyAsDouble(i);
    }
    double[] mapped = new double[values.length];
    for (int e = 0; e < mapped.length; e++) {
      mapped[e] = valueOf.applyAsDouble(e);
    }
    return withoutZeros(mappedDiagonal, rows, columns, mapped);
  }

  /** Takes ascending pairs in arrays that nobody will change, and shares them if it can. */
  private static SymmetricMatrix withoutZeros(
      double[] diagonal, int[] rows, int[] columns, double[] values) {
    int count = 0;
    for (double value : values) {
      count += value == 0 ? 0 : 1;
    }
    if (count == values.length) {
      return new SymmetricMatrix(diagonal, rows, columns, values);
    }
    SymmetricMatrix kept =
        new SymmetricMatrix(diagonal, new int[count], new int[count], new double[count]);
    for (int e = 0, at = 0; e < values.length; e++) {
      if (values[e] != 0) {
        kept.rows[at] = rows[e];
        kept.columns[at] = columns[e];
        kept.values[at++] = values[e];
      }
    }
    return kept;
  }

  /** Returns DAD, for the diagonal matrix D of some factors. */
  public SymmetricMatrix scaled(IntToDoubleFunction factor) {
    double[] d = IntStream.range(0, size()).mapToDouble(factor).toArray();
    return map(i -> diagonal[i] * d[i] * d[i], e -> values[e] * d[rows[e]] * d[columns[e]]);
  }

  /** Returns the matrix as a new array of rows. */
  public double[][] toDense() {
    double[][] dense = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      dense[i][i] = diagonal[i];
    }
    for (int e = 0; e < values.length; e++) {
      dense[rows[e]][columns[e]] = values[e];
      dense[columns[e]][rows[e]] = values[e];
    }
    return dense;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SymmetricMatrix matrix
        && Arrays.equals(diagonal, matrix.diagonal)
        && Arrays.equals(rows, matrix.rows)
        && Arrays.equals(columns, matrix.columns)
        && Arrays.equals(values, matrix.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(diagonal) + Arrays.hashCode(values);
  }

  /** Collects entries in any order. */
  public static final class Builder {
    /** Up to so many cells for each entry, a dense array is quicker than sorting. */
    private static final int CELLS_AN_ENTRY = 4;

    private final double[] diagonal;
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int count;

    private Builder(int size) {
      diagonal = new double[size];
    }

    /** Adds a value to the entry (i, j), which is also the entry (j, i). */
    public Builder add(int i, int j, double value) {
      if (i == j) {
        diagonal[i] += value;
      } else if (value != 0) {
        if (count == values.length) {
          grow();
        }
        rows[count] = Objects.checkIndex(Math.min(i, j), diagonal.length);
        columns[count] = Objects.checkIndex(Math.max(i, j), diagonal.length);
        values[count++] = value;
      }
      return this;
    }

    private void grow() {
      int capacity = Math.max(2 * count, 256);
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }

    /** Adds a multiple of a whole matrix. */
    public Builder add(SymmetricMatrix matrix, double factor) {
      for (int i = 0; i < matrix.size(); i++) {
        diagonal[i] += factor * matrix.diagonal[i];
      }
      for (int e = 0; e < matrix.pairCount(); e++) {
        add(matrix.rows[e], matrix.columns[e], factor * matrix.values[e]);
      }
      return this;
    }

    /** Returns the matrix. A pair whose values sum to zero is left out. */
    public SymmetricMatrix build() {
      if (isAscending()) {
        return first(count, rows, columns, values);
      }
      return (long) diagonal.length * diagonal.length <= (long) CELLS_AN_ENTRY * count
          ? summedDensely()
          : summedInOrder();
    }

    private SymmetricMatrix summedDensely() {
      int size = diagonal.length;
      double[][] sums = new double[size][size];
      for (int e = 0; e < count; e++) {
        sums[rows[e]][columns[e]] += values[e];
      }
      int[] keptRows = new int[count];
      int[] keptColumns = new int[count];
      double[] kept = new double[count];
      int at = 0;
      for (int i = 0; i < size; i++) {
        double[] row = sums[i];
        for (int j = i + 1; j < size && at < count; j++) {
          keptRows[at] = i;
          keptColumns[at] = j;
          kept[at] = row[j];
          at += row[j] == 0 ? 0 : 1;
        }
      }
      return first(at, keptRows, keptColumns, kept);
    }

    private SymmetricMatrix first(int pairs, int[] ofRows, int[] ofColumns, double[] ofValues) {
      return new SymmetricMatrix(
          diagonal.clone(),
          Arrays.copyOf(ofRows, pairs),
          Arrays.copyOf(ofColumns, pairs),
          Arrays.copyOf(ofValues, pairs));
    }

    private SymmetricMatrix summedInOrder() {
      int[] sortedRows = new int[count];
      int[] sortedColumns = new int[count];
      double[] sorted = new double[count];
      sort(columns, rows, values, sortedColumns, sortedRows, sorted);
      sort(sortedRows, sortedColumns, sorted, rows, columns, values);
      int kept = 0;
      for (int e = 0; e < count; ) {
        int row = rows[e];
        int column = columns[e];
        double sum = 0;
        while (e < count && rows[e] == row && columns[e] == column) {
          sum += values[e++];
        }
        if (sum != 0) {
          sortedRows[kept] = row;
          sortedColumns[kept] = column;
          sorted[kept++] = sum;
        }
      }
      return first(kept, sortedRows, sortedColumns, sorted);
    }

    private boolean isAscending() {
      for (int e = 1; e < count; e++) {
        if (rows[e] == rows[e - 1] ? columns[e] <= columns[e - 1] : rows[e] < rows[e - 1]) {
          return false;
        }
      }
      return true;
    }

    // A stable counting sort: a matrix is built in every round of reweighting.
    private void sort(
        int[] keys,
        int[] others,
        double[] entries,
        int[] toKeys,
        int[] toOthers,
        double[] toEntries) {
      int[] next = new int[diagonal.length + 1];
      for (int e = 0; e < count; e++) {
        next[keys[e] + 1]++;
      }
      for (int i = 0; i < diagonal.length; i++) {
        next[i + 1] += next[i];
        Arrays.fill(toKeys, next[i], next[i + 1], i);
      }
      for (int e = 0; e < count; e++) {
        int at = next[keys[e]]++;
        toOthers[at] = others[e];
        toEntries[at] = entries[e];
      }
    }
  }
}
