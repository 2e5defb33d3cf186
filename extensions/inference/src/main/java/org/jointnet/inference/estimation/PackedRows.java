package org.jointnet.inference.estimation;

/**
 * Rows of zeros and ones, four columns to a code. A sum over rows is then a tally of each code, or
 * of each two codes, and a function of each row is a few look-ups in small tables (Arlazarov et al.
 * 1970). The products of k columns cost k² / 32 steps a row, in place of k² / 2.
 */
final class PackedRows {
  private static final int BITS = 4;
  private static final int CODES = 1 << BITS;
  private static final int PAIRS = CODES * CODES;

  /** By chunk of columns, and row. */
  private final byte[][] codes;

  private final int rows;

  /** Takes {@code columns[column][row]}. */
  PackedRows(byte[][] columns) {
    rows = columns[0].length;
    codes = new byte[(columns.length + BITS - 1) / BITS][rows];
    for (int c = 0; c < columns.length; c++) {
      pack(columns[c], c % BITS, codes[c / BITS]);
    }
  }

  private static void pack(byte[] column, int bit, byte[] chunk) {
    for (int r = 0; r < chunk.length; r++) {
      chunk[r] = (byte) (chunk[r] | (column[r] << bit));
    }
  }

  /** Returns the length of a vector of coefficients: the columns, and zeros to fill a chunk. */
  int width() {
    return BITS * codes.length;
  }

  /** Returns Xᵀv. */
  double[] sums(double[] values) {
    double[] sums = new double[width()];
    for (int g = 0; g < codes.length; g++) {
      byBit(tally(codes[g], values), 0, 1, sums, BITS * g, 1);
    }
    return sums;
  }

  /** Returns Xβ. */
  double[] times(double[] beta) {
    double[] product = new double[rows];
    double[] table = new double[CODES];
    for (int g = 0; g < codes.length; g++) {
      byCode(beta, BITS * g, 1, table, 0, 1);
      lookUp(codes[g], table, product);
    }
    return product;
  }

  /** Returns XᵀWX for some weights, row after row, as far as its diagonal. */
  double[] gram(double[] weights) {
    int width = width();
    double[] gram = new double[width * width];
    double[] half = new double[CODES * BITS];
    for (int g = 0; g < codes.length; g++) {
      double[] own = tally(codes[g], weights);
      for (int code = 0; code < CODES; code++) {
        for (int a = 0; a < BITS; a++) {
          half[code * BITS + a] = (code >> a & 1) * own[code];
        }
      }
      fillBlock(half, gram, g, g);
      for (int h = 0; h < g; h += 2) {
        double[] both = tally(codes[g], codes[h], codes[h + 1], weights);
        for (int other = h; other < Math.min(g, h + 2); other++) {
          for (int code = 0; code < CODES; code++) {
            byBit(both, (other - h) * PAIRS + code * CODES, 1, half, code * BITS, 1);
          }
          fillBlock(half, gram, g, other);
        }
      }
    }
    return gram;
  }

  /** Takes sums by chunk g's code and chunk h's column; fills in the block below the diagonal. */
  private void fillBlock(double[] half, double[] gram, int g, int h) {
    for (int b = 0; b < BITS; b++) {
      byBit(half, b, BITS, gram, BITS * g * width() + BITS * h + b, width());
    }
  }

  /** Returns xᵀAx of each row, for a symmetric A that is given row after row. */
  double[] quadratic(double[] matrix) {
    double[] forms = new double[rows];
    double[] half = new double[CODES * BITS];
    double[] table = new double[PAIRS];
    double[] own = new double[CODES];
    for (int g = 0; g < codes.length; g++) {
      for (int h = 0; h <= g; h++) {
        for (int b = 0; b < BITS; b++) {
          byCode(matrix, BITS * g * width() + BITS * h + b, width(), half, b, BITS);
        }
        for (int code = 0; code < CODES; code++) {
          byCode(half, code * BITS, 1, table, code * CODES, 1);
          own[code] = table[code * CODES + code];
        }
        if (h < g) {
          lookUpTwice(codes[g], codes[h], table, forms);
        } else {
          lookUp(codes[g], own, forms);
        }
      }
    }
    return forms;
  }

  /** Sums sixteen values by code into four, each over the codes that have its bit. */
  private static void byBit(double[] in, int from, int step, double[] out, int to, int outStep) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int high = 0; high < BITS; high++) {
      int at = from + BITS * high * step;
      double one = in[at + step];
      double two = in[at + 2 * step];
      double both = in[at + 3 * step];
      double all = (in[at] + one) + (two + both);
      first += one + both;
      second += two + both;
      third += (high & 1) * all;
      fourth += (high >> 1) * all;
    }
    out[to] = first;
    out[to + outStep] = second;
    out[to + 2 * outStep] = third;
    out[to + 3 * outStep] = fourth;
  }

  /** Spreads four values by bit into sixteen, each the sum over its code's bits. */
  private static void byCode(double[] in, int from, int step, double[] out, int to, int outStep) {
    double first = in[from];
    double second = in[from + step];
    for (int high = 0; high < BITS; high++) {
      double base = (high & 1) * in[from + 2 * step] + (high >> 1) * in[from + 3 * step];
      int at = to + BITS * high * outStep;
      out[at] = base;
      out[at + outStep] = base + first;
      out[at + 2 * outStep] = base + second;
      out[at + 3 * outStep] = base + (first + second);
    }
  }

  // Most rows have the same few codes, and would wait for each other's additions in one table.
  private static double[] tally(byte[] chunk, double[] values) {
    double[] tally = new double[4 * CODES];
    for (int r = 0; r < chunk.length; r++) {
      tally[(r << BITS | chunk[r]) & (4 * CODES - 1)] += values[r];
    }
    for (int at = CODES; at < tally.length; at++) {
      tally[at % CODES] += tally[at];
    }
    return tally;
  }

  /** Returns the tallies of one chunk's codes with each of two others', one after the other. */
  private static double[] tally(byte[] own, byte[] first, byte[] second, double[] values) {
    double[] tally = new double[2 * PAIRS];
    for (int r = 0; r < own.length; r++) {
      int high = own[r] << BITS;
      tally[(high | first[r]) & (PAIRS - 1)] += values[r];
      tally[PAIRS + ((high | second[r]) & (PAIRS - 1))] += values[r];
    }
    return tally;
  }

  private static void lookUp(byte[] chunk, double[] table, double[] sums) {
    for (int r = 0; r < sums.length; r++) {
      sums[r] += table[chunk[r]];
    }
  }

  private static void lookUpTwice(byte[] first, byte[] second, double[] table, double[] sums) {
    for (int r = 0; r < sums.length; r++) {
      sums[r] += 2 * table[first[r] << BITS | second[r]];
    }
  }
}
