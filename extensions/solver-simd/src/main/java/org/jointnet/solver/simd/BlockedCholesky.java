package org.jointnet.solver.simd;

import java.util.Arrays;
import org.jointnet.api.solver.Cholesky;
import org.jointnet.api.solver.NotPositiveDefiniteException;

/**
 * The factorisation A = UᵀU by recursive halving, which leaves nearly all the work to {@link
 * Product}. It works on U rather than L so that the remaining steps run along rows.
 */
final class BlockedCholesky implements Cholesky {
  /** The size at which halving stops. */
  private static final int LEAF = 12;

  /** The width of the strips in which the inverse passes over the factor's zeros. */
  private static final int STRIP = 192;

  /** U in the upper triangle; what lies below it is meaningless. */
  private final double[][] upper;

  BlockedCholesky(double[][] a) {
    upper = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    factorise(new Range(0, a.length), product());
  }

  private Product product() {
    return Product.forWork(Math.pow(upper.length, 3) / 2);
  }

  private void factorise(Range block, Product product) {
    if (block.size() <= LEAF) {
      factoriseLeaf(block);
      return;
    }
    Range first = block.firstHalf();
    Range second = block.secondHalf();
    factorise(first, product);
    substitute(first, upper, second, product);
    Operand u = Operand.ofRows(upper);
    product.add(-1, u, u, first, upper, second, second, true);
    factorise(second, product);
  }

  private void factoriseLeaf(Range block) {
    for (int i = block.from(); i < block.to(); i++) {
      double[] row = upper[i];
      for (int k = block.from(); k < i; k++) {
        subtract(upper[k][i], upper[k], row, i, block.to());
      }
      if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
        throw new NotPositiveDefiniteException();
      }
      scale(1 / Math.sqrt(row[i]), row, i, block.to());
    }
  }

  /**
   * Overwrites a block of b with the solution X of UᵀX = b, for U's diagonal block on those rows.
   */
  private void substitute(Range rows, double[][] b, Range columns, Product product) {
    if (rows.size() <= LEAF) {
      for (int i = rows.from(); i < rows.to(); i++) {
        for (int k = rows.from(); k < i; k++) {
          subtract(upper[k][i], b[k], b[i], columns.from(), columns.to());
        }
        scale(1 / upper[i][i], b[i], columns.from(), columns.to());
      }
      return;
    }
    substitute(rows.firstHalf(), b, columns, product);
    product.add(
        -1,
        Operand.ofRows(upper),
        Operand.ofRows(b),
        rows.firstHalf(),
        b,
        rows.secondHalf(),
        columns,
        false);
    substitute(rows.secondHalf(), b, columns, product);
  }

  private static void subtract(double factor, double[] x, double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      y[j] -= factor * x[j];
    }
  }

  private static void scale(double factor, double[] x, int from, int to) {
    for (int j = from; j < to; j++) {
      x[j] *= factor;
    }
  }

  @Override
  public double[][] lower() {
    double[][] lower = new double[upper.length][upper.length];
    for (int i = 0; i < upper.length; i++) {
      for (int j = 0; j <= i; j++) {
        lower[i][j] = upper[j][i];
      }
    }
    return lower;
  }

  @Override
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.length; i++) {
      sum += Math.log(upper[i][i]);
    }
    return 2 * sum;
  }

  @Override
  public double[] solve(double[] b) {
    int size = upper.length;
    double[] y = b.clone();
    for (int i = 0; i < size; i++) {
      y[i] /= upper[i][i];
      subtract(y[i], upper[i], y, i + 1, size);
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = upper[i];
      double sum = y[i];
      for (int j = i + 1; j < size; j++) {
        sum -= row[j] * y[j];
      }
      y[i] = sum / row[i];
    }
    return y;
  }

  /** Returns XᵀX, where X = U⁻ᵀ is lower triangular. */
  @Override
  public double[][] inverse() {
    int size = upper.length;
    Range all = new Range(0, size);
    Product product = product();
    double[][] x = new double[size][size];
    for (int i = 0; i < size; i++) {
      x[i][i] = 1;
    }
    for (int start = 0; start < size; start += STRIP) {
      substitute(new Range(start, size), x, all.part(start, STRIP), product);
    }
    double[][] inverse = new double[size][size];
    for (int start = 0; start < size; start += STRIP) {
      Range strip = all.part(start, STRIP);
      Range filled = new Range(0, strip.to());
      product.add(1, Operand.ofRows(x), Operand.ofRows(x), strip, inverse, filled, filled, true);
    }
    return Product.mirrorUpper(inverse);
  }
}
