package org.jointnet.solver.simd;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Decides when the Vector API takes over from plain loops. Its code is a hundred times slower until
 * the JIT's second compiler has been over it, and that compiler favours what is called often, which
 * slow code is not. So once a run has shown that it has real work, a spare thread calls the kernels
 * on tiny inputs until they are fast. The two paths round alike, so the moment of the change has no
 * effect on any result.
 */
final class WarmUp {
  /** The multiplications after which a run is taken to have real work. */
  private static final double WORK = 1e8;

  /** Below these sizes, setting up costs more than the vectors save. */
  private static final double SMALLEST_PRODUCT = 3e4;

  private static final int SHORTEST_DOT = 24;

  private static final int DEPTH = 24;
  private static final int BATCH = 100;
  private static final int EAGER_BATCHES = 12;
  private static final int MAX_BATCHES = 5000;

  /** A compiled call takes a tenth of this, and any other several times as much. */
  private static final long FAST_NANOS = 700;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  // Threads race on these without harm: a lost or late update only delays the change.
  private static double work;
  private static boolean productIsFast;
  private static boolean dotIsFast;

  private WarmUp() {}

  static boolean paysForProduct(double multiplications) {
    if (multiplications >= SMALLEST_PRODUCT && !productIsFast) {
      count(multiplications);
    }
    return multiplications >= SMALLEST_PRODUCT && productIsFast;
  }

  /** Counts one call in 64, at random, so that threads do not fight over the count. */
  static boolean paysForDot(int length) {
    if (length >= SHORTEST_DOT && !dotIsFast && ThreadLocalRandom.current().nextInt(64) == 0) {
      count(64.0 * length);
    }
    return length >= SHORTEST_DOT && dotIsFast;
  }

  private static void count(double multiplications) {
    if (work < WORK) {
      work += multiplications;
    }
    if (work >= WORK && !STARTED.get() && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(WarmUp::exercise, "jointnet-simd-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void exercise() {
    double[] x = new double[DEPTH * Math.max(VectorKernels.TILE_COLUMNS, 8)];
    double[][] tile = new double[VectorKernels.TILE_ROWS][VectorKernels.TILE_COLUMNS];
    productIsFast = becomesFast(call -> VectorKernels.addTile(1, x, x, DEPTH, tile, 0, 0));
    dotIsFast =
        VectorKernels.hasWideDot()
            && becomesFast(call -> x[0] = VectorKernels.dot(x, x, 8 * DEPTH - call % 8));
  }

  private static boolean becomesFast(IntConsumer kernel) {
    for (int batch = 0; batch < MAX_BATCHES; batch++) {
      long start = System.nanoTime();
      for (int call = 0; call < BATCH; call++) {
        kernel.accept(call);
      }
      if (System.nanoTime() - start < BATCH * FAST_NANOS) {
        return true;
      }
      if (batch >= EAGER_BATCHES) {
        LockSupport.parkNanos(2_000_000);
      }
    }
    return false;
  }
}
