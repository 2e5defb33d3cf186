package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * A dense symmetric matrix whose rows are replaced, one after another, by combinations of the
 * others. Writing each row's mirror image at once would touch a cache line in every other row, so
 * the mirror images of a run of consecutive rows are written together.
 */
abstract sealed class DualMatrix permits MirroredRows, SingleRows {
  /** A matrix of up to this size stays in the nearest cache, and gains nothing from runs. */
  private static final int CACHED = 48;

  private static final int RUN = 64;
  private static final int TILE = 200;

  private final int run;

  /** The run of rows whose mirror images are not yet written. */
  int first;

  int end;

  /** By row, the end that the run had when the row was last brought up to date. */
  private final int[] freshTo;

  DualMatrix(int size) {
    run = size <= CACHED ? 1 : RUN;
    freshTo = new int[size];
  }

  /** Copies so many rows, in single precision if that is asked for. They may share one array. */
  static DualMatrix of(int size, IntFunction<double[]> row, boolean narrow, Solver solver) {
    return narrow
        ? new SingleRows(size, row)
        : new MirroredRows(
            IntStream.range(0, size).mapToObj(i -> row.apply(i).clone()).toArray(double[][]::new),
            solver);
  }

  final int size() {
    return freshTo.length;
  }

  /** Brings one row up to date. */
  final void refresh(int i) {
    int from = Math.max(first, freshTo[i]);
    if (from < end) {
      copyMirror(i, from);
      freshTo[i] = end;
    }
  }

  /** Copies into a row the mirror images from the run's rows, from one of them on. */
  abstract void copyMirror(int i, int from);

  /** Returns an entry of a row that is up to date. */
  abstract double get(int i, int j);

  /** Sets an entry of the row that was last replaced. */
  abstract void set(int i, int j, double value);

  /** Sets several. */
  abstract void set(int i, int[] columns, int count, double[] values);

  /** Copies some entries of a row that is up to date. */
  abstract void gather(int i, int[] columns, int count, double[] out);

  /** Makes a combination of rows that are up to date, which the matrix holds until the next. */
  abstract void combine(int[] indices, double[] factors, int count);

  /** Copies the combination. */
  abstract void combination(double[] out);

  /** Copies some of its entries. */
  abstract void combination(int[] columns, int count, double[] out);

  /** Replaces row j by the combination, and moves it on by a share of that step. */
  abstract void replace(int j, double further);

  /** Multiplies each entry by the factors of its row and its column. All must be up to date. */
  abstract void scale(double[] factors);

  /** Copies the run's mirror images into some rows outside it. */
  abstract void mirror(int low, int high);

  /** Returns the rows, up to date and in double precision. They may be the matrix's own. */
  abstract double[][] inDoubles();

  /** Must come before row j is replaced, as far as {@code length}. */
  final void begin(int j, int length) {
    if (j != end || end - first == run) {
      flush(length);
      if (j < end) {
        // A new sweep, in which every row will be stale again.
        Arrays.fill(freshTo, 0);
      }
      first = j;
      end = j;
    }
  }

  /** Ends the replacement of row j, once its entries are all set. */
  final void finish(int j) {
    end = j + 1;
    freshTo[j] = end;
    if (run == 1) {
      mirror(0, size());
      first = end;
    }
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
