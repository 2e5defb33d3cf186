package org.jointnet.engines.reweighting;

/**
 * How closely each round of reweighting is solved, and how far its tangent is led.
 *
 * <p>The first rounds decide which stationary point is reached, and are solved closely. Later
 * rounds move the weights little, are solved no more closely than the weights move, and are given
 * {@link Momentum}. In a stepwise run they instead take one step each, with no lead, which would
 * make such steps circle. A step may pass over what seems settled, so one that meets no violation
 * above the run's tolerance is followed by a whole round, which alone can end the run.
 */
final class ToleranceSchedule {
  static final int DECISIVE_ROUNDS = 3;
  static final double DECISIVE_TOLERANCE = 3e-3;

  /** A later round is solved until its violations are this share of those of the round before. */
  private static final double CLOSENESS = 0.4;

  /** The greatest share of the last step by which a tangent is led, and the first round that is. */
  private static final double LEAD = 0.9;

  private static final int FIRST_LED_ROUND = 5;

  /** After so many rounds without progress, rounds are solved more closely and led less. */
  private static final int STALL = 50;

  /** A stepwise run goes on as others do once it stalls, or is below this violation. */
  private static final double LAST_STEP_VIOLATION = 1e-5;

  /** Its rounds are cheap, and its pairs settle one after another for longer. */
  private static final int STEPWISE_STALL = 200;

  private final double decisive;
  private final double tolerance;
  private boolean stepwise;
  private int rounds;
  private double violation = Double.POSITIVE_INFINITY;
  private double lowest = Double.POSITIVE_INFINITY;
  private int lowestAt;
  private double closeness = CLOSENESS;
  private double lead = LEAD;

  /** Takes the tolerance of the decisive rounds, and that of the run. */
  ToleranceSchedule(double decisive, double tolerance, boolean stepwise) {
    this.tolerance = tolerance;
    this.decisive = decisive;
    this.stepwise = stepwise;
  }

  /** Returns the tolerance of the next round, which is infinite for a step. */
  double goal() {
    if (rounds < DECISIVE_ROUNDS) {
      return decisive;
    }
    if (stepwise) {
      return violation > tolerance ? Double.POSITIVE_INFINITY : tolerance;
    }
    return closeness * violation;
  }

  /** Takes the largest violation that a round met. */
  void record(double met) {
    violation = met;
    rounds++;
    stepwise &= met > LAST_STEP_VIOLATION;
    boolean progress = met < 0.7 * lowest;
    boolean stalled = !progress && rounds - lowestAt >= (stepwise ? STEPWISE_STALL : STALL);
    if (stalled && stepwise) {
      stepwise = false;
    } else if (stalled) {
      // Loose rounds can circle a stationary point for ever; exact ones never raise the objective.
      closeness = Math.max(1e-3, closeness / 3);
      lead *= 0.8;
    }
    if (progress || stalled) {
      lowest = met;
      lowestAt = rounds;
    }
  }

  /** Returns the greatest share of the last step by which the next tangent may be led. */
  double lead() {
    return stepwise || rounds < FIRST_LED_ROUND ? 0 : lead;
  }
}
