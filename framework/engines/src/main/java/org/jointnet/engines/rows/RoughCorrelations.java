package org.jointnet.engines.rows;

import java.io.Serializable;
import java.util.Arrays;
import org.jointnet.engines.kernel.SinglePrecision;

/**
 * The correlations of any vectors with thousands of columns, in single precision and to within a
 * known {@link #error}. A search among all pairs screens with these, at a third of the cost of
 * exact products, and computes exactly only the few that could matter. Immutable.
 *
 * <p>A correlation is here the cosine of the angle between two vectors, and 0 if either is 0. The
 * columns come in tiles of equal width, which stay in the cache; the last is filled up with zeros.
 */
public final class RoughCorrelations implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int WIDEST = 768;

  /** By tile, row and column. The rows are filled up to a multiple of four. */
  private final float[][][] tiles;

  private final int size;

  /** Copies some equally long columns. */
  public RoughCorrelations(double[][] columns) {
    size = columns.length;
    int count = (size + WIDEST - 1) / WIDEST;
    tiles = new float[count][padded(columns[0].length)][(size + count - 1) / count];
    for (int j = 0; j < size; j++) {
      float[] direction = direction(columns[j]);
      float[][] tile = tiles[j / width()];
      int place = j % width();
      for (int r = 0; r < direction.length; r++) {
        tile[r][place] = direction[r];
      }
    }
  }

  private static int padded(int rows) {
    return (rows + 3) / 4 * 4;
  }

  /** Returns a vector in the form that {@link #correlate} takes. */
  public static float[] direction(double[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    float[] direction = new float[padded(vector.length)];
    for (int r = 0; r < vector.length; r++) {
      direction[r] = (float) (scale * vector[r]);
    }
    return direction;
  }

  /** Returns the number of tiles. */
  public int tiles() {
    return tiles.length;
  }

  /** Returns the length of a tile. Tile t begins with column t times this. */
  public int width() {
    return tiles[0][0].length;
  }

  /** Returns the number of a tile's places that hold columns. */
  public int filled(int tile) {
    return Math.min(width(), size - tile * width());
  }

  /**
   * Returns the most by which any correlation is wrong. A term meets one rounding for each four
   * rows and five more, each of at most 2⁻²⁴; this is twice that.
   */
  public double error() {
    return (tiles[0].length / 4.0 + 5) * 0x1p-23;
  }

  /**
   * Overwrites the a-th array of {@code out}, which is as long as a tile, with the a-th direction's
   * correlations with that tile's columns. A few dozen directions at once are quickest.
   */
  public void correlate(float[][] directions, int tile, float[][] out) {
    float[][] x = tiles[tile];
    for (int a = 0; a < directions.length; a++) {
      Arrays.fill(out[a], 0);
    }
    for (int r = 0; r < x.length; r += 4) {
      for (int a = 0; a < directions.length; a++) {
        float[] f = directions[a];
        SinglePrecision.addFour(
            out[a], f[r], x[r], f[r + 1], x[r + 1], f[r + 2], x[r + 2], f[r + 3], x[r + 3]);
      }
    }
  }

  /** Returns the first place from some one on whose size is at least a bar, or else the length. */
  public static int next(float[] values, int from, float bar) {
    for (int c = from; c < values.length; c++) {
      if (Math.abs(values[c]) >= bar) {
        return c;
      }
    }
    return values.length;
  }
}
