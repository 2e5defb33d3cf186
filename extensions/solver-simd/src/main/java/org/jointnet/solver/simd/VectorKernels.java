package org.jointnet.solver.simd;

import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * All that touches the Vector API. No vector crosses a method's boundary, so none is ever boxed.
 */
final class VectorKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  static final int TILE_ROWS = 6;
  static final int TILE_COLUMNS = 2 * LANES;

  private VectorKernels() {}

  /** Returns why these kernels would be slow on this processor, or nothing. */
  static Optional<String> limitation() {
    int needed = System.getProperty("os.arch", "").matches("amd64|x86.*") ? 4 : 2;
    return LANES < needed
        ? Optional.of("this processor's vector unit is too narrow")
        : emulatesFma()
            ? Optional.of("this processor, or its virtual machine, has no fused multiply-add")
            : Optional.empty();
  }

  /**
   * Java's stand-in for a fused multiply-add takes microseconds, and the instruction a few
   * nanoseconds even when interpreted. Asking the JVM instead would slow every start.
   */
  private static boolean emulatesFma() {
    double x = Math.PI;
    for (int attempt = 0; attempt < 20; attempt++) {
      long start = System.nanoTime();
      for (int i = 0; i < 50; i++) {
        x = Math.fma(x, 0.7, Math.E);
      }
      if (System.nanoTime() - start < 50 * 400 && x > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds factor · aᵀb to the tile of c at (i, j). Twelve sums and three operands fill 16 registers.
   */
  static void addTile(
      double factor, double[] a, double[] b, int depth, double[][] c, int i, int j) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c01 = c00;
    DoubleVector c10 = c00;
    DoubleVector c11 = c00;
    DoubleVector c20 = c00;
    DoubleVector c21 = c00;
    DoubleVector c30 = c00;
    DoubleVector c31 = c00;
    DoubleVector c40 = c00;
    DoubleVector c41 = c00;
    DoubleVector c50 = c00;
    DoubleVector c51 = c00;
    for (int k = 0; k < depth; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, k * TILE_COLUMNS);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, k * TILE_COLUMNS + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS + 1]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS + 2]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS + 3]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS + 4]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = DoubleVector.broadcast(SPECIES, a[k * TILE_ROWS + 5]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    DoubleVector f = DoubleVector.broadcast(SPECIES, factor);
    c00.fma(f, DoubleVector.fromArray(SPECIES, c[i], j)).intoArray(c[i], j);
    c01.fma(f, DoubleVector.fromArray(SPECIES, c[i], j + LANES)).intoArray(c[i], j + LANES);
    c10.fma(f, DoubleVector.fromArray(SPECIES, c[i + 1], j)).intoArray(c[i + 1], j);
    c11.fma(f, DoubleVector.fromArray(SPECIES, c[i + 1], j + LANES)).intoArray(c[i + 1], j + LANES);
    c20.fma(f, DoubleVector.fromArray(SPECIES, c[i + 2], j)).intoArray(c[i + 2], j);
    c21.fma(f, DoubleVector.fromArray(SPECIES, c[i + 2], j + LANES)).intoArray(c[i + 2], j + LANES);
    c30.fma(f, DoubleVector.fromArray(SPECIES, c[i + 3], j)).intoArray(c[i + 3], j);
    c31.fma(f, DoubleVector.fromArray(SPECIES, c[i + 3], j + LANES)).intoArray(c[i + 3], j + LANES);
    c40.fma(f, DoubleVector.fromArray(SPECIES, c[i + 4], j)).intoArray(c[i + 4], j);
    c41.fma(f, DoubleVector.fromArray(SPECIES, c[i + 4], j + LANES)).intoArray(c[i + 4], j + LANES);
    c50.fma(f, DoubleVector.fromArray(SPECIES, c[i + 5], j)).intoArray(c[i + 5], j);
    c51.fma(f, DoubleVector.fromArray(SPECIES, c[i + 5], j + LANES)).intoArray(c[i + 5], j + LANES);
  }

  /**
   * Returns whether {@link #dot} runs at full speed: its vectors have four lanes on every
   * processor.
   */
  static boolean hasWideDot() {
    return LANES >= 4;
  }

  static double dot(double[] x, double[] y, int length) {
    DoubleVector low = DoubleVector.zero(DoubleVector.SPECIES_256);
    DoubleVector high = low;
    int i = 0;
    for (; i <= length - 8; i += 8) {
      low =
          DoubleVector.fromArray(DoubleVector.SPECIES_256, x, i)
              .fma(DoubleVector.fromArray(DoubleVector.SPECIES_256, y, i), low);
      high =
          DoubleVector.fromArray(DoubleVector.SPECIES_256, x, i + 4)
              .fma(DoubleVector.fromArray(DoubleVector.SPECIES_256, y, i + 4), high);
    }
    // Lane by lane: reduceLanes adds in an order that changes when it is compiled.
    DoubleVector sum = low.add(high);
    return PlainProduct.addTail(
        (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3)), x, y, i, length);
  }
}
