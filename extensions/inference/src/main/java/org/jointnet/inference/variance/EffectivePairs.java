package org.jointnet.inference.variance;

import java.util.ArrayList;
import java.util.List;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.series.Matrices;

/**
 * The number of independent pairs that some correlated ones are worth: tr(C)² / tr(C²), for their
 * covariance matrix C (Box 1954). The estimate of tr(C²) is the unbiased one of Himeno and Yamada
 * (2014), which holds for any distribution and for more pairs than units. For one thread.
 */
public final class EffectivePairs {
  /** Units are merged into so many batches, which estimate tr(C²) to about 2 / 64 of itself. */
  private static final int BATCHES = 64;

  /** So many pairs are multiplied at once. */
  private static final int BLOCK = 128;

  private final Solver solver;
  private final double[][] products = new double[BATCHES][BATCHES];
  private final List<double[]> waiting = new ArrayList<>();
  private int pairs;

  public EffectivePairs(Solver solver) {
    this.solver = solver;
  }

  /** Adds a pair's centred parts by unit, which are to be multiplied by a factor. */
  public void add(double[] parts, double factor) {
    double[] batches = new double[BATCHES];
    for (int unit = 0; unit < parts.length; unit++) {
      batches[unit % BATCHES] += factor * parts[unit];
    }
    pairs++;
    waiting.add(batches);
    if (waiting.size() == BLOCK) {
      multiply();
    }
  }

  private void multiply() {
    if (!waiting.isEmpty()) {
      Matrices.add(
          1, solver.gram(Matrices.transposed(waiting.toArray(double[][]::new))), products, solver);
      waiting.clear();
    }
  }

  /** Returns the number, from 1 to that of the pairs. */
  public double count() {
    multiply();
    double trace = 0;
    double squares = 0;
    double ofDiagonal = 0;
    double n = 0;
    for (int b = 0; b < BATCHES; b++) {
      trace += products[b][b];
      squares += solver.dot(products[b], products[b], BATCHES);
      ofDiagonal += products[b][b] * products[b][b];
      n += products[b][b] > 0 ? 1 : 0;
    }
    if (n < 4) {
      return 1;
    }
    double unbiased =
        (n - 1)
            / (n * (n - 2) * (n - 3))
            * ((n - 1) * (n - 2) * squares + trace * trace - n * (n - 1) * ofDiagonal);
    return Math.max(1, trace * trace / Math.max(unbiased, trace * trace / pairs));
  }
}
