package org.jointnet.engines.gaussian;

/**
 * A dense symmetric matrix whose rows are replaced, one after another, by combinations of the
 * others. Writing each row's mirror image at once would touch a cache line in every other row, so
 * the mirror images of a run of consecutive rows are written together.
 */
abstract sealed class DualMatrix permits MirroredRows, SingleRows {
  /** A matrix of up to this size stays in the nearest cache, and gains nothing from runs. */
  private static final int CACHED = 48;

  private static final int TILE = 50;

  private final int run;

  /** The run of rows whose mirror images are not yet written. */
  int first;

  int end;

  DualMatrix(int size, int run) {
    this.run = size <= CACHED ? 1 : run;
  }

  abstract int size();

  /** Brings one row up to date. */
  abstract void refresh(int i);

  /** Returns an entry of a row that is up to date. */
  abstract double get(int i, int j);

  /** Sets an entry of the row that was last replaced. */
  abstract void set(int i, int j, double value);

  /** Copies some entries of a row that is up to date. */
  abstract void gather(int i, int[] columns, int count, double[] out);

  /** Overwrites {@code out} with a combination of rows that are up to date. */
  abstract void combine(int[] indices, double[] factors, int count, double[] out);

  /** Replaces row j by the combination that {@link #combine} last gave. */
  abstract void replace(int j, double[] combination);

  /**
   * Replaces row j by a combination of other rows that are up to date, and moves it on by a share
   * of that step.
   */
  abstract void replace(int j, int[] indices, double[] factors, int count, double further);

  /** Copies the run's mirror images into some rows outside it. */
  abstract void mirror(int low, int high);

  /** Returns the rows, up to date and in double precision. They may be the matrix's own. */
  abstract double[][] inDoubles();

  /** Must come before row j is replaced, as far as {@code length}. */
  final void begin(int j, int length) {
    if (j != end || end - first == run) {
      flush(length);
      first = j;
      end = j;
    }
  }

  /** Ends the replacement of row j, once its entries are all set. */
  final void finish(int j) {
    end = j + 1;
    if (run == 1) {
      mirror(0, size());
      first = end;
    }
  }

  /** Returns the first column in which a row is not up to date. */
  final int staleFrom(int i) {
    return i >= first && i < end ? i + 1 : first;
  }

  /** Brings the first {@code length} rows up to date. */
  final void flush(int length) {
    if (first < end) {
      mirrorInTiles(0, Math.min(first, length));
      for (int i = first; i < Math.min(end, length); i++) {
        refresh(i);
      }
      mirrorInTiles(end, length);
      first = end;
    }
  }

  private void mirrorInTiles(int from, int to) {
    for (int low = from; low < to; low += TILE) {
      mirror(low, Math.min(to, low + TILE));
    }
  }
}
