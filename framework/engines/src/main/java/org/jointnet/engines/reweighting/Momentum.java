package org.jointnet.engines.reweighting;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;

/**
 * Shortens the slow tail of reweighting, or of EM, by taking each tangent a little ahead of the
 * estimates, along their last step (Nesterov 1983). The lead starts again from nothing whenever the
 * step turns against it (O'Donoghue and Candès 2015). A fixed point takes no step, so the
 * stationary points are unchanged.
 */
public final class Momentum {
  private List<SymmetricMatrix> previous = List.of();
  private List<SymmetricMatrix> ahead = List.of();
  private int run;

  /** Creates the state of a run that has taken no step. */
  public Momentum() {}

  /**
   * Takes a round's estimates, and returns a point ahead of them by at most a share of their step.
   */
  public List<SymmetricMatrix> lead(List<SymmetricMatrix> estimates, double limit) {
    run = previous.isEmpty() || agreement(estimates) < 0 ? 0 : run + 1;
    double share = Math.min(limit, run / (run + 3.0));
    List<SymmetricMatrix> before = previous;
    ahead =
        share == 0
            ? estimates
            : IntStream.range(0, estimates.size())
                .mapToObj(k -> extrapolated(estimates.get(k), before.get(k), share))
                .toList();
    previous = estimates;
    return ahead;
  }

  /** Starts the lead again from nothing, for a caller that did not take the last point. */
  public void reject() {
    run = 0;
    ahead = previous;
  }

  /** Returns the inner product of the whole step with the part of it that the last round made. */
  private double agreement(List<SymmetricMatrix> estimates) {
    double sum = 0;
    for (int k = 0; k < estimates.size(); k++) {
      SymmetricMatrix now = estimates.get(k);
      double[] before = valuesOn(now, previous.get(k));
      double[] led = valuesOn(now, ahead.get(k));
      for (int e = 0; e < before.length; e++) {
        sum += (now.value(e) - before[e]) * (now.value(e) - led[e]);
      }
    }
    return sum;
  }

  /** No pair is led to zero or past it: under some penalties it could never return. */
  private static SymmetricMatrix extrapolated(
      SymmetricMatrix now, SymmetricMatrix before, double share) {
    double[] old = valuesOn(now, before);
    return now.map(
        i -> extrapolated(now.diagonal(i), before.diagonal(i), share),
        e -> extrapolated(now.value(e), old[e], share));
  }

  private static double extrapolated(double now, double before, double share) {
    return now == 0 ? 0 : now * Math.max(0.5, Math.min(1.5, 1 + share * (1 - before / now)));
  }

  /** Returns a matrix's values at another's non-zero pairs. */
  private static double[] valuesOn(SymmetricMatrix support, SymmetricMatrix matrix) {
    double[] values = new double[support.pairCount()];
    for (int e = 0, m = 0; e < values.length; e++) {
      int row = support.row(e);
      int column = support.column(e);
      while (m < matrix.pairCount()
          && (matrix.row(m) < row || (matrix.row(m) == row && matrix.column(m) < column))) {
        m++;
      }
      boolean found = m < matrix.pairCount() && matrix.row(m) == row && matrix.column(m) == column;
      values[e] = found ? matrix.value(m) : 0;
    }
    return values;
  }
}
