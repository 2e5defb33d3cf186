package org.jointnet.engines.gaussian;

/**
 * Sweeps of block coordinate descent on W, made safe for any start.
 *
 * <p>A W left by another penalty or another S is not feasible, and descent from it can diverge
 * (Mazumder and Hastie 2012). One sweep in which every column keeps W positive definite makes it
 * feasible. If a column is blocked because it cannot, the descent starts again from a W close
 * enough to S.
 */
abstract class SafeDescent {
  /**
   * A start is shrunk at least this far from S, which may be singular; each retry tries far less.
   */
  static final double FIRST_SHARE = 1e-2;

  private static final double LAST_SHARE = 1e-11;

  /** Solving a column more closely than this share of its violation does not save a sweep. */
  static final double REDUCTION = 0.05;

  /**
   * But the error left can block other columns when W is nearly singular; then this is the share.
   */
  private static final double CAREFUL_REDUCTION = 1e-7;

  /** A blocked column often frees itself as the others move, within this many sweeps. */
  private static final int BLOCKED_SWEEPS = 4;

  private static final int MAX_SWEEPS = 1000;

  private double reduction = REDUCTION;
  private boolean warm;
  private boolean restarted;

  SafeDescent(boolean warm) {
    this.warm = warm;
  }

  /** Returns whether W comes from an earlier descent or estimate, and not from S. */
  final boolean isWarm() {
    return warm;
  }

  /** Updates every column; returns the largest violation met, or NaN if a column was blocked. */
  abstract double sweep(double columnReduction);

  /**
   * Starts again from S, with its off-diagonal shrunk as far as is feasible, and by at least a
   * share.
   */
  abstract void restart(double leastShare);

  /** Sweeps until one meets no violation above the tolerance, and returns the largest met. */
  final double descend(double tolerance) {
    double largest = 0;
    double leastShare = FIRST_SHARE;
    int blocked = 0;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double violation = sweep(reduction);
      largest = Math.max(largest, Double.isNaN(violation) ? 1 : violation);
      if (violation <= tolerance) {
        break;
      }
      if (Double.isNaN(violation) && (warm || ++blocked == BLOCKED_SWEEPS)) {
        leastShare *= warm ? 1 : 1e-2;
        reduction = restarted || !warm ? CAREFUL_REDUCTION : reduction;
        restarted = true;
        if (leastShare < LAST_SHARE) {
          throw Gaussian.singular();
        }
        restart(leastShare);
        warm = false;
        blocked = 0;
      }
    }
    warm = true;
    return largest;
  }
}
