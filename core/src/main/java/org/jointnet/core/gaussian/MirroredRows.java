package org.jointnet.core.gaussian;

/**
 * A dense symmetric matrix whose rows are replaced one after another. Writing each row's mirror
 * image at once would touch a cache line in every other row, so the mirror images of a run of
 * consecutive rows are written together.
 */
final class MirroredRows {
  private static final int RUN = 32;

  private final double[][] rows;

  /** The run of rows whose mirror images are not yet written. */
  private int first;

  private int end;

  MirroredRows(double[][] rows) {
    this.rows = rows;
  }

  /** Returns the storage. Row i is up to date only after {@link #refresh} or {@link #flush}. */
  double[][] rows() {
    return rows;
  }

  /** Brings one row up to date, and returns it. */
  double[] refresh(int i) {
    double[] row = rows[i];
    for (int j = i >= first && i < end ? i + 1 : first; j < end; j++) {
      row[j] = rows[j][i];
    }
    return row;
  }

  /** Replaces row and column j, as far as {@code length}; later rows must be yet to come. */
  void replace(int j, double[] values, int length) {
    if (j != end || end - first == RUN) {
      flush(length);
      first = j;
    }
    System.arraycopy(values, 0, rows[j], 0, length);
    end = j + 1;
  }

  /** Brings the first {@code length} rows up to date. */
  void flush(int length) {
    for (int i = 0; first < end && i < length; ) {
      if (i + 4 <= length && (i + 4 <= first || i >= end)) {
        refreshFour(i);
        i += 4;
      } else {
        refresh(i++);
      }
    }
    first = end;
  }

  private void refreshFour(int i) {
    double[] a = rows[i];
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    for (int j = first; j < end; j++) {
      double[] from = rows[j];
      a[j] = from[i];
      b[j] = from[i + 1];
      c[j] = from[i + 2];
      d[j] = from[i + 3];
    }
  }
}
